// Reg. 107: imposing fines and giving them back. Reg. 69(1)(d): none concerns settlement, so all go to investors' fund.
import { assert } from "../assert";
import { checkLevy, levy } from "../clearing/dues";
import type { Exchange } from "../exchange";
import { paisaToTaka, takaToPaisa } from "../formats/money";
import { addMonths, financialYearStart } from "../formats/time";
import type { Refusal } from "../refusal";
import { assess, countedFrom, instancesIn } from "./assessment";
import type { Assessment, BreachFacts, ComplianceCommand, Fine, Imposition, Relief, Sighting } from "./fine.schema";

export interface StandingFine {
  readonly fine: Fine;
  relievedPaisa: bigint;
  reversed: boolean;
}

/** A fine can be relieved until the financial year after its own has ended. Then it leaves memory. */
export function finesKeptFrom(date: string): string {
  return addMonths(financialYearStart(date), -12);
}

export function forgetOldFines({ fines, date }: Exchange): void {
  const from = finesKeptFrom(date);
  for (const { fine } of fines.values()) if (fine.date < from) fines.delete(fine.id);
}

function finesOf({ fines }: Exchange, member: string): StandingFine[] {
  return [...fines.values()].filter(({ fine }) => fine.member === member);
}

/** Each in turn, so that one counts toward the next. */
export function assessBreaches(
  exchange: Exchange,
  { member, breaches }: { member: string; breaches: BreachFacts[] },
): Assessment[] | Refusal {
  const { date, settings } = exchange;
  const counted: BreachFacts[] = finesOf(exchange, member)
    .filter(({ fine, reversed }) => !reversed && fine.date >= countedFrom(fine.breach.violation, date))
    .map(({ fine }) => fine.breach);
  const assessments: Assessment[] = [];
  for (const breach of breaches) {
    const alike = counted.filter(({ violation }) => violation === breach.violation);
    const earlier = alike.reduce((sum, one) => sum + instancesIn(one), 0);
    const assessment = assess(breach, earlier, settings.fewInstances);
    if ("code" in assessment) return assessment;
    assessments.push(assessment);
    counted.push(breach);
  }
  return assessments;
}

export function totalOf(assessments: Assessment[]): string {
  return paisaToTaka(assessments.reduce((sum, { amount }) => sum + takaToPaisa(amount), 0n));
}

function checkRepeat(exchange: Exchange, { member, breaches, matter }: Imposition): Refusal | null {
  const violations = breaches.map(({ violation }) => violation);
  if (matter === undefined) {
    // Every close is checked against the limits, so an officer's fine for one could only be a second.
    const seen = violations.includes("position-limit") && exchange.settings.automaticFines.includes("position-limit");
    return seen ? { code: "fined-automatically" } : null;
  }
  const same = ({ fine }: StandingFine) => fine.matter === matter && violations.includes(fine.breach.violation);
  return finesOf(exchange, member).some(same) ? { code: "already-fined" } : null;
}

function checkImposition(exchange: Exchange, terms: Imposition): Refusal | null {
  const member = exchange.members.get(terms.member);
  if (!member) return { code: "unknown-member", id: terms.member };
  if (member.membership.surrenderedOn !== null) return { code: "surrendered", name: member.name };
  if ((terms.date ?? exchange.date) !== exchange.date) return { code: "not-business-date", date: exchange.date };
  const assessments = checkRepeat(exchange, terms) ?? assessBreaches(exchange, terms);
  if ("code" in assessments) return assessments;
  const amount = totalOf(assessments);
  if (terms.quoted !== undefined && terms.quoted !== amount) return { code: "fine-changed", amount };
  return checkLevy(exchange, { member: member.id, levy: "penalty", amount, refund: false, reason: "" });
}

function charge(exchange: Exchange, fine: Fine, paisa: bigint): void {
  const member = exchange.members.get(fine.member);
  assert(member, "a fine has its member");
  levy(exchange, member, "penalty", paisa, `Fine ${fine.id}`);
}

export function impose(exchange: Exchange, terms: Imposition, sightings: Sighting[] = []): Refusal | null {
  const assessments = checkImposition(exchange, terms) ?? assessBreaches(exchange, terms);
  if ("code" in assessments) return assessments;
  const { member, matter = null, caseId = null, inspectionId = null } = terms;
  for (const [index, breach] of terms.breaches.entries()) {
    const [id, assessment] = [++exchange.counters.fine, assessments[index]];
    assert(assessment, "each breach is assessed");
    const fine = { id, member, date: exchange.date, breach, sightings, assessment, matter, caseId, inspectionId };
    const standing = { fine, relievedPaisa: 0n, reversed: false };
    exchange.fines.set(id, standing);
    exchange.changes.fines.add(standing);
    exchange.emit({ type: "fine-imposed", member, fine });
    charge(exchange, fine, takaToPaisa(assessment.amount));
  }
  return null;
}

function reliefOf(exchange: Exchange, terms: Relief): { standing: StandingFine; paisa: bigint } | Refusal {
  const standing = exchange.fines.get(terms.fineId);
  const member = exchange.members.get(terms.member);
  if (!member || standing?.fine.member !== member.id || standing.reversed) return { code: "fine-closed" };
  if (member.membership.surrenderedOn !== null) return { code: "surrendered", name: member.name };
  const leftPaisa = takaToPaisa(standing.fine.assessment.amount) - standing.relievedPaisa;
  const waiver = terms.relief === "waiver";
  const paisa = waiver && terms.amount !== undefined ? takaToPaisa(terms.amount) : leftPaisa;
  if (paisa > leftPaisa || (waiver && paisa === 0n)) return { code: "more-than-fine", amount: paisaToTaka(leftPaisa) };
  const refund = { member: member.id, levy: "penalty", amount: paisaToTaka(paisa), refund: true, reason: "" } as const;
  return checkLevy(exchange, refund) ?? { standing, paisa };
}

function relieve(exchange: Exchange, terms: Relief): Refusal | null {
  const found = reliefOf(exchange, terms);
  if ("code" in found) return found;
  const [{ standing, paisa }, { member, fineId, relief, reason }] = [found, terms];
  standing.relievedPaisa += paisa;
  standing.reversed = relief === "reversal";
  exchange.changes.fines.add(standing);
  exchange.emit({ type: "fine-relieved", member, fineId, relief, amount: paisaToTaka(paisa), reason });
  charge(exchange, standing.fine, -paisa);
  return null;
}

export function foreseeCompliance(exchange: Exchange, command: ComplianceCommand): Refusal | null {
  if (command.type === "compliance.impose") return checkImposition(exchange, command);
  const found = reliefOf(exchange, command);
  return "code" in found ? found : null;
}

export function dispatchCompliance(exchange: Exchange, command: ComplianceCommand): Refusal | null {
  return command.type === "compliance.impose" ? impose(exchange, command) : relieve(exchange, command);
}
