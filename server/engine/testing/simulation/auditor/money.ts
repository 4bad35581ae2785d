// The ledger, the exchange's bank account, the funds, and the order of the waterfall.
import assert from "node:assert/strict";
import { balanceOf, paisaOf, percentOf, sum, Tally } from "./figures";

/** What the exchange holds for others can never be overdrawn. */
const HELD = ["margin-deposit", "client-margin-deposit", "base-deposit", "provider-deposit", "provider-cover"];
const NEVER_NEGATIVE = [...HELD, "guarantee-fund", "protection-fund", "guarantee-debt", "protection-debt"];
const EXCHANGE_BOOKS = [
  ...[...HELD, "provider-rent", "guarantee-fund", "protection-fund", "exchange-income", "exchange-tax"],
  ...["delivery-money", "deferred-settlement", "exchange-receivable", "exchange-bank"],
];

const lodged = ({ action, amount }) => ({ "deposit-cash": 1, "withdraw-cash": -1 })[action] * paisaOf(amount) || 0;

/** Reg. 86: a call for the guarantee fund costs 0.10% for each day that it is late. */
function withInterest({ kind, paisa, dueOn }, date) {
  const daysLate =
    kind === "guarantee-contribution" ? Math.max((Date.parse(date) - Date.parse(dueOn)) / 86_400_000, 0) : 0;
  return Number(paisa) + percentOf(Number(paisa) * daysLate, "0.1");
}

/** The money that a command says has really come into the exchange's bank account, or left it. */
function bankedBy(command, before) {
  const paisa = paisaOf(command.amount);
  switch (command.type) {
    case "risk.move-collateral":
    case "delivery.move-deposit":
      return lodged(command.movement);
    case "delivery.accredit-provider":
      return lodged(command.deposit);
    case "clearing.enter-in-fund":
      return command.entry === "fund-expense" ? -paisa : paisa;
    case "clearing.realise-collateral":
    case "clearing.recover":
      return paisa;
    case "clearing.compensate":
      return -paisa;
    case "clearing.pay-demand":
      return command.reference === null
        ? 0
        : withInterest(
            before.demands.find(({ id }) => id === command.demandId),
            before.date,
          );
    case "clearing.take-replies":
      return sum(
        command.replies.map(({ instruction, paid }) => {
          const { kind = "", paidPaisa = Infinity } = before.instructions.find(({ id }) => id === instruction) ?? {};
          return Math.max(paisaOf(paid) - Number(paidPaisa), 0) * (kind.endsWith("pay-out") ? -1 : 1);
        }),
      );
    default:
      return 0;
  }
}

export class MoneyAuditor {
  banked = 0;

  constructor(private readonly seen) {}

  check({ command, events, before, after }) {
    const entries = events.filter(({ type }) => type === "posted");
    this.seen(...entries.map(({ kind }) => `posted ${kind}`));
    const rent = entries.filter(({ kind }) => kind === "rent-paid").flatMap(({ postings }) => postings);
    this.banked +=
      bankedBy(command, before) +
      sum(rent.filter(({ book }) => book === "provider-rent").map(({ amount }) => paisaOf(amount)));
    assert.equal(
      0 - balanceOf(after, "exchange-bank"),
      this.banked,
      "the exchange's bank account is what came in, less what left",
    );

    const balances = Object.entries(after.balances).map(([name, paisa]) => [...name.split(" "), paisa]);
    const books = Tally.from(balances.map(([book, , paisa]) => [book, paisa]));
    assert.equal(sum(EXCHANGE_BOOKS.map((book) => books.of(book))), 0, "the exchange's own books balance");
    assert.equal(books.of("settlement") + books.of("exchange-receivable"), 0, "the exchange is owed what members owe");
    for (const [book, holder, paisa] of balances) {
      assert(paisa >= 0n || !NEVER_NEGATIVE.includes(book), `${book} of ${holder} is overdrawn`);
    }
    for (const member of after.members) this.checkStanding(member, before, after);
    if (command.type === "clearing.apply-waterfall") this.checkWaterfall(command.member, before, after);
  }

  checkStanding({ id, clearing, risk }, before, after) {
    const own = after.instructions.filter(({ member }) => member === id);
    const going = sum(own.filter(({ kind }) => kind.endsWith("pay-out")).map(({ paisa }) => paisa));
    const standing = Number(clearing.owedPaisa) + risk.state.duesPaisa - going;
    assert.equal(balanceOf(after, "settlement", id), standing, `${id}'s standing with the clearing house`);
    assert(clearing.shortfallPaisa <= Math.max(Number(clearing.owedPaisa), 0), `${id} is short of more than it owes`);
    const fresh = own.filter(
      (one) => one.kind === "pay-out" && !before.instructions.some((known) => known.id === one.id),
    );
    const barred = clearing.defaultedOn !== null || balanceOf(after, "guarantee-debt", id) > 0;
    assert(!barred || fresh.length === 0, `${id} is paid out while in default, or in debt to the fund`);
  }

  /** Reg. 34(1) and 105(4). */
  checkWaterfall(id, before, after) {
    const [was, is] = [before, after].map(({ members }) => members.find((member) => member.id === id));
    let left = Number(was.clearing.shortfallPaisa);
    let stopped = false;
    for (const [book, holder, pool] of [
      ["margin-deposit", id, "own"],
      ["client-margin-deposit", id, "clients"],
      ["base-deposit", id, "base"],
      ["guarantee-fund", "exchange"],
    ]) {
      const wanted = stopped ? 0 : Math.min(left, pool === "clients" ? Number(was.clearing.clientsOwedPaisa) : left);
      const taken = Math.min(wanted, balanceOf(before, book, holder));
      assert.equal(
        balanceOf(before, book, holder) - balanceOf(after, book, holder),
        taken,
        `the waterfall's share from ${book}`,
      );
      left -= taken;
      stopped ||= taken < wanted && was.risk.collateral.some((item) => item.pool === pool && item.status === "held");
      if (taken > 0) this.seen(`waterfall reached ${book}`);
      if (!pool) assert.equal(balanceOf(after, "guarantee-debt", id) - balanceOf(before, "guarantee-debt", id), taken);
    }
    assert.equal(Number(is.clearing.shortfallPaisa), left, "what the waterfall leaves");
  }
}
