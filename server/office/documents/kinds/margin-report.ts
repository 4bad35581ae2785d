// Reg. 31(v): a member's collateral, its accounts' margins, and its standing with the clearing house.
import { paisaToTaka } from "@/server/core/formats/money";
import { addDays } from "@/server/core/formats/time";
import { poolSchema } from "@/server/core/risk/collateral.schema";
import { marketValuePaisa, POOL_BOOKS } from "@/server/core/risk/valuation";
import { Prisma } from "@/server/platform/database";
import { sumPostings } from "../../ledger/postings";
import { onlyRow, takaSql } from "../../ledger/sql";
import { table, traced, type DraftBlock, type DraftColumn } from "../../sheets/draft";
import type { Figure } from "../../sheets/sheet.schema";
import type { Body, Subject } from "./body";
import { accountColumns, membersCovered, ownTrace, pagedRows, statementsSql, type AccountRow } from "./member-rows";
import { postingTable } from "./tables";

async function cashBlock({ database, t, holder, period: { to } }: Subject): Promise<DraftBlock> {
  const rows = poolSchema.options.map(async (pool): Promise<Figure> => {
    const postings = { book: POOL_BOOKS[pool], holder };
    const { net } = await sumPostings(database, { to, ...postings });
    return { label: t(`collateralDesk.pools.${pool}`), type: "money", cell: traced(net, { to, postings }) };
  });
  return { kind: "figures", title: t("documents.cashLodged"), rows: await Promise.all(rows) };
}

function pledgeTable({ t, member }: Subject): DraftBlock {
  return table(t, {
    title: t("documents.pledges"),
    note: t("documents.pledgesNote"),
    rows: member.pledges,
    columns: [
      { header: t("documents.pledge"), type: "prose", cell: ({ issuer, reference }) => `${issuer}, ${reference}` },
      {
        header: t("documents.pledgeKind"),
        type: "text",
        secondary: true,
        cell: ({ kind }) => t(`collateralDesk.kinds.${kind}`),
      },
      {
        header: t("documents.pool"),
        type: "text",
        secondary: true,
        cell: ({ pool }) => t(`collateralDesk.pools.${pool}`),
      },
      { header: t("documents.matures"), type: "date", secondary: true, cell: (pledge) => pledge.maturityDate },
      { header: t("documents.quantity"), type: "count", secondary: true, cell: (pledge) => pledge.quantity },
      {
        header: t("accounts.value"),
        type: "money",
        total: "sum",
        cell: (pledge) => paisaToTaka(marketValuePaisa(pledge)),
      },
    ],
  });
}

const MARGINS = {
  initialMargin: `"initialMarginPaisa"`,
  extremeLossMargin: `"extremeLossMarginPaisa"`,
  otherMargin: `"marginPaisa" - "initialMarginPaisa" - "extremeLossMarginPaisa"`,
  margin: `"marginPaisa"`,
};
type Margins = Record<keyof typeof MARGINS, string>;

async function marginTable(subject: Subject): Promise<DraftBlock> {
  const { database, t } = subject;
  const members = await membersCovered(subject);
  const from = Prisma.sql`${statementsSql(subject, members)} AND "marginPaisa" <> 0`;
  const columns = (of: (paisa: string) => string) =>
    Prisma.join(
      Object.entries(MARGINS).map(([name, paisa]) => Prisma.sql`${takaSql(of(paisa))} AS ${Prisma.raw(`"${name}"`)}`),
    );
  const [rows, totals] = await Promise.all([
    pagedRows<AccountRow & Margins>(
      subject,
      Prisma.sql`SELECT "memberId" AS member, "accountId" AS account, ${columns((paisa) => paisa)} ${from}`,
    ),
    onlyRow(database.$queryRaw<Margins[]>`SELECT ${columns((paisa) => `sum(${paisa})`)} ${from}`),
  ]);
  const parts = (["initialMargin", "extremeLossMargin", "otherMargin", "margin"] as const).map(
    (part): DraftColumn<AccountRow & Margins> => ({
      header: t(`statement.${part}`),
      type: "money",
      secondary: part !== "margin",
      total: { of: totals[part] },
      cell: (row) =>
        traced(
          row[part],
          ownTrace(subject, row, ({ held }) => held),
        ),
    }),
  );
  return table(t, {
    title: t("documents.marginByAccount"),
    empty: t("accounts.noPositions"),
    rows,
    columns: [...accountColumns(subject, members), ...parts],
  });
}

async function settlementTable(subject: Subject): Promise<DraftBlock> {
  const { database, t, holder, period } = subject;
  const postings = { book: "settlement", holder } as const;
  const { net: opening } = await sumPostings(database, { ...postings, to: addDays(period.from, -1) });
  const block = await postingTable(subject, t("documents.settlementBook"), { ...postings, ...period }, opening);
  return { ...block, note: t("documents.settlementNote") };
}

export async function marginReport(subject: Subject): Promise<Body> {
  const settlement = subject.member.clearer === null ? [settlementTable(subject)] : [];
  const [cash, ...rest] = await Promise.all([cashBlock(subject), ...settlement, marginTable(subject)]);
  return { blocks: [cash, pledgeTable(subject), ...rest] };
}
