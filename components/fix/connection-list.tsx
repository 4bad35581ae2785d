"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatInstant } from "@/server/core/formats/time";
import type { ListInput, Page } from "@/server/office/list.schema";
import { Badge } from "../ui/badge";
import { Card } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";
import type { Connection } from "./connection-dialogs";

const REFRESH_MS = 3000;
const STATE_TINTS = {
  connected: "good",
  away: "neutral",
  revoked: "neutral",
  stopped: "bad",
  "no-dealer": "warn",
} as const;

function Notes({ notes }: { notes: (string | false | null)[] }) {
  return notes.map(
    (note) =>
      note && (
        <span key={note} className="block text-xs text-muted">
          {note}
        </span>
      ),
  );
}

interface ListProps {
  load: (input: ListInput<"id" | "name">) => Promise<Page<Connection>>;
  /** For the exchange's list of every broker's. */
  withBroker?: boolean;
  actionsFor: ((connection: Connection) => ReactNode) | null;
}

export function ConnectionList({ load, withBroker = false, actionsFor }: ListProps) {
  const t = useTranslations("fix");
  const words = useTranslations();

  function ownAccountText({ ownLocation, atOwnLocation }: Connection): string {
    if (ownLocation === null) return t("clientsOnly");
    return atOwnLocation ? t("ownFrom", { address: ownLocation }) : t("ownWithdrawn");
  }

  const broker: Column<Connection> = { header: t("broker"), prose: true, text: (row) => row.memberName };
  const actions: Column<Connection> = {
    header: words("ui.actions"),
    hideHeader: true,
    numeric: true,
    cell: (row) => row.state !== "revoked" && <div className="flex justify-end gap-2">{actionsFor?.(row)}</div>,
  };
  const columns: Column<Connection, "id" | "name">[] = [
    { header: t("compId"), sort: "id", text: (row) => row.id },
    ...(withBroker ? [broker] : []),
    {
      header: t("connection"),
      sort: "name",
      prose: true,
      text: (row) => row.name,
      cell: ({ name, networks }) => (
        <>
          <span className="font-medium">{name}</span>
          <Notes
            notes={[networks.length > 0 ? t("fromAddresses", { addresses: networks.join(", ") }) : t("anyAddress")]}
          />
        </>
      ),
    },
    {
      header: t("kind"),
      prose: true,
      secondary: true,
      text: (row) => t(`kinds.${row.kind}`),
      cell: (row) => (
        <>
          {row.dealer ? t("ordersOf", { name: row.dealer.name }) : t(`kinds.${row.kind}`)}
          {row.dealer && (
            <Notes
              notes={[
                row.dealer.uncertified && t("uncertified"),
                ownAccountText(row),
                t("ifLost", { cancels: row.cancelOnDisconnect }),
              ]}
            />
          )}
        </>
      ),
    },
    { header: t("dealer"), exportOnly: true, text: (row) => row.dealer?.name ?? null },
    {
      header: t("state"),
      prose: true,
      text: (row) => t(`states.${row.state}`),
      cell: ({ state, stopReason, sequence, last }) => (
        <>
          <Badge tint={STATE_TINTS[state]}>{t(`states.${state}`)}</Badge>
          {state !== "revoked" && (
            <Notes
              notes={[
                stopReason,
                sequence && t("sequence", sequence),
                last && t("last", { at: formatInstant(last.at), outcome: t(`outcomes.${last.outcome}`) }),
              ]}
            />
          )}
        </>
      ),
    },
    ...(actionsFor ? [actions] : []),
  ];
  return (
    <Card flush>
      <ServerList
        {...{ load, columns }}
        label={words("pages.fix")}
        queryKey={["fix", withBroker]}
        rowKey={(row) => row.id}
        empty={t("empty")}
        refreshMs={REFRESH_MS}
      />
    </Card>
  );
}
