import type { Plan } from "../delivery/depot";
import type { Exchange } from "../exchange";
import type { Refusal } from "../refusal";
import { planAuction, planAuctionClose } from "./boards/auction";
import { planBlock, planExtension, planExtensionRequest } from "./boards/blocks";
import { planBuyInStage } from "./boards/buy-in";
import * as cancellation from "./clearing/cancellation";
import { planRealisation } from "./clearing/default";
import * as margin from "./clearing/margin";
import { planClientMoney, planFunds } from "./clearing/money";
import { planNetLimit } from "./clearing/standing";
import type { SecuritiesCommand, SecuritiesCommandName, SecuritiesInputs } from "./command.schema";
import { planInvestor, planReconciliation } from "./holdings";
import { planAmendment, planDelisting, planListing, planRules } from "./listing";
import { planEntry, planWithdrawal } from "./otc/entries";
import { planRepoDefault } from "./otc/repos";
import { planLoan, planReturn } from "./short-selling";

type Commands = { [Name in SecuritiesCommandName as `securities.${Name}`]: SecuritiesInputs[Name] };

const PLANNERS: { [Type in keyof Commands]: (exchange: Exchange, input: Commands[Type]) => Plan } = {
  "securities.set-rules": planRules,
  "securities.list": planListing,
  "securities.amend": planAmendment,
  "securities.delist": planDelisting,
  "securities.reconcile": planReconciliation,
  "securities.set-investor": planInvestor,
  "securities.set-net-limit": planNetLimit,
  "securities.open-auction": planAuction,
  "securities.close-auction": planAuctionClose,
  "securities.notify-block": planBlock,
  "securities.ask-extension": planExtensionRequest,
  "securities.extend-block": planExtension,
  "securities.advance-buy-in": planBuyInStage,
  "securities.ask-cancellation": cancellation.planCancellationRequest,
  "securities.answer-cancellation": cancellation.planCancellationAnswer,
  "securities.decline-cancellation": cancellation.planDeclining,
  "securities.cancel-trade": cancellation.planCancellation,
  "securities.move-funds": planFunds,
  "securities.move-client-money": planClientMoney,
  "securities.deposit-margin": margin.planMarginDeposit,
  "securities.pledge": margin.planPledge,
  "securities.verify-instrument": margin.planVerification,
  "securities.ask-refund": margin.planRefundRequest,
  "securities.decide-refund": margin.planRefund,
  "securities.realise": planRealisation,
  "securities.lend": planLoan,
  "securities.return-loan": planReturn,
  "securities.enter-otc": planEntry,
  "securities.withdraw-otc": planWithdrawal,
  "securities.declare-repo-default": planRepoDefault,
};

function plan<Type extends keyof Commands>(exchange: Exchange, type: Type, input: Commands[Type]): Plan {
  return exchange.securities.isOpen || type === "securities.set-rules"
    ? PLANNERS[type](exchange, input)
    : { code: "no-securities" };
}

export function foreseeSecurities(exchange: Exchange, command: SecuritiesCommand): Refusal | null {
  const planned = plan(exchange, command.type, command);
  return typeof planned === "function" ? null : planned;
}

export function dispatchSecurities(exchange: Exchange, command: SecuritiesCommand): Refusal | null {
  const planned = plan(exchange, command.type, command);
  if (typeof planned !== "function") return planned;
  planned();
  return null;
}
