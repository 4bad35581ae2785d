import type { FormName } from "../form.schema";
import * as accreditation from "./accreditation";
import * as bank from "./bank";
import { clientChange } from "./client-change";
import { clientImport } from "./client-import";
import * as clients from "./clients";
import * as dealing from "./dealing";
import * as depositors from "./depositors";
import type { Effect } from "./effect";
import * as enrolment from "./enrolment";
import { goodsInspection } from "./goods-inspection";
import { memberFiling } from "./member-filing";
import * as ownTrading from "./own-trading";
import { providerFiling } from "./provider-filing";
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
  "member-filing": memberFiling,
  "provider-accreditation": accreditation.providerAccreditation,
  "assayer-accreditation": accreditation.assayerAccreditation,
  "provider-renewal": accreditation.providerRenewal,
  "warehouse-accreditation": accreditation.warehouseAccreditation,
  "provider-filing": providerFiling,
  "provider-surrender": accreditation.providerSurrender,
  depositor: depositors.depositor,
  "deposit-authority": depositors.depositAuthority,
  "goods-inspection": goodsInspection,
};
