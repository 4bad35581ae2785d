// Reg. 25(9)(c) and 105(4): a broker takes from its clients' bank account only what it has earned or put in.
import assert from "node:assert/strict";
import { balanceOf, paisaOf, sum, Tally } from "./figures";

export class ClientMoneyAuditor {
  /** By broker. */
  inBank = new Tally();
  /** The broker's own money in that account, by the client because of whom it is there. */
  brokers = new Tally();

  constructor(private readonly settlement) {}

  check({ command, events, after }) {
    const accountOf = (id) => after.accounts.find((account) => account.id === id);
    for (const event of events) this.hear(event, accountOf);
    const banks = after.members.map(({ id }) => [id, -balanceOf(after, "client-bank", id)]);
    this.inBank.expect(Tally.from(banks), "Client bank account of");
    const dues = after.accounts.map((one) => [
      one.id,
      one.brokerageDuePaisa + one.taxDuePaisa + one.penaltiesDuePaisa + one.debitMetPaisa,
    ]);
    this.brokers.expect(Tally.from(dues), "The broker's money, for client");
    if (command.movement?.direction === "withdrawal") {
      const { cashPaisa, usedPaisa, realisedPaisa, orderMarginPaisa } = accountOf(command.movement.account);
      const margin = usedPaisa - Math.max(-realisedPaisa, 0) + orderMarginPaisa;
      assert(cashPaisa >= margin, "a withdrawal leaves the margin");
    }
  }

  hear(event, accountOf) {
    const { type, member, account } = event;
    const paisa = paisaOf(event.amount);
    if (type === "cash-moved" && accountOf(account).kind === "client") this.inBank.add(member, paisa);
    if (type === "debit-met") this.inBank.add(member, paisa);
    if (type === "debit-met" || type === "penalty-passed-on") this.brokers.add(account, paisa);
    if (type === "client-moved") this.inBank.add(member, -paisa).add(accountOf(event.to).member, paisa);
    if (type === "day-closed") for (const [id, charged] of this.settlement.brokerage) this.brokers.add(id, charged);
    if (type === "client-money-transferred") {
      for (const { account: id, brokerage, tax, penalties, debit } of event.lines) {
        const taken = sum([brokerage, tax, penalties, debit].map(paisaOf));
        this.inBank.add(member, -taken);
        this.brokers.add(id, -taken);
        const unpaid = Math.max(-accountOf(id).cashPaisa, 0);
        assert(
          this.brokers.of(id) >= unpaid,
          `${member} has taken what ${id} has not paid, out of other clients' money`,
        );
      }
    }
    if (
      type === "posted" &&
      event.kind === "charges-refunded" &&
      event.postings.some(({ book }) => book === "brokerage-income")
    ) {
      const lineIn = (name) => event.postings.find(({ book }) => book === name);
      const [{ holder: id, amount }, putBack] = [lineIn("account"), -paisaOf(lineIn("client-bank")?.amount ?? 0)];
      this.inBank.add(accountOf(id).member, putBack);
      this.brokers.add(id, putBack - paisaOf(amount));
      assert(this.brokers.of(id) >= 0, `${id}'s brokerage is given back out of other clients' money`);
    }
  }
}
