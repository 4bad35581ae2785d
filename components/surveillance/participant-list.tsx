"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { useApiClient } from "../api/client";
import { Badge } from "../ui/badge";
import { Card, PageHeader } from "../ui/layout";
import { Segments } from "../ui/segments";
import { ServerList } from "../ui/server-list";
import { ParticipantLink, type Participant } from "./party";

const KINDS = ["account", "broker"] as const;

export function ParticipantList() {
  const t = useTranslations("surveillance");
  const title = useTranslations("pages")("participants");
  const client = useApiClient();
  const [kind, setKind] = useState<Participant["kind"]>("account");
  const choices = KINDS.map((value) => ({ value, label: t(`participants.kinds.${value}`) }));
  return (
    <>
      <PageHeader title={title} intro={t("participants.intro")} />
      <Card flush>
        <ServerList
          label={title}
          queryKey={["participants", kind]}
          load={({ search, page, pageSize }) =>
            client.surveillance.participants.query({ kind, search, page, pageSize })
          }
          rowKey={({ id }) => id}
          empty={t("participants.empty")}
          tools={<Segments label={t("participants.kind")} choices={choices} value={kind} onChange={setKind} />}
          columns={[
            {
              header: t("participants.name"),
              prose: true,
              text: ({ name }) => name,
              cell: ({ id, name, broker }) => (
                <ParticipantLink kind={broker === null ? "broker" : "account"} id={id} name={name} />
              ),
            },
            { header: t("participants.code"), text: ({ id }) => id },
            { header: t("broker"), secondary: true, exportOnly: kind === "broker", text: ({ broker }) => broker },
            {
              header: t("participants.openAlerts"),
              numeric: true,
              text: ({ open }) => open,
              cell: ({ open }) => (open > 0 ? <Badge tint="warn">{open}</Badge> : open),
            },
            { header: t("participants.allAlerts"), numeric: true, secondary: true, text: ({ alerts }) => alerts },
          ]}
        />
      </Card>
    </>
  );
}
