// Colombo part 2, B4 and C2: each side enters a deal, and the two entries either match or are both cancelled.
import { nextId, type Plan } from "../../delivery/depot";
import type { Exchange } from "../../exchange";
import { plainDecimal } from "../../formats/decimals";
import { checkedAccount, checkedMember } from "../../members/checked";
import type { Account } from "../../members/member";
import { accountOf } from "../../members/membership";
import { checkAccess } from "../../members/own-trading";
import type { Refusal } from "../../refusal";
import { checkAccountStatus } from "../checks";
import { checkTrader } from "../clearing/standing";
import type { SecuritiesInputs } from "../command.schema";
import type { OtcEntry } from "../records.schema";
import { keep, tell } from "../register";
import { dealSchema, type Deal, type EntryFields } from "./otc.schema";
import { checkPerpetual, recordPerpetual } from "./perpetuals";
import * as repos from "./repos";

const DECIMALS = new Set(["purchasePrice", "repurchasePrice", "ratePercent", "price", "settlementValue", "yield"]);

/** "99.50" is "99.5", and a list of securities is the same in any order. */
function spelt(field: string, value: unknown): string {
  if (DECIMALS.has(field) && typeof value === "string") return plainDecimal(value);
  return JSON.stringify(Array.isArray(value) ? value.map((parcel) => JSON.stringify(parcel)).sort() : value);
}

function differingTerms(own: Deal, other: Deal): string[] {
  if (own.kind !== other.kind) return ["kind"];
  const theirs = new Map(Object.entries(dealSchema.parse(other)));
  const terms = Object.entries(dealSchema.parse(own));
  return terms
    .filter(([field, value]) => spelt(field, value) !== spelt(field, theirs.get(field)))
    .map(([field]) => field);
}

/** What one side can be told of its own entry. It says nothing of the other side's account. */
function checkSide(exchange: Exchange, account: Account, entry: EntryFields): Refusal | null {
  const { deal, other } = entry;
  const stopped = checkTrader(exchange, account.member) ?? checkAccountStatus(account, false);
  if (stopped) return stopped;
  if (other === account.id) return { code: "otc-parties" };
  switch (deal.kind) {
    case "agreement":
      return deal.signedOn > exchange.date ? { code: "repo-dates" } : repos.checkEligible(exchange, account);
    case "repo":
      return repos.checkRepo(exchange, account, other, deal);
    case "substitution":
      return repos.checkSubstitution(exchange, account, other, deal);
    case "roll-over":
      return repos.checkRollOver(exchange, account, other, deal);
    case "perpetual":
      return checkPerpetual(exchange, account, other, deal);
  }
}

/** B2: a repo is between two brokers' own accounts, or within one broker. */
function mayDeal({ deal }: OtcEntry, first: Account, second: Account): boolean {
  if (first.owner === second.owner) return false;
  return (
    deal.kind === "perpetual" ||
    first.member === second.member ||
    [first, second].every(({ kind }) => kind === "proprietary")
  );
}

function record(exchange: Exchange, { deal, reference }: OtcEntry, parties: [Account, Account]): void {
  switch (deal.kind) {
    case "agreement":
      return repos.recordAgreement(exchange, parties, reference, deal.signedOn);
    case "repo":
      return repos.recordRepo(exchange, parties, reference, deal);
    case "substitution":
      return repos.recordSubstitution(exchange, deal);
    case "roll-over":
      return repos.recordRollOver(exchange, deal);
    case "perpetual":
      return recordPerpetual(exchange, parties, deal);
  }
}

function pair(exchange: Exchange, earlier: OtcEntry, later: OtcEntry): void {
  const [first, second] = [checkedAccount(exchange, earlier.account), checkedAccount(exchange, later.account)];
  const differing = differingTerms(earlier.deal, later.deal);
  // Things may have changed since the first side entered it.
  const sound = differing.length === 0 && checkSide(exchange, first, earlier) === null && mayDeal(later, first, second);
  const status = sound ? "matched" : differing.length > 0 ? "mismatched" : "refused";
  for (const entry of [earlier, later]) keep(exchange, "otc-entry", { ...entry, status, differing });
  if (sound) return record(exchange, later, [first, second]);
  const { reference } = later;
  for (const member of new Set([first.member, second.member])) {
    tell(
      exchange,
      member,
      status === "refused"
        ? { kind: "otc-refused", reference }
        : { kind: "otc-mismatched", reference, fields: differing.join(" ") },
    );
  }
}

export function planEntry(
  exchange: Exchange,
  { member, account: id, other, reference, deal }: SecuritiesInputs["enter-otc"],
): Plan {
  const { register, rules } = exchange.securities;
  const [account, fields] = [accountOf(exchange, member, id), { account: id, other, reference, deal }];
  if (!rules.boards.includes("otc")) return { code: "board-closed", symbol: "OTC" };
  if (!account) return { code: "unknown-account", id };
  const refusal = checkAccess(account, exchange.origin.userId) ?? checkSide(exchange, account, fields);
  if (refusal) return refusal;
  return () => {
    const waiting = register.all("otc-entry", (entry) => entry.reference === reference);
    const own = waiting.find((entry) => entry.account === id)?.id ?? nextId(exchange);
    const entry: OtcEntry = { ...fields, id: own, member, date: exchange.date, status: "waiting", differing: [] };
    const counterpart = waiting.find((theirs) => theirs.account === other && theirs.other === id);
    if (counterpart) pair(exchange, counterpart, entry);
    else keep(exchange, "otc-entry", entry);
  };
}

export function planWithdrawal(exchange: Exchange, { member, id }: SecuritiesInputs["withdraw-otc"]): Plan {
  const entry = exchange.securities.register.find("otc-entry", id);
  return entry?.member === member
    ? () => void keep(exchange, "otc-entry", { ...entry, status: "withdrawn" })
    : { code: "no-longer-open" };
}

export function lapseEntries(exchange: Exchange): void {
  for (const entry of exchange.securities.register.all("otc-entry")) {
    keep(exchange, "otc-entry", { ...entry, status: "lapsed" });
    tell(exchange, checkedMember(exchange, entry.member), { kind: "otc-lapsed", reference: entry.reference });
  }
}
