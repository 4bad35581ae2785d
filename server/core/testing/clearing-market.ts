// What the tests of the clearing house add to the test market: a bank that is told what to pay.
import { NO_CHARGES } from "../clearing/charges.schema";
import { paisaToTaka } from "../formats/money";
import { reason, RiskMarket } from "./risk-market";
import { session } from "./test-market";

/** A lot is worth Tk 1 lakh, gains Tk 100 a tick, and needs Tk 8,000 of initial margin and Tk 1,000 more. */
export const BIG_LOT = { contractSize: "100", band: null, maxOrderLots: 100_000 };

export const CRORE = 10_000_000;

export function tariff(from, rates) {
  return { type: "clearing.set-tariff", tariff: { from, ...NO_CHARGES, ...rates } };
}

export function intoFund(fund, amount, entry = "exchange-contribution") {
  return { type: "clearing.enter-in-fund", fund, entry, amount: String(amount), reference: "Bank" };
}

export function declaration(member, associates = []) {
  return { type: "clearing.declare-defaulter", member, associates, reason };
}

export class ClearingMarket extends RiskMarket {
  constructor({ settings, contract, ...options } = {}) {
    const clearing = { bankFiles: true, morningStates: true, ...settings };
    super({ cash: "1000000000", ...options, contract: { ...BIG_LOT, ...contract }, settings: clearing });
  }

  /** A balance in taka. */
  book(book, holder = "exchange") {
    return Number(paisaToTaka(this.exchange.ledger.paisaOf(book, holder)));
  }

  instruction(member, kind) {
    const { date, instructions } = this.exchange;
    return [...instructions.values()].find((one) => one.date === date && one.member === member && one.kind === kind);
  }

  /** The bank's reply: by default, in full. */
  reply(member, kind, taka) {
    const { id, paisa } = this.instruction(member, kind);
    const paid = taka === undefined ? paisaToTaka(paisa) : String(taka);
    return { type: "clearing.take-replies", replies: [{ instruction: id, paid, reference: "" }] };
  }

  pay(member, kind = "pay-in", taka = undefined) {
    return this.do(this.reply(member, kind, taka));
  }

  open() {
    return this.do(session("regular"));
  }

  /** Asha, at A, buys dear from Bela and sells back cheap, so that A owes this much for the day and holds nothing. */
  lose(taka, loser = "asha") {
    const lots = taka / 10_000;
    this.trade(loser, "bela", lots, "1100");
    this.trade("bela", loser, lots, "1000");
  }

  /** Closes the day at this price, which trades between two other brokers set. */
  closeAt(price) {
    if (!this.exchange.accounts.has("C")) for (const id of ["C", "D"]) this.addBroker(id);
    this.tickTo(this.exchange.now + 3_600_000);
    this.trade("C", "D", 1, price);
    this.trade("D", "C", 1, price);
    return this.closeDay();
  }

  standing(member = "A") {
    return this.view("clearingMember", { member }).standing;
  }

  /** The latest obligation of a member. */
  obligation(member = "A") {
    return this.exchange.changes.obligations.findLast((obligation) => obligation.member === member);
  }
}
