// Reg. 18(1)(iii): a contract on a listing cycle is followed, when it expires, by another on the same terms.
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { addDays, addMonths, daysBetween, formatDate } from "../formats/time";
import type { Contract } from "./contract";
import { areQuotedAlike, contractSpecSchema, type ContractSpec } from "./contract.schema";
import { deliveryFor } from "./expiry";

/** Such as "Jan 2027". */
function monthOf(date: string): string {
  return formatDate(date).split(" ").slice(1).join(" ");
}

export function cycleSymbol(prefix: string, expiryDate: string): string {
  return `${prefix}-${monthOf(expiryDate).toUpperCase().replace(/ \d\d/, "")}`;
}

/** A date in the month that the symbol names, which an advanced expiry may have left. */
function namedMonth({ symbol, expiryDate }: ContractSpec, prefix: string): string {
  const year = Array.from({ length: 13 }, (_, months) => addMonths(expiryDate, months));
  return year.find((date) => cycleSymbol(prefix, date) === symbol) ?? expiryDate;
}

/** A day past the month's end stands for its last. */
function expiryAfter(date: string, { months, day }: NonNullable<ContractSpec["cycle"]>): string {
  const first = addMonths(`${date.slice(0, 7)}-01`, months);
  return addDays(first, Math.min(day, daysBetween(first, addMonths(first, 1))) - 1);
}

/** Once the day's prices are settled. The base price is that of the farthest contract on the same cycle. */
export function successorOf({ calendar }: Exchange, expiring: Contract, launchDate: string): ContractSpec | null {
  const { spec, commodity, underlying } = expiring;
  const { cycle } = spec;
  if (!cycle || underlying) return null;
  const named = namedMonth(spec, cycle.prefix);
  const expiryDate = expiryAfter(named, cycle);
  const alike = (other: ContractSpec) => other.cycle?.prefix === cycle.prefix && areQuotedAlike(spec, other);
  const { day } = commodity.futures().findLast((future) => alike(future.spec)) ?? expiring;
  const successor = contractSpecSchema.safeParse({
    ...spec,
    symbol: cycleSymbol(cycle.prefix, expiryDate),
    description: spec.description.replaceAll(monthOf(named), monthOf(expiryDate)),
    launchDate,
    expiryDate,
    basePrice: new Exact(day.scale.toPrice(day.closeTicks ?? day.baseTicks)).toNearest(spec.tick).toFixed(),
    delivery: deliveryFor(calendar, spec, expiryDate, launchDate),
  });
  return successor.data ?? null;
}
