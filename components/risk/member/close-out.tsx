"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import type { ComponentType } from "react";
import { timeOf } from "@/server/core/formats/time";
import { useApi, useApiClient } from "../../api/client";
import { formatPrice } from "../../market/prices";
import { useCan } from "../../shell/session";
import type { ShowDialog } from "../../ui/asking";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Lots } from "../../ui/figures";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import { Notice, ReadError } from "../../ui/states";
import type { Column } from "../../ui/table";
import { AccountLink } from "../desk-links";
import { LIVE, LIVE_MS } from "../pace";
import {
  AuctionDialog,
  ReductionDialog,
  SquareOffDialog,
  TearUpDialog,
  type CloseOutProps,
  type OpenPosition,
} from "./close-out-dialogs";
import type { Standing } from "./figures";

const TOOLS = ["squareOff", "auction", "tearUp"] as const;
/** Directing others to reduce stands beside the three, and opens with the auction. */
type Tool = (typeof TOOLS)[number] | "reduction";

const DIALOGS: Record<Tool, ComponentType<CloseOutProps>> = {
  squareOff: SquareOffDialog,
  auction: AuctionDialog,
  tearUp: TearUpDialog,
  reduction: ReductionDialog,
};

/** How many of the tools have been tried in a contract. Each opens the next. */
function triedIn({ tried }: Standing, symbol: string): 0 | 1 | 2 {
  if (tried.auctioned.includes(symbol)) return 2;
  return tried.squaredOff.includes(symbol) ? 1 : 0;
}

function Sequence() {
  const t = useTranslations("closeOut");
  return (
    <ol className="grid gap-4 sm:grid-cols-3">
      {TOOLS.map((tool, index) => (
        <li key={tool} className="flex gap-2">
          <span className="grid size-6 shrink-0 place-items-center rounded-full bg-sunken text-xs font-semibold">
            {index + 1}
          </span>
          <p>
            <span className="font-medium">{t(`${tool}.name`)}</span>
            <span className="block text-xs text-muted">{t(`${tool}.brief`)}</span>
          </p>
        </li>
      ))}
    </ol>
  );
}

interface CloseOutCardProps {
  standing: Standing;
  show: ShowDialog;
}

function Positions({
  standing,
  show,
  underAuction,
}: CloseOutCardProps & { underAuction: (row: OpenPosition) => boolean }) {
  const t = useTranslations("closeOut");
  const names = useTranslations("accounts");
  const ui = useTranslations("ui");
  const mayManage = useCan("risk.manage");
  const { openPositions } = useApiClient().risk;
  function toolButton(position: OpenPosition, tool: Tool, place: number) {
    const Dialog = DIALOGS[tool];
    const barred = place > triedIn(standing, position.symbol) || (place > 0 && underAuction(position));
    const open = () => show((close) => <Dialog member={standing} position={position} onClose={close} />);
    return (
      <Button key={tool} size="small" disabled={barred} onClick={open}>
        {t(`${tool}.name`)}
      </Button>
    );
  }
  const triedText = (row: OpenPosition) =>
    t(underAuction(row) ? "underAuction" : `tried.${triedIn(standing, row.symbol)}`);
  const columns: Column<OpenPosition>[] = [
    {
      header: names("client"),
      prose: true,
      text: (row) => row.accountName,
      cell: (row) => <AccountLink id={row.account} name={row.accountName} />,
    },
    { header: names("code"), exportOnly: true, text: (row) => row.account },
    { header: names("contract"), text: (row) => row.symbol },
    {
      header: names("netLots"),
      numeric: true,
      text: (row) => row.netLots,
      cell: (row) => <Lots lots={row.netLots} signed />,
    },
    {
      header: t("triedSoFar"),
      text: triedText,
      cell: (row) => <Badge tint={triedIn(standing, row.symbol) > 0 ? "info" : "neutral"}>{triedText(row)}</Badge>,
    },
    {
      header: ui("actions"),
      hideHeader: true,
      exportOnly: !mayManage,
      cell: (row) => (
        <div className="flex justify-end gap-1">
          {TOOLS.map((tool, place) => toolButton(row, tool, place))}
          {toolButton(row, "reduction", 1)}
        </div>
      ),
    },
  ];
  return (
    <ServerList<OpenPosition, "lots">
      label={t("positions")}
      queryKey={["open-positions", standing.id]}
      load={(input) => openPositions.query({ ...input, member: standing.id })}
      rowKey={(row) => `${row.account} ${row.symbol}`}
      empty={names("noPositions")}
      pageSize={10}
      refreshMs={LIVE_MS * 2}
      columns={columns}
    />
  );
}

/** Reg. 22(16)(b)-(c), for a clearing member. The tools open only while it is in default. */
export function CloseOut({ standing, show }: CloseOutCardProps) {
  const t = useTranslations("closeOut");
  const mayManage = useCan("risk.manage");
  const query = useQuery(useApi().risk.auctions.queryOptions({ member: standing.id }, LIVE));
  const auctions = query.data ?? [];
  const inDefault = standing.clearing?.inDefault ?? false;
  const underAuction = (row: OpenPosition) =>
    auctions.some(({ account, symbol }) => account === row.account && symbol === row.symbol);
  const squareOff = inDefault && mayManage && (
    <Button
      tone="danger"
      size="small"
      onClick={() => show((close) => <SquareOffDialog member={standing} onClose={close} />)}
    >
      {t("squareOff.all")}
    </Button>
  );
  return (
    <Card title={t("title")} actions={squareOff} flush>
      <div className="grid gap-4 p-4">
        <p className="text-muted">{t(inDefault ? "inDefault" : "notInDefault")}</p>
        <Sequence />
        {auctions.map(({ id, accountName, symbol, lots, low, high, closesAt, bidCount }) => (
          <Notice key={id}>
            {t("openAuction", {
              name: accountName,
              symbol,
              lots,
              low: formatPrice(low),
              high: formatPrice(high),
              time: timeOf(closesAt),
              bids: bidCount,
            })}
          </Notice>
        ))}
      </div>
      {query.error && <ReadError error={query.error} retry={query.refetch} />}
      {inDefault && (
        <div className="border-t">
          <Positions {...{ standing, show, underAuction }} />
        </div>
      )}
    </Card>
  );
}
