// Annexure A and reg. 69(1)(d): a fine is the schedule's, goes to the investors' fund, and comes back at most once.
import assert from "node:assert/strict";
import { paisaOf, percentOf, sum, Tally } from "./figures";

const SCHEDULE = {
  "other-books": () => 500_000,
  kyc: ({ count }) => count * 1_000_000,
  "funds-not-segregated": ({ base }) => Math.max(percentOf(paisaOf(base), "1"), 2_500_000),
};

export class FineAuditor {
  /** What stands of each fine. */
  standing = new Tally();

  check({ command, events, after }) {
    const charged = new Tally();
    if (command.type === "clearing.levy" && command.levy === "penalty") {
      charged.add(command.member, paisaOf(command.amount) * (command.refund ? -1 : 1));
    }
    for (const { type, member, fine, fineId, relief, amount } of events) {
      if (type === "fine-imposed") {
        const paisa = paisaOf(fine.assessment.amount);
        assert.equal(
          paisa,
          SCHEDULE[fine.breach.violation]?.(fine.breach) ?? paisa,
          `fine ${fine.id} is the schedule's`,
        );
        this.standing.add(fine.id, paisa);
        charged.add(member, paisa);
      } else if (type === "fine-relieved") {
        const left = this.standing.add(fineId, -paisaOf(amount)).of(fineId);
        assert(relief === "reversal" ? left === 0 : left >= 0, `fine ${fineId} is left at ${left}`);
        charged.add(member, -paisaOf(amount));
      }
    }
    const lines = events
      .filter(({ type, kind }) => type === "posted" && kind === "penalty")
      .flatMap(({ postings }) => postings);
    const linesIn = (name) => lines.filter(({ book }) => book === name);
    charged.expect(
      Tally.from(linesIn("member-funds").map(({ holder, amount }) => [holder, -paisaOf(amount)])),
      "Fines of",
    );
    const intoFund = sum(linesIn("protection-fund").map(({ amount }) => paisaOf(amount)));
    assert.equal(intoFund, sum([...charged.values()]), "fines go to the investors' fund");
    const kept = after.fines.map(({ fine, relievedPaisa }) => [
      fine.id,
      paisaOf(fine.assessment.amount) - Number(relievedPaisa),
    ]);
    this.standing.expect(Tally.from(kept), "What stands of fine");
  }
}
