// Colombo part 2, B8 and C5: the confirmations that the exchange gives brokers, and they their clients.
import { datesIn } from "@/components/messages/dates";
import type { Translator } from "@/components/messages/translator";
import { formatNumber } from "@/server/core/formats/decimals";
import { formatMoney, paisaToTaka } from "@/server/core/formats/money";
import { instantOf } from "@/server/core/formats/time";
import { bargainStatusSchema } from "@/server/core/securities/clearing/bargain.schema";
import { fromDateColumn, type Reads } from "@/server/platform/database";
import type { Scope } from "../../access/viewer";
import { exchangeIdentity } from "../../market/exchange";
import { found } from "../../refused";
import { table, type Draft } from "../../sheets/draft";
import type { Figure } from "../../sheets/sheet.schema";
import { ownRecord, partiesAmong, type Party } from "./records";

const line = (label: string, cell: string, total = false): Figure => ({ label, type: "text", cell, total });

const partyText = ({ name, account, broker }: Party) => [name, account, broker].filter(Boolean).join(", ");

async function headingOf(database: Reads, title: string, fileName: string, date: string) {
  const { name, mode } = await exchangeIdentity(database);
  return {
    ...{ title, fileName, addressee: null, signature: null },
    issuer: { name, lines: [] },
    footer: [name, title].join(" · "),
    mock: mode === "mock",
    madeAt: instantOf(date),
  };
}

export async function repoConfirmation(database: Reads, t: Translator, scope: Scope, id: number): Promise<Draft> {
  const { formatDate } = datesIn(t);
  const { record: repo } = await ownRecord(database, scope, "repo", id);
  const partyOf = await partiesAmong(database, scope, [repo.lender, repo.borrower]);
  const terms = [
    line(t("otcPlatform.settleOn"), formatDate(repo.settleOn)),
    line(t("otcPlatform.purchasePrice"), formatMoney(repo.purchasePrice, repo.currency)),
    line(t("otcPlatform.ratePercent"), repo.ratePercent),
    line(t("otcPlatform.repurchaseOn"), formatDate(repo.repurchaseOn)),
    line(t("otcPlatform.repurchasePrice"), formatMoney(repo.repurchasePrice, repo.currency), true),
  ];
  const rolledFrom = repo.rolledFrom === null ? [] : [String(repo.rolledFrom)];
  return {
    ...(await headingOf(database, t("otcPlatform.repoConfirmation", { id }), `repo-${id}`, repo.date)),
    facts: [
      { label: t("otcPlatform.reference"), value: repo.reference },
      { label: t("otcPlatform.date"), value: formatDate(repo.date) },
      { label: t("otcPlatform.lender"), value: partyText(partyOf(repo.lender)) },
      { label: t("otcPlatform.borrower"), value: partyText(partyOf(repo.borrower)) },
      { label: t("orders.status"), value: t(`otcPlatform.repoStatuses.${repo.status}`) },
      ...rolledFrom.map((value) => ({ label: t("otcPlatform.rolledFrom"), value })),
    ],
    blocks: [
      { kind: "figures", title: t("otcPlatform.terms"), note: t("otcPlatform.moneyOutside"), rows: terms },
      table(t, {
        title: t("otcPlatform.collateral"),
        rows: repo.collateral,
        columns: [
          { header: t("dealingWords.security"), type: "text", cell: ({ symbol }) => symbol },
          { header: t("dealingWords.units.bonds"), type: "count", cell: ({ lots }) => lots },
        ],
      }),
    ],
  };
}

export async function perpetualConfirmation(database: Reads, t: Translator, scope: Scope, id: number): Promise<Draft> {
  const { formatDate } = datesIn(t);
  const { memberId, accountId } = scope;
  const own = [
    { buyMemberId: memberId, buyAccountId: accountId },
    { sellMemberId: memberId, sellAccountId: accountId },
  ];
  const trade = found(await database.bargain.findFirst({ where: { tradeId: id, board: "otc", OR: own } }));
  const partyOf = await partiesAmong(database, scope, [trade.buyAccountId, trade.sellAccountId]);
  const [date, money] = [
    fromDateColumn(trade.date),
    (paisa: bigint) => formatMoney(paisaToTaka(paisa), trade.currency),
  ];
  const terms = [
    line(t("dealingWords.security"), trade.symbol),
    line(t("dealingWords.units.bonds"), formatNumber(trade.lots)),
    line(t("accounts.price"), formatNumber(trade.price.toFixed(), { decimals: 2 })),
    line(t("dealingWords.accrued"), money(trade.accruedPaisa)),
    line(t("otcPlatform.settlementValue"), money(trade.valuePaisa), true),
  ];
  return {
    ...(await headingOf(database, t("otcPlatform.tradeConfirmation", { id }), `perpetual-debt-${id}`, date)),
    facts: [
      { label: t("otcPlatform.date"), value: formatDate(date) },
      { label: t("dealingWords.settlesOn"), value: formatDate(fromDateColumn(trade.dueOn)) },
      { label: t("otcPlatform.buyer"), value: partyText(partyOf(trade.buyAccountId)) },
      { label: t("otcPlatform.seller"), value: partyText(partyOf(trade.sellAccountId)) },
      { label: t("orders.status"), value: t(`ownHoldings.statuses.${bargainStatusSchema.parse(trade.status)}`) },
    ],
    blocks: [{ kind: "figures", title: t("otcPlatform.terms"), rows: terms }],
  };
}
