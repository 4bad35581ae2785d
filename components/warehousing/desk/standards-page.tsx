"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useApi } from "../../api/client";
import { Lines } from "../../approvals/lines";
import { SLOW } from "../../risk/pace";
import { WaitingRequests } from "../../risk/waiting-requests";
import { Card, PageHeader } from "../../ui/layout";
import { Empty, Loaded, Notice } from "../../ui/states";
import { Table } from "../../ui/table";
import { useStandardText } from "../command-lines";
import { Lever } from "./lever";
import { StandardDialog, type Delivered } from "./standard-dialog";

function StandardCard({ delivered }: { delivered: Delivered }) {
  const t = useTranslations("warehousing.standards");
  const { terms, limits, adjustment } = useStandardText();
  const { name, standard, contract } = delivered;
  const change = contract && (
    <Lever
      label={t(standard ? "change" : "set")}
      opens={(close) => <StandardDialog delivered={delivered} onClose={close} />}
    />
  );
  return (
    <Card title={name} actions={change}>
      {standard ? (
        <div className="grid items-start gap-5 lg:grid-cols-[2fr_3fr]">
          <Lines lines={terms(standard)} />
          <Table
            label={t("grade", { name })}
            className="rounded-md border"
            rows={standard.parameters}
            rowKey={(row) => row.name}
            columns={[
              { header: t("parameter"), prose: true, text: (row) => row.name },
              { header: t("passes"), prose: true, text: limits },
              { header: t("price"), prose: true, text: adjustment },
            ]}
          />
        </div>
      ) : (
        <Notice tint="warn">{t("missing")}</Notice>
      )}
    </Card>
  );
}

export function StandardsPage() {
  const t = useTranslations();
  const query = useQuery(useApi().warehousing.standards.queryOptions(undefined, SLOW));
  return (
    <>
      <PageHeader title={t("pages.standards")} intro={t("warehousing.standards.intro")} />
      <WaitingRequests queue="/delivery/approvals" kinds={["delivery"]} />
      <Loaded query={query}>
        {(commodities) =>
          commodities.length === 0 ? (
            <Empty>{t("warehousing.standards.empty")}</Empty>
          ) : (
            commodities.map((delivered) => <StandardCard key={delivered.commodity} delivered={delivered} />)
          )
        }
      </Loaded>
    </>
  );
}
