// Intentions, deliveries and defaults, as a party to them or the exchange sees them.
import { isDeepStrictEqual } from "node:util";
import { replacementPaisa, valuePaisa } from "@/server/core/delivery/settlement/fines";
import { invoicedPaisa } from "@/server/core/delivery/settlement/invoices";
import { paidLots } from "@/server/core/delivery/settlement/margin";
import type { Delivery, DeliveryDefault } from "@/server/core/delivery/settlement/records.schema";
import { paisaToTaka, takaToPaisa } from "@/server/core/formats/money";
import type { Reads } from "@/server/platform/database";
import type { Sources } from "../approvals/approvals";
import { pageOf } from "../lists";
import { listRecords, type DepotList } from "./listing";
import { partiesIn } from "./parties";
import { recordOf, recordsOf } from "./records";
import { owned, partyTo, type Sight } from "./sight";

/** Who must act next, and how. */
function stepsOf(delivery: Delivery) {
  const { status, receipts, lots, invoice } = delivery;
  if (status === "allocated") {
    const paid = paidLots(delivery) === lots;
    return { seller: receipts.length < lots ? ("pay-in" as const) : null, buyer: paid ? null : ("fund" as const) };
  }
  if (status !== "invoicing" || !invoice) return { seller: null, buyer: null };
  if (invoice.query?.clearedOn === null) return { seller: "mend" as const, buyer: "clear" as const };
  const buyer = invoice.buyer === null && invoice.number === null ? ("name-buyer" as const) : null;
  if (invoice.seller === null) return { seller: "name-seller" as const, buyer };
  if (invoice.number === null) return { seller: "issue" as const, buyer };
  return { seller: invoice.dispatch ? null : ("dispatch" as const), buyer };
}

async function describeDeliveries(database: Reads, sight: Sight, deliveries: readonly Delivery[]) {
  const partyOf = await partiesIn(
    database,
    sight,
    deliveries.flatMap(({ seller, buyer }) => [seller, buyer]),
  );
  return deliveries.map((delivery) => {
    const { instruction, deferred, receipts, ...shared } = delivery;
    const [seller, buyer, steps] = [partyOf(delivery.seller), partyOf(delivery.buyer), stepsOf(delivery)];
    return {
      ...shared,
      seller,
      buyer,
      value: paisaToTaka(takaToPaisa(delivery.lotValue) * BigInt(delivery.lots)),
      invoiced: paisaToTaka(invoicedPaisa(delivery)),
      goodsLots: receipts.length,
      moneyLots: paidLots(delivery),
      /** The buyer learns which they are when they become its own. */
      receipts: seller || delivery.settledOn !== null ? receipts : [],
      deferred: seller && deferred,
      steps: [seller && steps.seller, buyer && steps.buyer].filter((step) => step !== null),
    };
  });
}

export async function listDeliveries(database: Reads, sight: Sight, input: DepotList) {
  const { rows, total } = await listRecords(database, "delivery", sight, partyTo(sight), input);
  return { rows: await describeDeliveries(database, sight, rows), total };
}

async function describeDefaults(database: Reads, sight: Sight, defaults: readonly DeliveryDefault[]) {
  const partyOf = await partiesIn(
    database,
    sight,
    defaults.flatMap(({ account, counterparty }) => [account, counterparty]),
  );
  return defaults.map((record) => {
    const { id, status, cause, delivery, symbol, side, quantity, unit, price, settleOn, prices, pricedTo, chargedOn } =
      record;
    const { fine, margin, warned, repeated, wilfulQuantity, reason } = record;
    const defaulter = partyOf(record.account);
    return {
      ...{ id, status, cause, delivery, symbol, side, quantity, unit, price, settleOn, prices, pricedTo, chargedOn },
      defaulter,
      counterparty: partyOf(record.counterparty),
      value: paisaToTaka(valuePaisa(record)),
      replacement: paisaToTaka(replacementPaisa(record)),
      compensation: fine?.counterparty ?? null,
      /** The other side is not told of the defaulter's record. */
      conduct: defaulter && { fine, margin, warned, repeated, wilfulQuantity, reason },
    };
  });
}

export async function listDefaults(database: Reads, sight: Sight, input: DepotList) {
  const { rows, total } = await listRecords(database, "default", sight, partyTo(sight), input);
  return { rows: await describeDefaults(database, sight, rows), total };
}

export async function deliveryIn(database: Reads, sight: Sight, id: number) {
  const delivery = await recordOf(database, "delivery", id, partyTo(sight));
  const failures = await recordsOf(database, "default", {
    record: { path: ["delivery"], equals: id },
    AND: partyTo(sight),
  });
  const [[described], defaults] = await Promise.all([
    describeDeliveries(database, sight, [delivery]),
    describeDefaults(database, sight, failures),
  ]);
  return described && { ...described, defaults };
}

export async function listIntentions(database: Reads, sight: Sight, input: DepotList) {
  const { rows, total } = await listRecords(
    database,
    "intention",
    sight,
    { ...owned(sight), AND: partyTo(sight) },
    input,
  );
  const partyOf = await partiesIn(
    database,
    sight,
    rows.map(({ account }) => account),
  );
  return { rows: rows.map(({ account, ...intention }) => ({ ...intention, holder: partyOf(account) })), total };
}

/** An allocation's terms and result, and whether drawing it again from its seed gives the same. */
export async function repeatedDraw({ database, engine }: Sources, id: number) {
  const { terms, pairs, ...draw } = await recordOf(database, "draw", id);
  const accounts = [...terms.longs, ...terms.tenders, ...terms.untendered].map(({ account }) => account);
  const [again, partyOf] = await Promise.all([
    engine.read("repeatDraw", terms),
    partiesIn(database, { of: "exchange" }, accounts),
  ]);
  const lotsOf = (offers: { account: string; lots: number }[], account: string) =>
    offers.reduce((sum, offer) => sum + (offer.account === account ? offer.lots : 0), 0);
  const taken = pairs.map(({ buyer: account, lots }) => ({ account, lots }));
  const buyers = terms.longs.map(({ account, lots }) => ({
    account,
    name: partyOf(account)?.name ?? account,
    lots,
    askedLots: lotsOf(terms.asks, account),
    allocatedLots: lotsOf(taken, account),
  }));
  return { ...draw, seed: terms.seed, buyers, same: isDeepStrictEqual(again, pairs) };
}

export async function listPositions({ engine }: Sources, sight: Sight, input: DepotList) {
  if (sight.of === "provider") return { rows: [], total: 0 };
  const positions = await engine.read("deliveryPositions", { member: sight.of === "holder" ? sight.memberId : null });
  const wanted = positions.filter(({ account, name, symbol }) => {
    const matches = `${account} ${name} ${symbol}`.toLowerCase().includes(input.search.toLowerCase());
    return matches && (sight.accountId ?? account) === account;
  });
  return pageOf(wanted, input);
}
