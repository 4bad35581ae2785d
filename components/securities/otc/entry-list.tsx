"use client";

import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { ConfirmDialog, useDialog } from "../../ui/asking";
import { Badge, type Tint } from "../../ui/badge";
import { Button } from "../../ui/button";
import { formatNumber } from "../../ui/figures";
import { ServerList } from "../../ui/server-list";
import { useActionsColumn } from "../columns";
import { useTermsText } from "./entry";

type Entry = ApiOutputs["otc"]["entries"]["rows"][number];

const TINTS: Record<Entry["status"], Tint> = {
  waiting: "warn",
  matched: "good",
  withdrawn: "neutral",
  mismatched: "bad",
  refused: "bad",
  lapsed: "neutral",
};

function useSummary(): (entry: Entry) => string {
  const t = useTranslations("otcPlatform.summaries");
  return ({ deal, account }) => {
    switch (deal.kind) {
      case "agreement":
        return t("agreement", { date: formatDate(deal.signedOn) });
      case "repo":
      case "roll-over":
        return t("loan", {
          amount: formatNumber(deal.purchasePrice, { decimals: 2 }),
          rate: deal.ratePercent,
          date: formatDate(deal.repurchaseOn),
        });
      case "substitution":
        return t("substitution", {
          given: t("parcel", deal.given),
          returned: t("parcel", deal.returned),
          date: formatDate(deal.effectiveOn),
        });
      case "perpetual":
        return t("perpetual", {
          side: deal.buyer === account ? "buy" : "sell",
          lots: deal.lots,
          symbol: deal.symbol,
          price: deal.price,
        });
    }
  };
}

/** The broker's own side of each deal, and whether it has met the other. */
export function EntryList() {
  const t = useTranslations("otcPlatform");
  const statusLabel = useTranslations("orders")("status");
  const client = useApiClient();
  const [summary, termsText] = [useSummary(), useTermsText()];
  const [dialog, show] = useDialog();
  const withdraw = ({ id, reference }: Entry) =>
    show((close) => (
      <ConfirmDialog
        title={t("withdrawTitle", { reference })}
        description={t("withdrawAsk")}
        action={t("withdraw")}
        call={(key) => client.otc.withdraw.mutate({ id, key })}
        onClose={close}
      />
    ));
  const actions = useActionsColumn<Entry>(
    (entry) =>
      entry.status === "waiting" && (
        <Button size="tiny" onClick={() => withdraw(entry)}>
          {t("withdraw")}
        </Button>
      ),
  );
  const status = (entry: Entry) => (
    <>
      <Badge tint={TINTS[entry.status]}>{t(`entryStatuses.${entry.status}`)}</Badge>
      {entry.differing.length > 0 && (
        <span className="block text-xs text-muted">{t("differing", { terms: termsText(entry.differing) })}</span>
      )}
    </>
  );
  return (
    <>
      <ServerList<Entry, "id">
        label={t("entries")}
        queryKey={["own-otc-entries"]}
        load={(input) => client.otc.entries.query(input)}
        rowKey={(entry) => entry.id}
        empty={t("noEntries")}
        pageSize={8}
        columns={[
          { header: t("date"), sort: "id", text: (entry) => entry.date, cell: (entry) => formatDate(entry.date) },
          { header: t("reference"), text: (entry) => entry.reference },
          { header: t("deal"), text: (entry) => t(`kinds.${entry.deal.kind}`) },
          { header: t("enteringFor"), text: (entry) => entry.accountName },
          { header: t("other"), text: (entry) => entry.otherName ?? entry.other },
          { header: t("terms"), prose: true, text: summary },
          { header: statusLabel, prose: true, text: (entry) => t(`entryStatuses.${entry.status}`), cell: status },
          actions,
        ]}
      />
      {dialog}
    </>
  );
}
