// All text on the screens, in notices and in documents, a file for each area.
import access from "./en/access.json";
import accounts from "./en/accounts.json";
import backOffice from "./en/back-office.json";
import clearing from "./en/clearing.json";
import common from "./en/common.json";
import contracts from "./en/contracts.json";
import documents from "./en/documents.json";
import exchange from "./en/exchange.json";
import forms from "./en/forms.json";
import imports from "./en/imports.json";
import market from "./en/market.json";
import membership from "./en/membership.json";
import notices from "./en/notices.json";
import oversight from "./en/oversight.json";
import pricing from "./en/pricing.json";
import refusals from "./en/refusals.json";
import riskDesk from "./en/risk-desk.json";
import riskMargins from "./en/risk-margins.json";
import riskRules from "./en/risk-rules.json";
import terminal from "./en/terminal.json";

export const messages = {
  ...common,
  ...refusals,
  ...market,
  ...imports,
  ...notices,
  ...documents,
  ...terminal,
  ...accounts,
  ...backOffice,
  ...oversight,
  ...riskDesk,
  ...riskMargins,
  ...riskRules,
  ...exchange,
  ...contracts,
  ...pricing,
  ...clearing,
  ...access,
  ...forms,
  ...membership,
};
export type Messages = typeof messages;

/** English that groups its numbers in lakh and crore. */
export const LOCALE = "en-IN";

declare module "next-intl" {
  interface AppConfig {
    Messages: Messages;
  }
}
