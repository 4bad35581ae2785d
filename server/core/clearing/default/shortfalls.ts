// Reg. 22(10) and 34(2): what follows when a pay-in is not met.
import type { Exchange } from "../../exchange";
import { paisaToTaka, percentOfPaisa, takaToPaisa } from "../../formats/money";
import { addDays } from "../../formats/time";
import type { Member } from "../../members/member";
import { setSuspension, suspend } from "../../members/membership";
import { raiseAlert } from "../../risk/alerts";
import { revalueMember } from "../../risk/collateral";
import { most } from "../../risk/valuation";
import { outstandingPaisa } from "../bank/instructions";
import { levy } from "../dues";
import { sumPaisa } from "../ledger";

export function isRecent({ date, settings }: Exchange, day: string): boolean {
  return day > addDays(date, -settings.defaultDays);
}

/** The deposit or the higher margin lasts a month from the latest shortfall. Only a risk officer lifts the mode. */
function takeMeasures(exchange: Exchange, member: Member): void {
  const { clearing, risk } = member;
  const { shortfallMeasure, shortfallThreshold, repeatedShortfalls, higherMarginPercent, defaultDays } =
    exchange.settings;
  const large = clearing.shortfalls.filter(({ paisa }) => paisa > takaToPaisa(shortfallThreshold));
  const repeated = large.length >= repeatedShortfalls && large.at(-1)?.date === exchange.date;
  const until = addDays(exchange.date, defaultDays);
  if (clearing.measure) clearing.measure = { ...clearing.measure, until };
  if (!repeated || shortfallMeasure === "none") return;
  const depositPaisa = shortfallMeasure === "penal-deposit" ? sumPaisa(clearing.shortfalls) : 0n;
  const percent = shortfallMeasure === "higher-margin" ? higherMarginPercent : "0";
  clearing.measure = { until, depositPaisa, marginPercent: percent };
  risk.state.imposedMode = "square-off";
  const terms = { measure: shortfallMeasure, amount: paisaToTaka(depositPaisa), percent, until };
  raiseAlert(exchange, member, { kind: "repeated-shortfall", count: large.length, ...terms });
}

/** At the cut-off. A debit that the bank has not answered counts as failed. */
export function noteShortfall(exchange: Exchange, member: Member): void {
  const { clearing } = member;
  if (clearing.defaultedOn !== null) return;
  const payInPaisa = most(clearing.owedPaisa, 0n);
  const { cleared, thresholds } = member.risk;
  const stillNeeded = cleared.usedPaisa >= thresholds.exposurePaisa;
  const marginPaisa = stillNeeded ? outstandingPaisa(exchange, member, "margin") : 0n;
  if (payInPaisa + marginPaisa === 0n) return;
  clearing.shortfallPaisa = clearing.unmetPaisa = payInPaisa;
  const recent = clearing.shortfalls.filter(({ date }) => isRecent(exchange, date));
  clearing.shortfalls = [...recent, { date: exchange.date, paisa: payInPaisa + marginPaisa }];
  raiseAlert(exchange, member, {
    kind: "shortfall",
    amount: paisaToTaka(payInPaisa),
    margin: paisaToTaka(marginPaisa),
  });
  takeMeasures(exchange, member);
  exchange.changes.members.add(member);
  revalueMember(exchange, member);
}

function chargeOn({ clearing }: Member, percent: string, minimum: string): bigint {
  return most(percentOfPaisa(clearing.unmetPaisa, percent), takaToPaisa(minimum));
}

/** Reg. 34(2)(b)(i). */
export function chargeLatePayIn(exchange: Exchange, member: Member): void {
  if (member.clearing.unmetPaisa === 0n) return;
  const { lateChargePercent, lateChargeMinimum } = exchange.settings;
  levy(exchange, member, "late-pay-in-charge", chargeOn(member, lateChargePercent, lateChargeMinimum), exchange.date);
}

/** Reg. 34(2)(b)(ii)-(iv). Each day that ends with a pay-in unmet is an instance, whatever was brought forward. */
export function chargeDefault(exchange: Exchange, member: Member): void {
  const { clearing } = member;
  const { settings, date, calendar } = exchange;
  if (clearing.unmetPaisa === 0n) return;
  clearing.defaults = [...clearing.defaults.filter((day) => isRecent(exchange, day)), date];
  const count = clearing.defaults.length;
  const paisa =
    count === 1
      ? chargeOn(member, settings.firstDefaultPercent, settings.firstDefaultMinimum)
      : chargeOn(member, settings.laterDefaultPercent, settings.laterDefaultMinimum);
  levy(exchange, member, "default-charge", paisa, date);
  clearing.unmetPaisa = 0n;
  exchange.changes.members.add(member);
  if (count <= settings.allowedDefaults) return;
  const reason = `${count} pay-in defaults in ${settings.defaultDays} days, reg. 34(2)(b)`;
  suspend(exchange, member, reason, calendar.nextTradingDay(date));
}

/** Each morning. */
export function endLapsedMeasures(exchange: Exchange, member: Member): void {
  const { clearing } = member;
  if (clearing.suspendedUntil !== null && clearing.suspendedUntil < exchange.date) {
    setSuspension(exchange, member.id, null);
  }
  if (clearing.measure && clearing.measure.until < exchange.date) clearing.measure = null;
}
