import { assert } from "@/server/core/assert";
import type { Exchange } from "@/server/core/exchange";
import { checkedAccount } from "@/server/core/members/checked";
import { addPending, countInTotals, owedLots, type Bargain } from "@/server/core/securities/clearing/bargain";
import { checkedSecurity } from "@/server/core/securities/holdings";
import { addSecurity } from "@/server/core/securities/listing";
import { consortiumSchema } from "@/server/core/securities/order.schema";
import { setLimits } from "@/server/core/securities/price-limits";
import { SECURITIES_SCHEMAS, securitiesKindSchema, type Listing } from "@/server/core/securities/records.schema";
import { securityBoardSchema } from "@/server/core/securities/rules.schema";
import { boardsFor, boardSymbol, currencySchema } from "@/server/core/securities/security.schema";
import { Prisma, toDateColumn, type Database, type Rows } from "@/server/platform/database";
import { readAll } from "./bulk";
import { dayFrom, loadRecentTrades } from "./load-contracts";

const BARGAIN = {
  tradeId: "whole",
  symbol: "text",
  board: "text",
  date: "date",
  at: "instant",
  dueOn: "date",
  buyAccountId: "text",
  sellAccountId: "text",
  currency: "text",
  price: "decimal",
  lots: "whole",
  valuePaisa: "decimal",
  accruedPaisa: "decimal",
  short: "boolean",
  direct: "boolean",
  foreignSale: "boolean",
  consortium: "json",
  deliveredLots: "whole",
} as const;

/** Only the main board has a row each day. The others have one if they have traded, and follow it in all else. */
async function loadSecurity(
  database: Database,
  exchange: Exchange,
  listing: Listing,
  days: Map<string, Rows.SecurityDay>,
) {
  const today = days.get(listing.id);
  assert(today, "a live security has its day");
  const security = addSecurity(exchange, listing, today.previousClose.toFixed());
  for (const contract of security.boards.values()) {
    const row = days.get(contract.symbol);
    if (row) contract.day = dayFrom(contract, row);
    contract.day.session = security.main.day.session;
  }
  setLimits(security);
  const { main } = security;
  if (main.day.tradeCount > 0 && main.day.closeTicks === null) await loadRecentTrades(database, main, exchange.now);
}

async function loadBargains(database: Database, exchange: Exchange): Promise<void> {
  for (const row of await readAll(
    database,
    "Bargain",
    BARGAIN,
    Prisma.sql`WHERE "endedOn" IS NULL ORDER BY "tradeId"`,
  )) {
    const security = checkedSecurity(exchange, row.symbol);
    const { tradeId, date, at, dueOn, lots, short, direct, foreignSale, deliveredLots } = row;
    const bargain: Bargain = {
      ...{
        tradeId,
        date,
        at,
        dueOn,
        lots,
        short,
        direct,
        foreignSale,
        deliveredLots,
        status: "pending",
        endedOn: null,
      },
      board: securityBoardSchema.parse(row.board),
      buyer: security.holdingOf(checkedAccount(exchange, row.buyAccountId)),
      seller: security.holdingOf(checkedAccount(exchange, row.sellAccountId)),
      currency: currencySchema.parse(row.currency),
      price: row.price,
      valuePaisa: BigInt(row.valuePaisa),
      accruedPaisa: BigInt(row.accruedPaisa),
      consortium: consortiumSchema.nullable().parse(row.consortium),
    };
    exchange.securities.bargains.set(tradeId, bargain);
    addPending(bargain, owedLots(bargain));
    // Nothing settles before the day closes, so all of today's trades are here.
    if (date === exchange.date) countInTotals(exchange, bargain, 1n);
  }
}

/** Before the orders, which stand on its boards. */
export async function loadSecurities(database: Database, exchange: Exchange): Promise<void> {
  const { securities } = exchange;
  for (const row of await database.securitiesRecord.findMany({
    where: { live: true },
    select: { kind: true, record: true },
  })) {
    const kind = securitiesKindSchema.parse(row.kind);
    securities.register.put(kind, SECURITIES_SCHEMAS[kind].parse(row.record));
  }
  if (!securities.isOpen) return;
  const days = await database.securityDay.findMany({ where: { date: toDateColumn(exchange.date) } });
  const bySymbol = new Map(days.map((day) => [day.symbol, day]));
  for (const listing of securities.register.all("listing").sort((a, b) => a.number - b.number)) {
    for (const board of boardsFor(listing.terms)) securities.symbols.add(boardSymbol(listing.id, board));
    if (listing.status === "live") await loadSecurity(database, exchange, listing, bySymbol);
  }
  for (const row of await readAll(database, "Holding", {
    accountId: "text",
    symbol: "text",
    heldLots: "whole",
    lockedLots: "whole",
  })) {
    const holding = checkedSecurity(exchange, row.symbol).holdingOf(checkedAccount(exchange, row.accountId));
    holding.heldLots = row.heldLots;
    holding.lockedLots = row.lockedLots;
    holding.recount();
  }
  await loadBargains(database, exchange);
}
