// What an approved form does to the exchange.
import type { SettlementAccount } from "../clearing/bank/bank.schema";
import type { Exchange } from "../exchange";
import type { Refusal } from "../refusal";
import { checkStatusChange, setAccountStatus, type StatusChange } from "./account-status";
import { changeBank, checkBankChange } from "./bank-change";
import { checkAgreement, moveAgreement, type Agreement } from "./clearing-agreement";
import { checkCorrection, correctClientCode, type Correction } from "./code-correction";
import * as onBehalf from "./on-behalf";
import { checkOwnTrading, setOwnTrading, type OwnTrading } from "./own-trading";
import { checkRegistration, registerClients, type Registration } from "./registration";
import { checkSurrender, surrender } from "./surrender";

interface Terms {
  "membership.register-clients": Registration;
  "membership.set-account-status": StatusChange;
  "membership.set-own-trading": OwnTrading;
  "membership.move-agreement": Agreement;
  "membership.change-bank": { member: string; settlementAccount: SettlementAccount };
  "membership.correct-client-code": Correction;
  "membership.cancel-orders": onBehalf.Cancellation;
  "membership.square-off": onBehalf.Reduction;
  "membership.surrender": { member: string; reference: string };
}

export type MembershipCommand = { [Type in keyof Terms]: { type: Type } & Terms[Type] }[keyof Terms];

type Steps<Type extends keyof Terms> = [
  check: (exchange: Exchange, terms: Terms[Type]) => Refusal | null,
  /** Only for terms that have passed the check. */
  run: (exchange: Exchange, terms: Terms[Type]) => void,
];

const STEPS: { [Type in keyof Terms]: Steps<Type> } = {
  "membership.register-clients": [checkRegistration, registerClients],
  "membership.set-account-status": [checkStatusChange, setAccountStatus],
  "membership.set-own-trading": [checkOwnTrading, setOwnTrading],
  "membership.move-agreement": [checkAgreement, moveAgreement],
  "membership.change-bank": [checkBankChange, changeBank],
  "membership.correct-client-code": [checkCorrection, correctClientCode],
  "membership.cancel-orders": [onBehalf.checkCancellation, onBehalf.cancelOnBehalf],
  "membership.square-off": [onBehalf.checkReduction, onBehalf.reduceOnBehalf],
  "membership.surrender": [checkSurrender, surrender],
};

export function foreseeMembership<Type extends keyof Terms>(exchange: Exchange, command: Terms[Type] & { type: Type }) {
  const [check]: Steps<Type> = STEPS[command.type];
  return check(exchange, command);
}

export function dispatchMembership<Type extends keyof Terms>(
  exchange: Exchange,
  command: Terms[Type] & { type: Type },
): Refusal | null {
  const [check, run]: Steps<Type> = STEPS[command.type];
  const refusal = check(exchange, command);
  if (refusal === null) run(exchange, command);
  return refusal;
}
