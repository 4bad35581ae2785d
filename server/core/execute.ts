import { aftermath } from "./aftermath";
import { assert } from "./assert";
import { changeHours, setCalendarDay } from "./calendar/changes";
import { moveCash } from "./clearing/cash";
import { dispatchClearing } from "./clearing/commands";
import { closeDay } from "./clearing/end-of-day";
import {
  isClearingCommand,
  isComplianceCommand,
  isDeliveryCommand,
  isMembershipCommand,
  isSecuritiesCommand,
  type Command,
} from "./commands";
import { dispatchCompliance } from "./compliance/fines";
import { amendContract, delistContract, listContract } from "./contracts/life-cycle";
import { dispatchDelivery } from "./delivery/commands";
import type { ExchangeEvent } from "./events";
import type { Exchange, Origin } from "./exchange";
import { amendOrder } from "./matching/amend";
import { cancelAll, cancelOrder } from "./matching/cancel";
import { placeOrder } from "./matching/entry";
import { setHalt } from "./matching/halts";
import { submitQuotes } from "./matching/quotes";
import { advanceSession } from "./matching/sessions";
import { advanceClock, passTime } from "./matching/timetable";
import { dispatchMembership } from "./members/commands";
import { enrolMember, openAccount, setMarketMaker, setSuspension } from "./members/membership";
import { instruct } from "./options/exercise";
import { setPrice } from "./pricing/settlement-price";
import { publishSpot, publishSpots } from "./pricing/spot";
import type { Refusal } from "./refusal";
import { dispatchRisk } from "./risk/commands";
import { bidInAuction } from "./risk/position-auction";
import { changeSettings } from "./settings";
import { annulTrade } from "./surveillance/annulment";
import { dispatchSecurities } from "./securities/commands";

export type Outcome = { ok: true; events: ExchangeEvent[] } | { ok: false; refusal: Refusal };

function dispatch(exchange: Exchange, command: Command): Refusal | null {
  switch (command.type) {
    case "order.place":
      return placeOrder(exchange, command.member, command.ticket);
    case "order.cancel":
      return cancelOrder(exchange, command.member, command.orderId);
    case "order.amend":
      return amendOrder(exchange, command.member, command.amendment);
    case "order.quote":
      return submitQuotes(exchange, command.member, command.massQuote);
    case "order.cancel-all":
      return cancelAll(exchange, command.member, command.filter, command.sentUnder);
    case "order.bid":
      return bidInAuction(exchange, command.member, command.bid);
    case "clock.tick":
      return passTime(exchange, command.to);
    case "clock.advance":
      return advanceClock(exchange, command.to);
    case "session.advance":
      return advanceSession(exchange, command.symbol, command.to);
    case "market.halt":
      return setHalt(exchange, command.symbol, command.reason);
    case "market.resume":
      return setHalt(exchange, command.symbol, null);
    case "market.announce":
      exchange.emit({ type: "notice", title: command.title, body: command.body });
      return null;
    case "calendar.set-day":
      return setCalendarDay(exchange, command.day);
    case "calendar.change-hours":
      return changeHours(exchange, command.change);
    case "settings.change":
      return changeSettings(exchange, command.change);
    case "contract.list":
      return listContract(exchange, command.spec);
    case "contract.amend":
      return amendContract(exchange, command);
    case "contract.delist":
      return delistContract(exchange, command.symbol, command.reason);
    case "member.enrol":
      return enrolMember(exchange, command.enrolment, command.settlementAccount);
    case "member.suspend":
      return setSuspension(exchange, command.member, command.reason);
    case "member.reinstate":
      return setSuspension(exchange, command.member, null);
    case "member.set-market-maker":
      return setMarketMaker(exchange, command.member, command.enabled);
    case "account.open":
      return openAccount(exchange, command.opening);
    case "account.move-cash":
      return moveCash(exchange, command.member, command.movement);
    case "option.instruct":
      return instruct(exchange, command.member, command.instruction);
    case "price.publish-spot":
      return publishSpot(exchange, command);
    case "price.publish-spots":
      return publishSpots(exchange, command);
    case "price.set":
      return setPrice(exchange, command);
    case "trade.annul":
      return annulTrade(exchange, command.annulment);
    case "day.close":
      return closeDay(exchange, command.date);
    default:
      if (isSecuritiesCommand(command)) return dispatchSecurities(exchange, command);
      if (isDeliveryCommand(command)) return dispatchDelivery(exchange, command);
      if (isComplianceCommand(command)) return dispatchCompliance(exchange, command);
      if (isMembershipCommand(command)) return dispatchMembership(exchange, command);
      return isClearingCommand(command) ? dispatchClearing(exchange, command) : dispatchRisk(exchange, command);
  }
}

/**
 * The core's one entrance: a command and its time go in; events, or a named refusal, come out.
 * A refused command changes nothing. The caller first sends `clock.tick` for whatever is due by `at`.
 */
export function execute(exchange: Exchange, command: Command, at: number, origin: Origin): Outcome {
  const before = exchange.now;
  if (at > before) exchange.now = at;
  exchange.origin = origin;
  exchange.events = [];
  const refusal = dispatch(exchange, command);
  if (refusal === null) {
    aftermath(exchange);
    return { ok: true, events: exchange.events };
  }
  assert(exchange.events.length === 0, "a refused command emits nothing");
  exchange.now = before;
  return { ok: false, refusal };
}
