import type { Exchange } from "../exchange";
import type { Refusal } from "../refusal";
import type { DeliveryCommand } from "./command.schema";
import type { Plan } from "./depot";
import { fineBuyer } from "./settlement/defaults";
import { payInEarly, releaseEarly } from "./settlement/early-pay-in";
import { ask, tender, withdrawIntention } from "./settlement/intentions";
import * as invoices from "./settlement/invoices";
import { setFarmers } from "./settlement/parties";
import { payIn } from "./settlement/pay-in";
import * as accreditation from "./warehousing/accreditation";
import { assay } from "./warehousing/assay";
import * as consignments from "./warehousing/consignments";
import { authorise, registerDepositor } from "./warehousing/depositors";
import * as deposits from "./warehousing/deposits";
import * as receipts from "./warehousing/receipts";
import { setStandard } from "./warehousing/standards";
import { countStock } from "./warehousing/stock";

type Terms = { [Type in DeliveryCommand["type"]]: Extract<DeliveryCommand, { type: Type }> };

const PLANS: { [Type in keyof Terms]: (exchange: Exchange, terms: Terms[Type]) => Plan } = {
  "delivery.set-standard": setStandard,
  "delivery.accredit-provider": accreditation.accreditProvider,
  "delivery.add-warehouse": accreditation.addWarehouse,
  "delivery.renew": accreditation.renew,
  "delivery.file-finances": accreditation.fileFinances,
  "delivery.file-insurance": accreditation.fileInsurance,
  "delivery.surrender": accreditation.surrender,
  "delivery.set-standing": accreditation.setStanding,
  "delivery.accredit-assayer": accreditation.accreditAssayer,
  "delivery.set-assayers": accreditation.setAssayers,
  "delivery.set-warehouse-terms": accreditation.setWarehouseTerms,
  "delivery.move-deposit": deposits.moveDeposit,
  "delivery.call-cover": deposits.callCover,
  "delivery.pay-rent": deposits.payRent,
  "delivery.compensate": deposits.compensate,
  "delivery.register-depositor": registerDepositor,
  "delivery.authorise": authorise,
  "delivery.request-deposit": consignments.requestDeposit,
  "delivery.cancel-deposit": consignments.cancelDeposit,
  "delivery.allot": consignments.allot,
  "delivery.decline": consignments.decline,
  "delivery.weigh": consignments.weigh,
  "delivery.assay": assay,
  "delivery.count": countStock,
  "delivery.transfer": receipts.transfer,
  "delivery.request-withdrawal": receipts.requestWithdrawal,
  "delivery.request-revalidation": receipts.requestRevalidation,
  "delivery.cancel-request": receipts.cancelRequest,
  "delivery.release": receipts.release,
  "delivery.tender": tender,
  "delivery.ask": ask,
  "delivery.withdraw-intention": withdrawIntention,
  "delivery.pay-in-early": payInEarly,
  "delivery.release-early": releaseEarly,
  "delivery.set-farmers": setFarmers,
  "delivery.pay-in": payIn,
  "delivery.fine-buyer": fineBuyer,
  "delivery.name-buyer": invoices.nameBuyer,
  "delivery.name-seller": invoices.nameSeller,
  "delivery.issue-invoice": invoices.issueInvoice,
  "delivery.dispatch-invoice": invoices.dispatchInvoice,
  "delivery.query-invoice": invoices.queryInvoice,
  "delivery.clear-query": invoices.clearQuery,
  "delivery.dismiss-query": invoices.dismissQuery,
};

function planOf<Type extends keyof Terms>(exchange: Exchange, command: Terms[Type] & { type: Type }): Plan {
  return PLANS[command.type](exchange, command);
}

export function foreseeDelivery(exchange: Exchange, command: DeliveryCommand): Refusal | null {
  const plan = planOf(exchange, command);
  return typeof plan === "function" ? null : plan;
}

export function dispatchDelivery(exchange: Exchange, command: DeliveryCommand): Refusal | null {
  const plan = planOf(exchange, command);
  if (typeof plan !== "function") return plan;
  plan();
  return null;
}
