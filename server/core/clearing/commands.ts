import type { Exchange } from "../exchange";
import { clearerOf } from "../members/membership";
import type { Refusal } from "../refusal";
import * as clientMoney from "./back-office/client-money";
import { appointCustodian, checkAppointment, checkDecision, decideCustodyTrades } from "./back-office/custody";
import * as margins from "./back-office/margin-reports";
import { checkReplies, setSettlementAccount, takeReplies } from "./bank/instructions";
import { checkEarlyPayOut, releasePayOuts } from "./bank/settlement-day";
import { changeBrokerage, checkBrokerageChange } from "./brokerage";
import { checkTariff, setTariff } from "./charges";
import type { ClearingCommand } from "./command.schema";
import { checkDeclaration, checkDischarge, declareDefaulter, dischargeDefaulter } from "./default/defaulter";
import { checkPorting, moveClients } from "./default/porting";
import { checkRecovery, recover } from "./default/recovery";
import { applyWaterfall, checkRealisation, checkWaterfall, realiseCollateral } from "./default/waterfall";
import { checkLevy, imposeLevy } from "./dues";
import { callForFund, checkDemandPayment, checkFundCall, payDemand } from "./funds/demands";
import { checkCompensation, checkFundEntry, compensate, enterInFund } from "./funds/fund-entries";
import { checkScheme, setScheme } from "./funds/turnover";

type Terms = { [Command in ClearingCommand as Command["type"]]: Command };

type Step<Type extends keyof Terms> = (exchange: Exchange, terms: Terms[Type]) => Refusal | null;

type Steps<Type extends keyof Terms> = [check: Step<Type>, run: Step<Type>];

function checkClearer(exchange: Exchange, id: string): Refusal | null {
  const member = clearerOf(exchange, id);
  return "code" in member ? member : null;
}

function checkToday(exchange: Exchange, date: string): Refusal | null {
  return date === exchange.date ? null : { code: "not-business-date", date: exchange.date };
}

/** For each command: why it would be refused as things stand, and carrying it out. */
const STEPS: { [Type in keyof Terms]: Steps<Type> } = {
  "clearing.set-tariff": [
    (exchange, { tariff }) => checkTariff(exchange, tariff),
    (exchange, { tariff }) => setTariff(exchange, tariff),
  ],
  "clearing.change-brokerage": [
    (exchange, { member, change }) => checkBrokerageChange(exchange, member, change),
    (exchange, { member, change }) => changeBrokerage(exchange, member, change),
  ],
  "clearing.transfer-to-broker": [clientMoney.checkClientTransfer, clientMoney.transferToBroker],
  "clearing.meet-debit": [clientMoney.checkDebitMeeting, clientMoney.meetDebit],
  "clearing.pass-on-penalty": [clientMoney.checkPenaltyPassing, clientMoney.passOnPenalty],
  "clearing.report-margins": [margins.checkMarginReport, margins.reportMargins],
  "clearing.correct-margin": [margins.checkMarginCorrection, margins.correctMarginLine],
  "clearing.appoint-custodian": [checkAppointment, appointCustodian],
  "clearing.decide-trades": [checkDecision, decideCustodyTrades],
  "clearing.set-account": [
    (exchange, { member }) => checkClearer(exchange, member),
    (exchange, { member, account }) => setSettlementAccount(exchange, member, account),
  ],
  "clearing.take-replies": [
    (exchange, { replies }) => checkReplies(exchange, replies),
    (exchange, { replies }) => takeReplies(exchange, replies),
  ],
  "clearing.release-pay-outs": [
    (exchange, { date }) => checkToday(exchange, date) ?? checkEarlyPayOut(exchange),
    (exchange, { date }) => checkToday(exchange, date) ?? releasePayOuts(exchange),
  ],
  "clearing.levy": [checkLevy, imposeLevy],
  "clearing.realise-collateral": [checkRealisation, realiseCollateral],
  "clearing.apply-waterfall": [(exchange, { member }) => checkWaterfall(exchange, member), applyWaterfall],
  "clearing.declare-defaulter": [checkDeclaration, declareDefaulter],
  "clearing.move-clients": [checkPorting, moveClients],
  "clearing.recover": [checkRecovery, recover],
  "clearing.discharge-defaulter": [
    (exchange, { member }) => checkDischarge(exchange, member),
    (exchange, { member }) => dischargeDefaulter(exchange, member),
  ],
  "clearing.call-for-fund": [checkFundCall, callForFund],
  "clearing.pay-demand": [checkDemandPayment, payDemand],
  "clearing.enter-in-fund": [checkFundEntry, enterInFund],
  "clearing.compensate": [checkCompensation, compensate],
  "clearing.set-scheme": [
    (exchange, { scheme }) => checkScheme(exchange, scheme),
    (exchange, { scheme }) => setScheme(exchange, scheme),
  ],
};

export function foreseeClearing<Type extends keyof Terms>(exchange: Exchange, command: Terms[Type] & { type: Type }) {
  const [check]: Steps<Type> = STEPS[command.type];
  return check(exchange, command);
}

export function dispatchClearing<Type extends keyof Terms>(exchange: Exchange, command: Terms[Type] & { type: Type }) {
  const [, run]: Steps<Type> = STEPS[command.type];
  return run(exchange, command);
}
