"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { MOST_DECIDED_TRADES } from "@/server/core/clearing/back-office/back-office.schema";
import { groupDigits } from "@/server/core/formats/decimals";
import { useApi, useApiClient } from "../../api/client";
import { LIVE } from "../../risk/pace";
import { WaitingRequests } from "../../risk/waiting-requests";
import { ConfirmDialog, ReasonDialog, useDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { Card, PageHeader } from "../../ui/layout";
import { Loading } from "../../ui/states";
import { useIsCustodian } from "../sections";
import { CustodyTradeList, type CustodyTrade } from "./trade-list";

/** The participant's queue. "Confirm all" takes the trades that were waiting when it was pressed, and no later ones. */
function Decisions() {
  const t = useTranslations("custody");
  const { decideTrades } = useApiClient().backOffice;
  const [dialog, show] = useDialog();
  const wanted = { show: "waiting", pageSize: MOST_DECIDED_TRADES } as const;
  const waiting = useQuery(useApi().backOffice.custodyTrades.queryOptions(wanted, LIVE)).data?.rows ?? [];
  const described = ({ side, lots, symbol, price, accountName }: CustodyTrade) =>
    t("trade", { side, lots, symbol, price: groupDigits(price), name: accountName });
  const confirm = (trades: CustodyTrade[]) =>
    show((close) => (
      <ConfirmDialog
        title={t("confirmTitle", { count: trades.length })}
        description={t("confirmEffect")}
        action={t("confirm")}
        done={t("confirmed", { count: trades.length })}
        call={(key) => decideTrades.mutate({ ids: trades.map(({ id }) => id), decision: "confirmed", note: "", key })}
        onClose={close}
      >
        <ul tabIndex={0} className="max-h-56 divide-y overflow-y-auto rounded-md border px-3">
          {trades.map((trade) => (
            <li key={trade.id} className="py-1.5">
              {described(trade)}
            </li>
          ))}
        </ul>
      </ConfirmDialog>
    ));
  const reject = (trade: CustodyTrade) =>
    show((close) => (
      <ReasonDialog
        title={t("rejectTitle")}
        description={t("rejectEffect", { trade: described(trade), broker: trade.broker })}
        action={t("reject")}
        tone="danger"
        hint={t("rejectHint")}
        done={t("rejected")}
        call={(note, key) => decideTrades.mutate({ ids: [trade.id], decision: "rejected", note, key })}
        onClose={close}
      />
    ));
  const all = waiting.length > 1 && (
    <Button size="small" tone="primary" onClick={() => confirm(waiting)}>
      {t("confirmAll")}
    </Button>
  );
  return (
    <Card title={t("waiting")} actions={all} flush>
      <CustodyTradeList
        show="waiting"
        custodian
        actions={(trade) => (
          <span className="flex justify-end gap-2">
            <Button size="tiny" onClick={() => reject(trade)}>
              {t("reject")}
            </Button>
            <Button size="tiny" onClick={() => confirm([trade])}>
              {t("confirm")}
            </Button>
          </span>
        )}
      />
      {dialog}
    </Card>
  );
}

export function CustodyPage() {
  const t = useTranslations();
  const custodian = useIsCustodian();
  if (custodian === undefined) return <Loading />;
  return (
    <>
      <PageHeader title={t("pages.custody")} intro={t(custodian ? "custody.intro" : "custody.brokerIntro")} />
      <WaitingRequests queue="/broker/approvals" kinds={["broker-clearing"]} />
      {custodian ? (
        <Decisions />
      ) : (
        <Card title={t("custody.waiting")} flush>
          <CustodyTradeList show="waiting" custodian={false} />
        </Card>
      )}
      <Card title={t("custody.decided")} flush>
        <CustodyTradeList show="decided" custodian={custodian} />
      </Card>
    </>
  );
}
