// All text on the screens, in notices and in documents, a file for each area.
import access from "./en/access.json" with { type: "json" };
import accounts from "./en/accounts.json" with { type: "json" };
import api from "./en/api.json" with { type: "json" };
import backOffice from "./en/back-office.json" with { type: "json" };
import clearing from "./en/clearing.json" with { type: "json" };
import common from "./en/common.json" with { type: "json" };
import compliance from "./en/compliance.json" with { type: "json" };
import contracts from "./en/contracts.json" with { type: "json" };
import delivery from "./en/delivery.json" with { type: "json" };
import documents from "./en/documents.json" with { type: "json" };
import exchange from "./en/exchange.json" with { type: "json" };
import findings from "./en/findings.json" with { type: "json" };
import fix from "./en/fix.json" with { type: "json" };
import forms from "./en/forms.json" with { type: "json" };
import imports from "./en/imports.json" with { type: "json" };
import market from "./en/market.json" with { type: "json" };
import membership from "./en/membership.json" with { type: "json" };
import notices from "./en/notices.json" with { type: "json" };
import oversight from "./en/oversight.json" with { type: "json" };
import pricing from "./en/pricing.json" with { type: "json" };
import publicSite from "./en/public.json" with { type: "json" };
import refusals from "./en/refusals.json" with { type: "json" };
import riskDesk from "./en/risk-desk.json" with { type: "json" };
import riskMargins from "./en/risk-margins.json" with { type: "json" };
import riskRules from "./en/risk-rules.json" with { type: "json" };
import securitiesDesk from "./en/securities-desk.json" with { type: "json" };
import securitiesDealing from "./en/securities-dealing.json" with { type: "json" };
import surveillance from "./en/surveillance.json" with { type: "json" };
import terminal from "./en/terminal.json" with { type: "json" };
import warehousing from "./en/warehousing.json" with { type: "json" };

export const messages = {
  ...common,
  ...refusals,
  ...market,
  ...imports,
  ...notices,
  ...documents,
  ...terminal,
  ...securitiesDealing,
  ...accounts,
  ...backOffice,
  ...oversight,
  ...riskDesk,
  ...riskMargins,
  ...riskRules,
  ...exchange,
  ...securitiesDesk,
  ...contracts,
  ...pricing,
  ...clearing,
  ...access,
  ...api,
  ...forms,
  ...membership,
  ...fix,
  ...delivery,
  ...warehousing,
  ...surveillance,
  ...publicSite,
  ...findings,
  ...compliance,
};
export type Messages = typeof messages;

declare module "next-intl" {
  interface AppConfig {
    Messages: Messages;
  }
}
