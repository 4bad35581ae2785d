// Reg. 18(1)(iii): a contract on a listing cycle is followed, when it expires, by another on the same terms.
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { addDays, addMonths, daysBetween, formatDate } from "../formats/time";
import type { Contract } from "./contract";
import { contractSpecSchema, type ContractSpec } from "./contract.schema";

/** Such as "Jan 2027". */
function monthOf(date: string): string {
  return formatDate(date).split(" ").slice(1).join(" ");
}

export function cycleSymbol(prefix: string, expiryDate: string): string {
  return `${prefix}-${monthOf(expiryDate).toUpperCase().replace(/ \d\d/, "")}`;
}

/** A day past the month's end stands for its last. */
function expiryAfter(date: string, { months, day }: NonNullable<ContractSpec["cycle"]>): string {
  const first = addMonths(`${date.slice(0, 7)}-01`, months);
  return addDays(first, Math.min(day, daysBetween(first, addMonths(first, 1))) - 1);
}

/** Once the day's prices are settled. The base price is that of the farthest contract on the same cycle. */
export function successorOf({ calendar }: Exchange, expiring: Contract, launchDate: string): ContractSpec | null {
  const { spec, commodity, underlying } = expiring;
  const { cycle, delivery } = spec;
  if (!cycle || underlying) return null;
  const expiryDate = expiryAfter(spec.expiryDate, cycle);
  const alike = (other: ContractSpec) =>
    other.cycle?.prefix === cycle.prefix &&
    other.unit === spec.unit &&
    new Exact(spec.quotationBase).eq(other.quotationBase);
  const { day } = commodity.futures().findLast((future) => alike(future.spec)) ?? expiring;
  const moved = (date: string) => addDays(expiryDate, daysBetween(spec.expiryDate, date));
  const notBeforeLaunch = (date: string) => (date > launchDate ? date : launchDate);
  const successor = contractSpecSchema.safeParse({
    ...spec,
    symbol: cycleSymbol(cycle.prefix, expiryDate),
    description: spec.description.replaceAll(monthOf(spec.expiryDate), monthOf(expiryDate)),
    launchDate,
    expiryDate,
    basePrice: new Exact(day.scale.toPrice(day.closeTicks ?? day.baseTicks)).toNearest(spec.tick).toFixed(),
    delivery: delivery && {
      ...delivery,
      tenderStartDate: notBeforeLaunch(calendar.tradingDayOnOrBefore(moved(delivery.tenderStartDate))),
      deliveryDate: calendar.nextTradingDay(addDays(moved(delivery.deliveryDate), -1)),
    },
  });
  return successor.data ?? null;
}
