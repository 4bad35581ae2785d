"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { TAKA } from "@/server/core/formats/money";
import { dateOf, formatInstant } from "@/server/core/formats/time";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { useBusinessDate } from "../../market/live-market";
import { useCan } from "../../shell/session";
import { useDialog } from "../../ui/asking";
import { Segments } from "../../ui/segments";
import { CancelDialog, type Ground } from "./cancel-dialog";
import { TwoLines, useColumns } from "./columns";
import { ListCard } from "./list-card";
import { useListed } from "./market-queries";
import { Opener } from "./opener";

type Trade = ApiOutputs["securitiesDesk"]["trades"]["rows"][number];
const VIEWS = ["all", "pending", "failed", "settled", "closed-out", "cancelled"] as const;
type View = (typeof VIEWS)[number];

/** Colombo 12.3: the grounds on which the exchange may cancel a trade that its brokers have not agreed to cancel. */
function useGrounds(): (trade: Trade) => Ground[] {
  const [today, { data: listed }] = [useBusinessDate(), useListed()];
  return ({ status, deliveredLots, board, currency, symbol, at }) => {
    if (status !== "pending" || deliveredLots > 0 || board === "buy-in") return [];
    const [foreign, basel] = [
      currency !== TAKA,
      listed?.some(({ terms }) => terms.symbol === symbol && terms.debt?.baselIII),
    ];
    const holding = {
      unpaid: board === "otc",
      "not-qualified": (foreign || basel) && dateOf(at) === today,
      custodian: foreign,
    };
    return (["unpaid", "not-qualified", "custodian"] as const).filter((ground) => holding[ground]);
  };
}

export function TradeList({ title, board, first }: { title: string; board?: Trade["board"]; first: View }) {
  const t = useTranslations("securitiesDesk");
  const named = useTranslations("securityWords");
  const [dialog, show] = useDialog();
  const [view, setView] = useState(first);
  const { trades } = useApiClient().securitiesDesk;
  const [column, groundsOf, mayCancel] = [useColumns<Trade>(), useGrounds(), useCan("securities.manage")];
  const views = VIEWS.map((value) => ({ value, label: t(`statuses.${value}`) }));
  const cancel = (trade: Trade) =>
    groundsOf(trade).length > 0 && (
      <Opener needs="securities.manage" show={show} label={t("cancellations.cancel")}>
        {(close) => <CancelDialog tradeId={trade.tradeId} grounds={groundsOf(trade)} onClose={close} />}
      </Opener>
    );
  return (
    <>
      <ListCard
        title={title}
        filter={view}
        empty={t("noTrades")}
        tools={<Segments label={t("columns.status")} choices={views} value={view} onChange={setView} />}
        load={(input) => trades.query({ ...input, board, show: view })}
        rowKey={({ tradeId }) => tradeId}
        columns={[
          column.text("trade", ({ tradeId }) => tradeId),
          column.text("time", ({ at }) => formatInstant(at), { exportOnly: true }),
          column.text("security", ({ symbol }) => symbol, {
            cell: (trade) => <TwoLines note={named(`boards.${trade.board}`)}>{trade.symbol}</TwoLines>,
          }),
          column.text("board", (trade) => named(`boards.${trade.board}`), { exportOnly: true }),
          column.party("buyer", ({ buyer }) => buyer),
          column.party("seller", ({ seller }) => seller),
          column.count("quantity", ({ lots }) => lots),
          column.count("delivered", ({ deliveredLots }) => deliveredLots),
          column.price("price", ({ price }) => price),
          column.money(
            "value",
            ({ value }) => value,
            ({ currency }) => currency,
          ),
          column.text("currency", ({ currency }) => currency, { exportOnly: true }),
          column.date("due", ({ dueOn }) => dueOn),
          column.status(({ failed, status }) => (failed ? "failed" : status)),
          column.actions(mayCancel, cancel),
        ]}
      />
      {dialog}
    </>
  );
}
