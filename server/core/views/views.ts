import { checkCashMovement } from "../clearing/cash";
import { tariffOn } from "../clearing/charges";
import { foreseeClearing } from "../clearing/commands";
import { checkEndOfDay } from "../clearing/end-of-day";
import {
  isClearingCommand,
  isComplianceCommand,
  isDeliveryCommand,
  isMembershipCommand,
  isRiskCommand,
  isSecuritiesCommand,
  type Command,
} from "../commands";
import { assessBreaches, foreseeCompliance } from "../compliance/fines";
import { advancedSpec } from "../contracts/advance";
import { checkAmendment, checkDelisting, checkListing } from "../contracts/life-cycle";
import { foreseeDelivery } from "../delivery/commands";
import type { Exchange } from "../exchange";
import type { Ticket } from "../matching/order.schema";
import { foreseeMembership } from "../members/commands";
import { checkEnrolment } from "../members/membership";
import { checkPriceSetting } from "../pricing/settlement-price";
import { checkSpot, checkSpotQuote, checkSpots } from "../pricing/spot";
import type { Refusal } from "../refusal";
import { foreseeRisk } from "../risk/commands";
import { checkAnnulment } from "../surveillance/annulment";
import { accountViews, previewTicket } from "./accounts";
import * as backOffice from "./back-office";
import { basketView } from "./basket";
import * as clearing from "./clearing";
import * as delivery from "./delivery";
import { expiringOptionsView, pricedView, settlementPricesView, spotPricedView, spotsView } from "./expiry";
import { depthView, marketView } from "./market";
import { accountMarginView, whatIfView } from "./margins";
import { accountRisksView, collateralView, memberRiskView, riskBoardView, standingView } from "./member-risk";
import { membershipView, workingDaysToView, workingDayView } from "./membership";
import { optionChainView } from "./option-chain";
import { auctionsView, commoditiesView, limitGrantsView, limitStandingsView } from "./risk-desk";
import { stressView } from "./stress";
import { providersView, standardsView, storedGoodsView } from "./warehousing";
import { foreseeSecurities } from "../securities/commands";
import { SECURITIES_VIEWS } from "../securities/views/views";

/** Tells ahead whether a command that takes a while to arrange would be refused as things stand. */
function foresee(exchange: Exchange, command: Command): Refusal | null {
  if (isSecuritiesCommand(command)) return foreseeSecurities(exchange, command);
  if (isRiskCommand(command)) return foreseeRisk(exchange, command);
  if (isClearingCommand(command)) return foreseeClearing(exchange, command);
  if (isDeliveryCommand(command)) return foreseeDelivery(exchange, command);
  if (isComplianceCommand(command)) return foreseeCompliance(exchange, command);
  if (isMembershipCommand(command)) return foreseeMembership(exchange, command);
  switch (command.type) {
    case "member.enrol":
      return checkEnrolment(exchange, command.enrolment);
    case "contract.list":
      return checkListing(exchange, command.spec);
    case "contract.amend":
      return checkAmendment(exchange, command);
    case "contract.delist":
      return checkDelisting(exchange, command.symbol);
    case "account.move-cash":
      return checkCashMovement(exchange, command.member, command.movement);
    case "price.publish-spot":
      return checkSpot(exchange, command);
    case "price.publish-spots":
      return checkSpots(exchange, command);
    case "price.set":
      return checkPriceSetting(exchange, command);
    case "trade.annul":
      return checkAnnulment(exchange, command.annulment);
    case "day.close":
      return checkEndOfDay(exchange, command.date);
    default:
      return null;
  }
}

function orderView(exchange: Exchange, { orderId }: { orderId: number }) {
  const order = exchange.orders.get(orderId);
  return order ? { status: order.status, price: order.price, filledLots: order.filledLots } : null;
}

const views = {
  standing: standingView,
  market: (exchange: Exchange) => marketView(exchange),
  depth: (exchange: Exchange, input: { symbol: string; levels: number | null }) =>
    depthView(exchange, input.symbol, input.levels),
  accounts: (exchange: Exchange, input: { member: string; ids: string[] }) =>
    accountViews(exchange, input.member, input.ids),
  ticketPreview: (exchange: Exchange, input: { member: string; userId: string; ticket: Ticket }) =>
    previewTicket(exchange, input.member, input.userId, input.ticket),
  basket: basketView,
  liveOrder: orderView,
  settings: (exchange: Exchange) => exchange.settings,
  scheduledSettings: (exchange: Exchange) => exchange.scheduledSettings,
  foresee,
  advancedSpec,
  assessBreaches,
  membership: membershipView,
  workingDay: workingDayView,
  workingDaysTo: workingDaysToView,
  providers: providersView,
  storedGoods: storedGoodsView,
  standards: standardsView,
  riskBoard: riskBoardView,
  memberRisk: memberRiskView,
  collateral: collateralView,
  accountRisks: accountRisksView,
  accountMargin: accountMarginView,
  whatIf: whatIfView,
  stress: stressView,
  commodities: commoditiesView,
  limitStandings: limitStandingsView,
  limitGrants: limitGrantsView,
  auctions: auctionsView,
  optionChain: optionChainView,
  expiringOptions: expiringOptionsView,
  spots: spotsView,
  spotQuote: checkSpotQuote,
  spotPriced: spotPricedView,
  settlementPrices: settlementPricesView,
  priced: pricedView,
  settlementDay: clearing.settlementDayView,
  clearingMembers: clearing.clearingMembersView,
  clearingMember: clearing.clearingMemberView,
  demands: clearing.demandsView,
  tariff: (exchange: Exchange) => tariffOn(exchange, exchange.date),
  rates: clearing.ratesView,
  cover: clearing.coverView,
  deliveryCalendar: delivery.deliveryCalendarView,
  deliveryPositions: delivery.deliveryPositionsView,
  repeatDraw: delivery.repeatDrawView,
  rentDue: delivery.rentDueView,
  depositChoices: delivery.depositChoicesView,
  allotmentChoices: delivery.allotmentChoicesView,
  stocks: delivery.stocksView,
  departures: delivery.departuresView,
  assayQueue: delivery.assayQueueView,
  clientMoney: backOffice.clientMoneyView,
  clientDues: backOffice.clientDuesView,
  brokeragePlans: backOffice.brokeragePlansView,
  clientTerms: backOffice.clientTermsView,
  ...SECURITIES_VIEWS,
};

/** The questions that the engine answers from live state. Inputs and answers are plain JSON. */
export type ViewName = keyof typeof views;
export type ViewInput<Name extends ViewName> = Parameters<(typeof views)[Name]>[1];
export type ViewAnswer<Name extends ViewName> = ReturnType<(typeof views)[Name]>;

const viewsByName: { [Name in ViewName]: (exchange: Exchange, input: ViewInput<Name>) => ViewAnswer<Name> } = views;

/** Answers as of `at` without changing anything. */
export function view<Name extends ViewName>(
  exchange: Exchange,
  name: Name,
  input: ViewInput<Name>,
  at: number,
): ViewAnswer<Name> {
  const before = exchange.now;
  exchange.now = Math.max(before, at);
  try {
    return viewsByName[name](exchange, input);
  } finally {
    exchange.now = before;
  }
}
