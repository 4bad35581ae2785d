"use client";

// Colombo 12.3: undoing a trade by agreement.
import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { MINUTE_MS, timeOf } from "@/server/core/formats/time";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { useExchangeNow } from "../../market/live-market";
import { Price } from "../../market/prices";
import { Panel } from "../../terminal/panel";
import { ConfirmDialog, ReasonDialog, useDialog } from "../../ui/asking";
import { Badge, type Tint } from "../../ui/badge";
import { Button } from "../../ui/button";
import { BLANK } from "../../ui/figures";
import { ServerList } from "../../ui/server-list";
import { countColumn, useActionsColumn } from "../columns";
import { useUnit } from "../quotes";
import { TradeSides, type Bargain } from "../settlement-list";
import type { Boards } from "./board";

type Request = ApiOutputs["securitiesDealing"]["cancellations"]["rows"][number];
type Ruled = Pick<Boards, "rules">;

const TINTS: Record<Request["status"], Tint> = {
  asked: "warn",
  agreed: "info",
  cancelled: "good",
  declined: "neutral",
  lapsed: "neutral",
};

function AskDialog({ trade, fee, onClose }: { trade: Bargain; fee: string; onClose: () => void }) {
  const t = useTranslations("dealerBoards");
  const client = useApiClient();
  const { tradeId, symbol, price, lots } = trade;
  const count = useUnit(symbol).count(lots);
  return (
    <ReasonDialog
      title={t("askTitle", { tradeId })}
      description={t("askText", { count, symbol, price, fee: formatTaka(fee) })}
      hint={t("askHint")}
      action={t("ask")}
      done={t("asked")}
      onClose={onClose}
      call={(reason, key) => client.securitiesDealing.askCancellation.mutate({ tradeId, reason, key })}
    />
  );
}

function TodaysTrades({ rules }: Ruled) {
  const t = useTranslations();
  const client = useApiClient();
  const now = useExchangeNow() ?? Infinity;
  const [dialog, show] = useDialog();
  const mayAsk = ({ board, status, at, cancelling }: Bargain) =>
    status === "pending" &&
    !cancelling &&
    board !== "block" &&
    board !== "buy-in" &&
    now <= at + rules.cancellationMinutes * MINUTE_MS;
  const ask = useActionsColumn<Bargain>(
    (trade) =>
      mayAsk(trade) && (
        <Button
          size="tiny"
          onClick={() => show((close) => <AskDialog trade={trade} fee={rules.cancellationFee} onClose={close} />)}
        >
          {t("dealerBoards.ask")}
        </Button>
      ),
  );
  return (
    <Panel title={t("dealerBoards.todaysTrades")}>
      <ServerList<Bargain, "tradeId">
        label={t("dealerBoards.todaysTrades")}
        queryKey={["todays-bargains"]}
        load={(input) => client.holdings.trades.query({ ...input, show: "today" })}
        rowKey={(trade) => trade.tradeId}
        empty={t("accounts.noTrades")}
        columns={[
          { header: t("accounts.tradeNumber"), sort: "tradeId", text: (trade) => trade.tradeId },
          { header: t("accounts.time"), text: (trade) => timeOf(trade.at) },
          { header: t("dealingWords.security"), text: (trade) => trade.symbol },
          { header: t("accounts.side"), cell: (trade) => <TradeSides trade={trade} named /> },
          countColumn(t("dealingWords.quantity"), (trade) => trade.lots),
          {
            header: t("accounts.price"),
            numeric: true,
            text: (trade) => trade.price,
            cell: ({ symbol, price }) => <Price {...{ symbol, price }} />,
          },
          ask,
        ]}
      />
      {dialog}
    </Panel>
  );
}

function ReplyDialog({ request, agree, onClose }: { request: Request; agree: boolean; onClose: () => void }) {
  const t = useTranslations("dealerBoards");
  const client = useApiClient();
  const { tradeId, symbol, price, lots, reason } = request;
  const count = useUnit(symbol).count(lots);
  return (
    <ConfirmDialog
      title={t(agree ? "agreeTitle" : "declineTitle", { tradeId })}
      description={t("answerText", { count, symbol, price, reason: reason ?? "" })}
      action={t(agree ? "agree" : "decline")}
      done={t("answerDone")}
      onClose={onClose}
      call={(key) => client.securitiesDealing.answerCancellation.mutate({ tradeId, agree, key })}
    />
  );
}

function Requests({ rules }: Ruled) {
  const t = useTranslations("dealerBoards");
  const words = useTranslations();
  const client = useApiClient();
  const [dialog, show] = useDialog();
  const reply = useActionsColumn<Request>(
    (request) =>
      request.status === "asked" &&
      !request.asked &&
      [true, false].map((agree) => (
        <Button
          key={String(agree)}
          size="tiny"
          onClick={() => show((close) => <ReplyDialog {...{ request, agree }} onClose={close} />)}
        >
          {t(agree ? "agree" : "decline")}
        </Button>
      )),
  );
  function feeOf({ fee, asked, status }: Request): string {
    if (fee !== null) return formatTaka(fee);
    return asked && (status === "asked" || status === "agreed")
      ? t("feeIfCancelled", { fee: formatTaka(rules.cancellationFee) })
      : BLANK;
  }
  const statusOf = ({ status }: Request) => t(`statuses.${status}`);
  return (
    <Panel title={t("requests")}>
      <ServerList<Request, "id">
        label={t("requests")}
        queryKey={["own-cancellations"]}
        load={(input) => client.securitiesDealing.cancellations.query(input)}
        rowKey={(request) => request.tradeId}
        empty={t("noRequests")}
        columns={[
          { header: words("accounts.tradeNumber"), sort: "id", text: (request) => request.tradeId },
          { header: words("dealingWords.security"), text: (request) => request.symbol },
          {
            header: t("askedBy"),
            text: ({ ground, asked }) => (ground === "agreement" ? t(asked ? "us" : "them") : t(`grounds.${ground}`)),
          },
          { header: words("ui.reason"), exportOnly: true, text: (request) => request.reason },
          { header: t("fee"), numeric: true, text: feeOf },
          {
            header: words("orders.status"),
            text: statusOf,
            cell: (request) => <Badge tint={TINTS[request.status]}>{statusOf(request)}</Badge>,
          },
          reply,
        ]}
      />
      {dialog}
    </Panel>
  );
}

export function Cancellations({ rules }: Ruled) {
  return (
    <div className="grid min-h-0 flex-1 gap-px lg:grid-cols-2">
      <TodaysTrades rules={rules} />
      <Requests rules={rules} />
    </div>
  );
}
