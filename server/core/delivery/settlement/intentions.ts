// Reg. 33(6): sellers tender receipts, and buyers ask for a centre.
import type { Contract } from "../../contracts/contract";
import type { Exchange } from "../../exchange";
import type { Side } from "../../matching/book";
import type { Account } from "../../members/member";
import type { Refusal } from "../../refusal";
import type { TermsOf } from "../command.schema";
import { keep, nextId, type Plan } from "../depot";
import { firstRefusal, planFor, planForReceipts } from "../holder";
import { setUse } from "../warehousing/receipts";
import { lotsPerReceipt } from "../warehousing/standards";
import { centreOf, checkDeliverable, checkGoods, isPaidInEarly } from "./earmarks";
import type { Intention } from "./records.schema";
import { allocationDayOf, checkIntentionTime, planIn, settlementDayFor } from "./tender-period";

export function intentionsIn({ depot }: Exchange, symbol: string, account?: string): Intention[] {
  return depot.all("intention", (one) => one.symbol === symbol && (account ?? one.account) === one.account);
}

/** The whole delivery lots that an account holds on one side. */
export function wholeLots(exchange: Exchange, account: Account, future: Contract, side: Side): number {
  const lots = (account.positionIn(future)?.netLots ?? 0) * (side === "buy" ? 1 : -1);
  return Math.floor(Math.max(lots, 0) / lotsPerReceipt(exchange, future.spec));
}

function checkPosition(
  exchange: Exchange,
  account: Account,
  future: Contract,
  side: Side,
  lots: number,
): Refusal | null {
  const given = intentionsIn(exchange, future.symbol, account.id).filter((one) => one.side === side);
  const room = wholeLots(exchange, account, future, side) - given.reduce((sum, one) => sum + one.lots, 0);
  return lots > room ? { code: "beyond-position", lots: Math.max(room, 0) } : null;
}

function give(exchange: Exchange, terms: Omit<Intention, "id" | "status" | "date" | "allocatedLots">): void {
  const open = { id: nextId(exchange), status: "open", date: exchange.date, allocatedLots: 0 } as const;
  keep(exchange, "intention", "given", { ...open, ...terms });
}

/** Receipts that were paid in early for the contract can be tendered too, and go on lifting margin. */
export function tender(exchange: Exchange, terms: TermsOf<"tender">): Plan {
  const { symbol } = terms;
  return planForReceipts(exchange, terms, (account, receipts) =>
    planIn(exchange, symbol, (future, delivery) => {
      const { spec } = future;
      const through = settlementDayFor(exchange, spec, allocationDayOf(exchange, spec, delivery));
      const wanted = { commodity: spec.commodity, centres: delivery.centres.map(({ name }) => name), through };
      const tendered = intentionsIn(exchange, symbol, account.id).flatMap((one) => one.receipts);
      const refusal =
        checkIntentionTime(exchange, spec, delivery) ??
        firstRefusal(receipts, (receipt) => {
          const standsReady = isPaidInEarly(receipt, symbol) && !tendered.includes(receipt.id);
          return (standsReady ? checkGoods : checkDeliverable)(exchange, receipt, wanted);
        }) ??
        checkPosition(exchange, account, future, "sell", receipts.length);
      if (refusal) return refusal;
      return () => {
        const free = receipts.filter(({ use }) => use === null);
        setUse(exchange, free, { kind: "tender", symbol });
        for (const centre of wanted.centres) {
          const ids = receipts.filter((receipt) => centreOf(exchange, receipt) === centre).map(({ id }) => id);
          if (ids.length === 0) continue;
          give(exchange, { account: account.id, symbol, side: "sell", centre, lots: ids.length, receipts: ids });
        }
      };
    }),
  );
}

export function ask(exchange: Exchange, terms: TermsOf<"ask">): Plan {
  const { symbol, centre, lots } = terms;
  return planFor(exchange, terms, (account) =>
    planIn(exchange, symbol, (future, delivery) => {
      if (!delivery.centres.some(({ name }) => name === centre)) return { code: "unknown-centre", centre };
      const refusal =
        checkIntentionTime(exchange, future.spec, delivery) ?? checkPosition(exchange, account, future, "buy", lots);
      return (
        refusal ?? (() => give(exchange, { account: account.id, symbol, side: "buy", centre, lots, receipts: [] }))
      );
    }),
  );
}

/** Frees the receipts that were only tendered, and have not gone on into a delivery. */
export function endIntention(exchange: Exchange, intention: Intention): void {
  const receipts = intention.receipts.map((id) => exchange.depot.get("receipt", id));
  const unused = receipts.filter(({ use }) => use?.kind === "tender");
  setUse(exchange, unused, null);
  keep(exchange, "intention", "ended", intention);
}

export function withdrawIntention(exchange: Exchange, terms: TermsOf<"withdraw-intention">): Plan {
  return planFor(exchange, terms, (account) => {
    const intention = exchange.depot.find("intention", terms.id);
    if (intention?.account !== account.id) return { code: "unknown-record" };
    const withdraw = () => endIntention(exchange, { ...intention, status: "withdrawn" });
    return planIn(
      exchange,
      intention.symbol,
      ({ spec }, delivery) => checkIntentionTime(exchange, spec, delivery) ?? withdraw,
    );
  });
}
