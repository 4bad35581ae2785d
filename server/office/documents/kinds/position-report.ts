// Reg. 31(ii): the net outstanding position, by contract and by account.
import { Prisma } from "@/server/platform/database";
import { table, traced } from "../../sheets/draft";
import type { Body, Subject } from "./body";
import { accountColumns, membersCovered, ownTrace, pagedRows, statementsSql, type AccountRow } from "./member-rows";

const HELD = Prisma.raw(`("carriedLots" + "boughtLots" - "soldLots" - "expiredLots")`);

interface ContractRow {
  symbol: string;
  long: string;
  short: string;
  net: string;
  price: string;
}

type PositionRow = AccountRow & Record<"symbol" | "carried" | "bought" | "sold" | "expired" | "held" | "price", string>;

export async function positionReport(subject: Subject): Promise<Body> {
  const { database, t } = subject;
  const members = await membersCovered(subject);
  const from = statementsSql(subject, members, true);
  const [contracts, positions] = await Promise.all([
    database.$queryRaw<ContractRow[]>`
      SELECT symbol, sum(greatest(${HELD}, 0))::text AS long, sum(greatest(-${HELD}, 0))::text AS short,
        sum(${HELD})::text AS net, min("settlementPrice")::text AS price
      ${from} AND ${HELD} <> 0 GROUP BY symbol ORDER BY symbol`,
    pagedRows<PositionRow>(
      subject,
      Prisma.sql`
        SELECT "memberId" AS member, "accountId" AS account, symbol, "carriedLots"::text AS carried,
          "boughtLots"::text AS bought, "soldLots"::text AS sold, "expiredLots"::text AS expired, ${HELD}::text AS held,
          "settlementPrice"::text AS price
        ${from}`,
      "member, account, symbol",
    ),
  ]);
  return {
    blocks: [
      table<ContractRow>(t, {
        title: t("documents.byContract"),
        empty: t("accounts.noPositions"),
        rows: contracts,
        columns: [
          { header: t("statement.contract"), type: "text", cell: (row) => row.symbol },
          { header: t("documents.longLots"), type: "count", total: "sum", cell: (row) => row.long },
          { header: t("documents.shortLots"), type: "count", total: "sum", cell: (row) => row.short },
          { header: t("accounts.netLots"), type: "position", cell: (row) => row.net },
          { header: t("statement.settlementPrice"), type: "price", secondary: true, cell: (row) => row.price },
        ],
      }),
      table<PositionRow>(t, {
        title: t("documents.byAccount"),
        empty: t("accounts.noPositions"),
        rows: positions,
        columns: [
          ...accountColumns(subject, members),
          { header: t("statement.contract"), type: "text", cell: (row) => row.symbol },
          { header: t("statement.broughtForward"), type: "position", secondary: true, cell: (row) => row.carried },
          { header: t("statement.bought"), type: "count", secondary: true, cell: (row) => row.bought },
          { header: t("statement.sold"), type: "count", secondary: true, cell: (row) => row.sold },
          { header: t("statement.expired"), type: "position", secondary: true, cell: (row) => row.expired },
          {
            header: t("statement.carried"),
            type: "position",
            cell: (row) =>
              traced(
                row.held,
                ownTrace(subject, row, ({ traded }) => traded(row.symbol)),
              ),
          },
          { header: t("statement.settlementPrice"), type: "price", secondary: true, cell: (row) => row.price },
        ],
      }),
    ],
  };
}
