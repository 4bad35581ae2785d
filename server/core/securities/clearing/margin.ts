// TREC 3 to 5, and 6(5): what a broker's purchases need, and what it has lodged against them.
import { EXCHANGE_HOLDER, post, postingsOf } from "../../clearing/ledger";
import { nextId, type Plan } from "../../delivery/depot";
import type { Exchange } from "../../exchange";
import { Exact } from "../../formats/decimals";
import { paisaToTaka, percentOfPaisa, TAKA, takaToPaisa } from "../../formats/money";
import { addDays, addMonths, weekdayOf } from "../../formats/time";
import { checkedAccount, checkedMember } from "../../members/checked";
import type { Member } from "../../members/member";
import { accountOf, brokerNamed } from "../../members/membership";
import type { Refusal } from "../../refusal";
import { least, most } from "../../risk/valuation";
import type { SecuritiesInputs } from "../command.schema";
import { checkedSecurity, checkFree, lock, securityNamed } from "../holdings";
import type { Instrument, SecuritiesRecords } from "../records.schema";
import { keep, tell, traderOf } from "../register";
import type { Rules } from "../rules.schema";
import type { Security } from "../security";
import { currencySchema } from "../security.schema";
import { fundsPaisa } from "./money";

/** 4(3), slab by slab. */
export function marginSlabs({ freeLimit, marginSlabs: slabs }: Rules, exposurePaisa: bigint) {
  const additionalPaisa = exposurePaisa - takaToPaisa(freeLimit);
  return slabs.map(({ above, percent }, place) => {
    const next = slabs[place + 1];
    const topPaisa = next ? least(additionalPaisa, takaToPaisa(next.above)) : additionalPaisa;
    const paisa = most(topPaisa - takaToPaisa(above), 0n);
    return { percent, paisa, marginPaisa: percentOfPaisa(paisa, percent) };
  });
}

export function todaysMarginPaisa({ securities }: Exchange, member: Member): bigint {
  const { rules } = securities;
  const exposurePaisa = securities.totals.get(member)?.exposurePaisa ?? 0n;
  return marginSlabs(rules, exposurePaisa).reduce((sum, slab) => sum + slab.marginPaisa, 0n);
}

/** The limit is a day's, so margin must meet the most that any one unsettled day needs. */
export function requiredPaisa(exchange: Exchange, member: Member): bigint {
  if (!exchange.securities.rules.trecMargin) return 0n;
  const carried = traderOf(exchange, member).carriedMargins.map(({ amount }) => takaToPaisa(amount));
  return carried.reduce((a, b) => most(a, b), todaysMarginPaisa(exchange, member));
}

/** 5(1)(g). A week begins on Sunday. With no trade in it, the price is the previous close. */
export function lastWeeksLow({ date }: Exchange, { listing, main: { day } }: Security): string {
  const thisWeek = addDays(date, -weekdayOf(date));
  const lows = listing.lows.filter((low) => low.date < thisWeek && low.date >= addDays(thisWeek, -7));
  return lows.length > 0 ? Exact.min(...lows.map(({ price }) => price)).toFixed() : day.scale.toPrice(day.baseTicks);
}

/** 5(5): a guarantee counts only while its verification is recent. */
export function verifyBy({ securities }: Exchange, { pledge, verifiedOn }: Instrument): string | null {
  return pledge.kind === "guarantee" ? addMonths(verifiedOn, securities.rules.verificationMonths) : null;
}

/** 5(1) and 5(3): its value, and what that counts for. */
export function worthOf(exchange: Exchange, instrument: Instrument): { valuePaisa: bigint; countedPaisa: bigint } {
  const { pledge } = instrument;
  const { listedPercent, instrumentPercent } = exchange.securities.rules;
  if (pledge.kind === "listed") {
    const security = checkedSecurity(exchange, pledge.symbol);
    const lotPaisa = new Exact(lastWeeksLow(exchange, security)).times(security.terms.debt?.faceValue ?? 100);
    const valuePaisa = percentOfPaisa(BigInt(lotPaisa.times(pledge.lots).toFixed(0)), listedPercent, "down");
    return { valuePaisa, countedPaisa: percentOfPaisa(valuePaisa, instrumentPercent, "down") };
  }
  const valuePaisa = takaToPaisa(pledge.value);
  const lapsed = [pledge.expiresOn, verifyBy(exchange, instrument)].some(
    (date) => date !== null && date < exchange.date,
  );
  return { valuePaisa, countedPaisa: lapsed ? 0n : percentOfPaisa(valuePaisa, instrumentPercent, "down") };
}

export function instrumentsOf({ securities }: Exchange, member: Member): Instrument[] {
  return securities.register.all("instrument", (instrument) => instrument.member === member.id);
}

export const marginCashPaisa = ({ ledger }: Exchange, member: Member) => ledger.paisaOf("trec-margin", member.id);

/** 5(4): cash counts twice. */
export function coverPaisa(exchange: Exchange, member: Member): bigint {
  const cashPaisa = marginCashPaisa(exchange, member) * BigInt(exchange.securities.rules.cashTimes);
  return instrumentsOf(exchange, member).reduce((sum, each) => sum + worthOf(exchange, each).countedPaisa, cashPaisa);
}

/** Whether the clearing house holds anything of a broker's, or is owed anything by it. */
export function hasSecuritiesMoney(exchange: Exchange, member: Member): boolean {
  const hasFunds = currencySchema.options.some((currency) => fundsPaisa(exchange, member, currency) !== 0n);
  return hasFunds || marginCashPaisa(exchange, member) > 0n || instrumentsOf(exchange, member).length > 0;
}

function moveCash(exchange: Exchange, member: Member, paisa: bigint, reference: string): void {
  post(
    exchange,
    "trec-margin",
    reference,
    postingsOf(paisa, ["trec-margin", member.id], ["securities-bank", EXCHANGE_HOLDER]),
  );
  exchange.securities.toReview.add(member);
}

export function planMarginDeposit(
  exchange: Exchange,
  { member: id, amount, reference }: SecuritiesInputs["deposit-margin"],
): Plan {
  const member = brokerNamed(exchange, id);
  return "code" in member ? member : () => moveCash(exchange, member, takaToPaisa(amount), reference);
}

export function planPledge(exchange: Exchange, { member: id, pledge, reference }: SecuritiesInputs["pledge"]): Plan {
  const [member, { date }] = [brokerNamed(exchange, id), exchange];
  if ("code" in member) return member;
  const record = () => {
    keep(exchange, "instrument", {
      id: nextId(exchange),
      member: id,
      pledge,
      reference,
      date,
      verifiedOn: date,
      status: "held",
    });
    exchange.securities.toReview.add(member);
  };
  if (pledge.kind !== "listed")
    return pledge.expiresOn !== null && pledge.expiresOn < date ? { code: "date-past", date } : record;
  const [security, account] = [securityNamed(exchange, pledge.symbol), accountOf(exchange, id, pledge.account)];
  if ("code" in security) return security;
  if (account?.kind !== "proprietary") return { code: "not-own-account" };
  if (security.terms.currency !== TAKA) return { code: "collateral-not-accepted" };
  return (
    checkFree(security, account, pledge.lots) ??
    (() => {
      lock(exchange, security.holdingOf(account), pledge.lots);
      record();
    })
  );
}

export function planVerification(exchange: Exchange, { id }: SecuritiesInputs["verify-instrument"]): Plan {
  const instrument = exchange.securities.register.find("instrument", id);
  if (!instrument) return { code: "no-longer-open" };
  return () => {
    keep(exchange, "instrument", { ...instrument, verifiedOn: exchange.date });
    exchange.securities.toReview.add(checkedMember(exchange, instrument.member));
  };
}

export function letGo(exchange: Exchange, instrument: Instrument, status: "refunded" | "realised"): void {
  const { pledge } = instrument;
  if (pledge.kind === "listed") {
    lock(
      exchange,
      checkedSecurity(exchange, pledge.symbol).holdingOf(checkedAccount(exchange, pledge.account)),
      -pledge.lots,
    );
  }
  keep(exchange, "instrument", { ...instrument, status });
  exchange.securities.toReview.add(checkedMember(exchange, instrument.member));
}

type Wanted = Pick<SecuritiesRecords["refund"], "amount" | "instrument">;

/** Only margin that is not in use can go back, and none to a broker in default. */
function checkRefund(exchange: Exchange, member: Member, wanted: Wanted): Refusal | null {
  const instrument = instrumentsOf(exchange, member).find(({ id }) => id === wanted.instrument);
  const [paisa, cashPaisa] = [takaToPaisa(wanted.amount ?? "0"), marginCashPaisa(exchange, member)];
  if (wanted.instrument !== null && !instrument) return { code: "no-longer-open" };
  if (traderOf(exchange, member).inDefault) return { code: "securities-suspended", cause: "default" };
  if (paisa > cashPaisa) return { code: "funds-not-free", money: paisaToTaka(cashPaisa), currency: TAKA };
  const lostPaisa = instrument
    ? worthOf(exchange, instrument).countedPaisa
    : paisa * BigInt(exchange.securities.rules.cashTimes);
  const neededPaisa = requiredPaisa(exchange, member);
  return lostPaisa > 0n && coverPaisa(exchange, member) - lostPaisa < neededPaisa
    ? { code: "margin-in-use", amount: paisaToTaka(neededPaisa) }
    : null;
}

export function planRefundRequest(exchange: Exchange, input: SecuritiesInputs["ask-refund"]): Plan {
  const member = brokerNamed(exchange, input.member);
  if ("code" in member) return member;
  const wanted =
    "amount" in input ? { amount: input.amount, instrument: null } : { amount: null, instrument: input.instrument };
  const request = {
    ...wanted,
    member: member.id,
    date: exchange.date,
    askedAt: exchange.now,
    status: "asked",
  } as const;
  return (
    checkRefund(exchange, member, wanted) ?? (() => void keep(exchange, "refund", { ...request, id: nextId(exchange) }))
  );
}

export function planRefund(exchange: Exchange, { id, refund }: SecuritiesInputs["decide-refund"]): Plan {
  const { register } = exchange.securities;
  const request = register.find("refund", id);
  if (!request) return { code: "no-longer-open" };
  const member = checkedMember(exchange, request.member);
  return (
    (refund ? checkRefund(exchange, member, request) : null) ??
    (() => {
      if (refund && request.amount !== null) moveCash(exchange, member, -takaToPaisa(request.amount), `Refund ${id}`);
      if (refund && request.instrument !== null)
        letGo(exchange, register.get("instrument", request.instrument), "refunded");
      keep(exchange, "refund", { ...request, status: refund ? "refunded" : "retained" });
      tell(exchange, member, { kind: "trec-margin-refund", outcome: refund ? "refunded" : "retained" });
    })
  );
}
