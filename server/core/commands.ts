import type { CalendarDay, ChangedHours, TimedSession } from "./calendar/calendar.schema";
import type { SettlementAccount } from "./clearing/bank/bank.schema";
import type { CashMovement } from "./clearing/cash.schema";
import type { ClearingCommand } from "./clearing/command.schema";
import type { ComplianceCommand } from "./compliance/fine.schema";
import type { ContractSpec } from "./contracts/contract.schema";
import type { ContractAmendment } from "./contracts/life-cycle";
import type { DeliveryCommand } from "./delivery/command.schema";
import type { Amendment, MassQuote, OrderFilter, SentUnder, Ticket } from "./matching/order.schema";
import type { MembershipCommand } from "./members/commands";
import type { AccountOpening, Enrolment } from "./members/member.schema";
import type { Instruction } from "./options/exercise.schema";
import type { PriceSetting, SpotBatch, SpotPublication } from "./pricing/pricing.schema";
import type { RiskCommand } from "./risk/commands";
import type { AuctionBid } from "./risk/risk.schema";
import type { SettingsChange } from "./settings.schema";
import type { Annulment } from "./surveillance/annulment.schema";
import type { SecuritiesCommand } from "./securities/command.schema";

/** A broker's command names the broker, and reaches only that broker's accounts and orders. */
export type OrderCommand =
  | { type: "order.place"; member: string; ticket: Ticket }
  | { type: "order.amend"; member: string; amendment: Amendment }
  | { type: "order.cancel"; member: string; orderId: number }
  | { type: "order.cancel-all"; member: string; filter: OrderFilter; sentUnder?: SentUnder }
  | { type: "order.quote"; member: string; massQuote: MassQuote }
  | { type: "order.bid"; member: string; bid: AuctionBid };

/** Everything that can change the exchange. Whoever builds one has parsed its parts with their schemas. */
export type Command =
  | OrderCommand
  | RiskCommand
  | ClearingCommand
  | MembershipCommand
  | DeliveryCommand
  | ComplianceCommand
  | SecuritiesCommand
  /** The engine's own notice that time has passed and something is due. */
  | { type: "clock.tick"; to: number }
  | { type: "clock.advance"; to: number }
  | { type: "session.advance"; symbol: string | null; to: TimedSession }
  | { type: "market.halt"; symbol: string | null; reason: string }
  | { type: "market.resume"; symbol: string | null; reason?: string }
  | { type: "market.announce"; title: string; body: string }
  | { type: "calendar.set-day"; day: CalendarDay }
  | { type: "calendar.change-hours"; change: ChangedHours }
  | { type: "settings.change"; change: SettingsChange }
  | { type: "contract.list"; spec: ContractSpec }
  | ({ type: "contract.amend" } & ContractAmendment)
  | { type: "contract.delist"; symbol: string; reason: string }
  | { type: "member.enrol"; enrolment: Enrolment; settlementAccount?: SettlementAccount }
  | { type: "member.suspend"; member: string; reason: string }
  | { type: "member.reinstate"; member: string; reason?: string }
  | { type: "member.set-market-maker"; member: string; enabled: boolean }
  | { type: "account.open"; opening: AccountOpening }
  | { type: "account.move-cash"; member: string; movement: CashMovement }
  | { type: "option.instruct"; member: string; instruction: Instruction }
  | ({ type: "price.publish-spot" } & SpotPublication)
  | ({ type: "price.publish-spots" } & SpotBatch)
  | ({ type: "price.set" } & PriceSetting)
  | { type: "trade.annul"; annulment: Annulment }
  | { type: "day.close"; date: string };

export function isRiskCommand(command: Command): command is RiskCommand {
  return command.type.startsWith("risk.");
}

export function isOrderCommand(command: Command): command is OrderCommand {
  return command.type.startsWith("order.");
}

export function isClearingCommand(command: Command): command is ClearingCommand {
  return command.type.startsWith("clearing.");
}

export function isMembershipCommand(command: Command): command is MembershipCommand {
  return command.type.startsWith("membership.");
}

export function isDeliveryCommand(command: Command): command is DeliveryCommand {
  return command.type.startsWith("delivery.");
}

export function isComplianceCommand(command: Command): command is ComplianceCommand {
  return command.type.startsWith("compliance.");
}

export function isSecuritiesCommand(command: Command): command is SecuritiesCommand {
  return command.type.startsWith("securities.");
}

/** Whether it could lead to a trade. Cancelling cannot. */
export function isDealing(command: Command): boolean {
  if (command.type === "securities.enter-otc" || command.type === "securities.notify-block") return true;
  return isOrderCommand(command) && command.type !== "order.cancel" && command.type !== "order.cancel-all";
}
