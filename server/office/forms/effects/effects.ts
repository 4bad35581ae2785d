import type { FormName } from "../form.schema";
import * as bank from "./bank";
import { clientChange } from "./client-change";
import { clientImport } from "./client-import";
import * as clients from "./clients";
import * as dealing from "./dealing";
import type { Effect } from "./effect";
import * as enrolment from "./enrolment";
import * as ownTrading from "./own-trading";
import * as standing from "./standing";

export const EFFECTS: Record<FormName, Effect> = {
  "broker-enrolment": enrolment.brokerEnrolment,
  "participant-enrolment": enrolment.participantEnrolment,
  client: clients.client,
  "client-change": clientChange,
  "client-status": clients.clientStatus,
  "client-import": clientImport,
  "cancel-orders": dealing.cancelOrders,
  "square-off": dealing.squareOff,
  "code-correction": dealing.codeCorrection,
  "own-trading": ownTrading.ownTrading,
  "own-locations": ownTrading.ownLocations,
  "bank-consent": bank.bankConsent,
  "bank-change": bank.bankChange,
  representative: standing.representative,
  "clearing-agreement": standing.clearingAgreement,
  "net-worth": standing.netWorth,
  "hedge-limit": standing.hedgeLimit,
  surrender: standing.surrender,
};
