// Reg. 31(iii) and 23(1)(a)(ii): what a member pays or receives, and its margin. NCCL 9(b)(i): each client's tax.
import type { EntryKind } from "@/server/core/clearing/ledger";
import { OBLIGATION_PARTS } from "@/server/core/clearing/obligations";
import { paisaToTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { fromDateColumn, Prisma, toDateColumn, type Rows } from "@/server/platform/database";
import { obligationFines } from "../../compliance/obligation-fines";
import { onlyRow, takaSql } from "../../ledger/sql";
import { table, traced, type DraftBlock, type DraftColumn } from "../../sheets/draft";
import type { Figure } from "../../sheets/sheet.schema";
import type { Body, Subject } from "./body";
import { accountColumns, membersCovered, ownTrace, pagedRows, statementsSql, type AccountRow } from "./member-rows";

type Parts = Record<(typeof OBLIGATION_PARTS)[number], bigint>;

/** The entries behind a part, where they are known by their kind alone. The others open to the whole book. */
const KINDS: Partial<Record<keyof Parts, EntryKind[]>> = {
  markToMarketPaisa: ["mark-to-market"],
  premiumPaisa: ["premium"],
  chargesPaisa: ["charges"],
  taxPaisa: ["charges"],
};

const netOf = (parts: Parts) => OBLIGATION_PARTS.reduce((sum, part) => sum + parts[part], 0n);

/** `own` is null on a day when the member had nothing to settle. */
function obligationBlock(
  { t, holder, period }: Subject,
  own: Parts | null,
  cleared: Rows.Obligation | null,
): DraftBlock {
  // A clearing member's standing is in the ledger. A trading broker's is part of its clearing member's.
  const figure = (label: string, paisa: bigint, kinds?: EntryKind[]): Figure => ({
    label,
    type: "gain",
    cell: traced(
      paisaToTaka(paisa),
      cleared
        ? { from: kinds && period.from, to: period.to, postings: { book: "settlement", holder, kinds } }
        : undefined,
    ),
  });
  const netPaisa = (cleared?.paisa ?? (own ? netOf(own) : 0n)) + (cleared?.broughtForwardPaisa ?? 0n);
  return {
    kind: "figures",
    title: t("documents.obligation.title"),
    note: t("documents.obligation.signs"),
    rows: [
      ...OBLIGATION_PARTS.map((part) => figure(t(`documents.obligation.${part}`), own?.[part] ?? 0n, KINDS[part])),
      ...(cleared ? [figure(t("documents.obligation.broughtForward"), cleared.broughtForwardPaisa)] : []),
      { ...figure(t(`documents.obligation.${netPaisa < 0n ? "payIn" : "payOut"}`), netPaisa), total: true },
    ],
  };
}

function marginBlock(
  { t }: Subject,
  { exposurePaisa, marginUsedPaisa, marginPayablePaisa }: Rows.Obligation,
): DraftBlock {
  const figure = (name: "eligible" | "used" | "available" | "payable", paisa: bigint): Figure => ({
    label: t(`documents.obligation.${name}`),
    type: "money",
    cell: paisaToTaka(paisa),
    total: name === "payable",
  });
  const availablePaisa = exposurePaisa > marginUsedPaisa ? exposurePaisa - marginUsedPaisa : 0n;
  return {
    kind: "figures",
    title: t("documents.obligation.margin"),
    rows: [
      figure("eligible", exposurePaisa),
      figure("used", marginUsedPaisa),
      figure("available", availablePaisa),
      figure("payable", marginPayablePaisa),
    ],
  };
}

function brokerTable({ t }: Subject, shares: Rows.BrokerObligation[]): DraftBlock {
  const column = (header: string, paisa: (share: Parts) => bigint, secondary: boolean): DraftColumn<Parts> => ({
    ...{ header, type: "gain", total: "sum", secondary },
    cell: (share) => paisaToTaka(paisa(share)),
  });
  return table<Rows.BrokerObligation>(t, {
    title: t("documents.byBroker"),
    rows: shares,
    columns: [
      { header: t("documents.broker"), type: "text", cell: (share) => share.memberId },
      ...OBLIGATION_PARTS.map((part) => column(t(`documents.obligation.${part}`), (share) => share[part], true)),
      column(t("documents.obligation.net"), netOf, false),
    ],
  });
}

/** Brokerage, and the VAT on it, stay with the broker. */
const EXCHANGE_VAT = `("vatPaisa" - "brokerageVatPaisa")`;
const RESULTS = {
  markToMarket: `l."markToMarketPaisa"`,
  premium: `l."premiumPaisa"`,
  transactionCharge: `-"transactionChargePaisa"`,
  transactionTax: `-"transactionTaxPaisa"`,
  vat: `-${EXCHANGE_VAT}`,
  net: `l."markToMarketPaisa" + l."premiumPaisa" - "transactionChargePaisa" - "transactionTaxPaisa" - ${EXCHANGE_VAT}`,
};
type Results = Record<keyof typeof RESULTS, string>;

async function accountTable(subject: Subject): Promise<DraftBlock> {
  const { database, t } = subject;
  const members = await membersCovered(subject);
  const from = statementsSql(subject, members, true);
  const sums = Prisma.join(
    Object.entries(RESULTS).map(
      ([name, paisa]) => Prisma.sql`${takaSql(`sum(${paisa})`)} AS ${Prisma.raw(`"${name}"`)}`,
    ),
  );
  const [rows, totals] = await Promise.all([
    pagedRows<AccountRow & Results>(
      subject,
      Prisma.sql`SELECT "memberId" AS member, "accountId" AS account, ${sums} ${from} GROUP BY 1, 2`,
    ),
    onlyRow(database.$queryRaw<Results[]>`SELECT ${sums} ${from}`),
  ]);
  const column = (
    field: keyof Results,
    kind?: "mark-to-market" | "premium" | "charges",
  ): DraftColumn<AccountRow & Results> => ({
    header: field === "net" ? t("documents.obligation.net") : t(`statement.${field}`),
    type: "gain",
    secondary: field !== "net",
    total: { of: totals[field] },
    cell: (row) =>
      traced(
        row[field],
        ownTrace(subject, row, ({ posted, traded }) => (kind ? posted(kind) : traded())),
      ),
  });
  return table(t, {
    title: t("documents.byAccount"),
    note: t("documents.obligation.accountsNote"),
    rows,
    columns: [
      ...accountColumns(subject, members),
      column("markToMarket", "mark-to-market"),
      column("premium", "premium"),
      column("transactionCharge", "charges"),
      column("transactionTax", "charges"),
      column("vat", "charges"),
      column("net"),
    ],
  });
}

export async function obligationReport(subject: Subject): Promise<Body> {
  const { database, t, holder, period, market } = subject;
  const date = toDateColumn(period.to);
  const [cleared, shares, accounts] = await Promise.all([
    database.obligation.findFirst({ where: { date, memberId: holder } }),
    database.brokerObligation.findMany({
      where: { date, OR: [{ memberId: holder }, { clearerId: holder }] },
      orderBy: { memberId: "asc" },
    }),
    accountTable(subject),
  ]);
  const due = cleared ? fromDateColumn(cleared.dueDate) : market.nextDate;
  return {
    facts: [{ label: t("documents.settlementDay"), value: formatDate(due) }],
    blocks: [
      obligationBlock(subject, cleared ?? shares[0] ?? null, cleared),
      ...(await obligationFines(
        subject,
        shares.map((share) => share.memberId),
      )),
      ...(cleared ? [marginBlock(subject, cleared)] : []),
      ...(shares.some((share) => share.memberId !== holder) ? [brokerTable(subject, shares)] : []),
      accounts,
    ],
  };
}
