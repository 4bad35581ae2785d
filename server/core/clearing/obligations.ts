// Reg. 23(1)(a)(ii) and 24: posts the day's results, and nets them by broker and by clearing member.
import { assert } from "../assert";
import type { Exchange } from "../exchange";
import { byId, type Account, type Member } from "../members/member";
import { least, most } from "../risk/valuation";
import { addCharges, exchangeTaxPaisa, noCharges, totalChargesPaisa } from "./charges";
import { EXCHANGE_HOLDER, post, postingsOf, sumPaisa, type Posting } from "./ledger";
import type { DayResult, Results } from "./settlement";

/** Each is what is received; negative if it is paid. */
export interface ObligationParts {
  markToMarketPaisa: bigint;
  premiumPaisa: bigint;
  chargesPaisa: bigint;
  taxPaisa: bigint;
  penaltiesPaisa: bigint;
  otherDuesPaisa: bigint;
}

export const OBLIGATION_PARTS = [
  "markToMarketPaisa",
  "premiumPaisa",
  "chargesPaisa",
  "taxPaisa",
  "penaltiesPaisa",
  "otherDuesPaisa",
] as const satisfies (keyof ObligationParts)[];

/** One member's own share of its clearing member's obligation. */
export interface BrokerObligation extends ObligationParts {
  date: string;
  member: string;
  clearer: string;
}

/** A clearing member's day. */
export interface NetObligation extends ObligationParts {
  member: string;
  /** The sum of the parts. */
  paisa: bigint;
  broughtForwardPaisa: bigint;
}

/** The same, with its margin on the positions that it takes into the next day. */
export interface Obligation extends NetObligation {
  date: string;
  dueDate: string;
  exposurePaisa: bigint;
  marginUsedPaisa: bigint;
  marginPayablePaisa: bigint;
}

type AccountResults = [Account, DayResult][];

const total = <Item>(items: readonly Item[], paisaOf: (item: Item) => bigint) =>
  items.reduce((sum, item) => sum + paisaOf(item), 0n);

function postResult(exchange: Exchange, broker: Member, results: AccountResults, kind: "mark-to-market" | "premium") {
  const postings = results.map(([{ id }, result]): Posting => ({ book: "account", holder: id, paisa: result[kind] }));
  const paisa = sumPaisa(postings);
  post(exchange, kind, exchange.date, [...postings, { book: "settlement", holder: broker.clearer.id, paisa: -paisa }]);
  return paisa;
}

function postCharges(exchange: Exchange, broker: Member, results: AccountResults) {
  const sum = noCharges();
  const debits = results.map(([account, { charges }]): Posting => {
    addCharges(sum, charges);
    account.brokerageDuePaisa += Number(charges.brokeragePaisa);
    account.taxDuePaisa += Number(charges.brokerageVatPaisa);
    if (charges.brokeragePaisa > 0n) exchange.changes.accounts.add(account);
    return { book: "account", holder: account.id, paisa: -totalChargesPaisa(charges) };
  });
  const [chargesPaisa, taxPaisa] = [sum.transactionChargePaisa, exchangeTaxPaisa(sum)];
  const collectedPaisa = chargesPaisa + taxPaisa;
  post(exchange, "charges", exchange.date, [
    ...debits,
    { book: "brokerage-income", holder: broker.id, paisa: sum.brokeragePaisa },
    { book: "broker-tax", holder: broker.id, paisa: sum.brokerageVatPaisa },
    ...postingsOf(collectedPaisa, ["settlement", broker.clearer.id], ["exchange-receivable", EXCHANGE_HOLDER]),
    { book: "exchange-income", holder: EXCHANGE_HOLDER, paisa: chargesPaisa },
    { book: "exchange-tax", holder: EXCHANGE_HOLDER, paisa: taxPaisa },
  ]);
  return { chargesPaisa: -chargesPaisa, taxPaisa: -taxPaisa };
}

function postBroker(exchange: Exchange, broker: Member, results: AccountResults): BrokerObligation {
  const { clearing } = broker;
  const obligation = {
    date: exchange.date,
    member: broker.id,
    clearer: broker.clearer.id,
    markToMarketPaisa: postResult(exchange, broker, results, "mark-to-market"),
    premiumPaisa: postResult(exchange, broker, results, "premium"),
    ...postCharges(exchange, broker, results),
    penaltiesPaisa: -clearing.penaltiesPaisa,
    otherDuesPaisa: -clearing.otherDuesPaisa,
  };
  clearing.penaltiesPaisa = clearing.otherDuesPaisa = 0n;
  exchange.changes.members.add(broker);
  exchange.changes.brokerObligations.push(obligation);
  return obligation;
}

/** Reg. 105(4): only this much of what it owes may ever be taken from its clients' margin. */
function clientsPayPaisa(clearer: Member, results: AccountResults): bigint {
  const clients = results.filter(([{ kind, member }]) => kind === "client" || member !== clearer);
  return total(
    clients,
    ([, { charges, ...result }]) =>
      charges.transactionChargePaisa + exchangeTaxPaisa(charges) - result["mark-to-market"] - result.premium,
  );
}

function netFor(exchange: Exchange, clearer: Member, byBroker: Map<Member, AccountResults>): NetObligation {
  const { clearing, risk } = clearer;
  const brokers = byId(byBroker.keys()).filter((broker) => broker.clearer === clearer);
  const shares = brokers.map((broker) => postBroker(exchange, broker, byBroker.get(broker) ?? []));
  const sum = (part: keyof ObligationParts) => total(shares, (share) => share[part]);
  const paisa = total(OBLIGATION_PARTS, sum);
  const broughtForwardPaisa = -clearing.owedPaisa;
  const clientsPaisa = total(brokers, (broker) => clientsPayPaisa(clearer, byBroker.get(broker) ?? []));
  clearing.owedPaisa -= paisa;
  const payablePaisa = most(clearing.owedPaisa, 0n);
  clearing.shortfallPaisa = least(clearing.shortfallPaisa, payablePaisa);
  clearing.clientsOwedPaisa = least(most(clearing.clientsOwedPaisa + clientsPaisa, 0n), payablePaisa);
  risk.state.duesPaisa = 0;
  exchange.changes.members.add(clearer);
  return {
    member: clearer.id,
    markToMarketPaisa: sum("markToMarketPaisa"),
    premiumPaisa: sum("premiumPaisa"),
    chargesPaisa: sum("chargesPaisa"),
    taxPaisa: sum("taxPaisa"),
    penaltiesPaisa: sum("penaltiesPaisa"),
    otherDuesPaisa: sum("otherDuesPaisa"),
    paisa,
    broughtForwardPaisa,
  };
}

/** Gives an obligation to each clearing member that had a result, dues or anything brought forward. */
export function postResults(exchange: Exchange, results: Results): NetObligation[] {
  const members = [...exchange.members.values()];
  const charged = members.filter(({ clearing }) => clearing.penaltiesPaisa !== 0n || clearing.otherDuesPaisa !== 0n);
  const byBroker = new Map<Member, AccountResults>(charged.map((member) => [member, []]));
  for (const entry of [...results].sort(([a], [b]) => (a.id < b.id ? -1 : 1))) {
    const own = byBroker.get(entry[0].member) ?? [];
    own.push(entry);
    byBroker.set(entry[0].member, own);
  }
  const owing = members.filter(({ clearing }) => clearing.owedPaisa !== 0n);
  const clearers = new Set([...owing, ...byBroker.keys()].map((member) => member.clearer));
  const obligations = byId(clearers).map((clearer) => netFor(exchange, clearer, byBroker));
  const marketPaisa = total(obligations, (net) => net.markToMarketPaisa + net.premiumPaisa);
  assert(marketPaisa === 0n, "what some accounts gain, others lose");
  return obligations;
}
