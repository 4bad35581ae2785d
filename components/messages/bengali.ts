// The Bengali of what the public, clients and warehouses read, in files named as the English ones are.
import access from "./bn/access.json" with { type: "json" };
import accounts from "./bn/accounts.json" with { type: "json" };
import backOffice from "./bn/back-office.json" with { type: "json" };
import clearing from "./bn/clearing.json" with { type: "json" };
import common from "./bn/common.json" with { type: "json" };
import compliance from "./bn/compliance.json" with { type: "json" };
import contracts from "./bn/contracts.json" with { type: "json" };
import delivery from "./bn/delivery.json" with { type: "json" };
import documents from "./bn/documents.json" with { type: "json" };
import exchange from "./bn/exchange.json" with { type: "json" };
import forms from "./bn/forms.json" with { type: "json" };
import imports from "./bn/imports.json" with { type: "json" };
import market from "./bn/market.json" with { type: "json" };
import membership from "./bn/membership.json" with { type: "json" };
import notices from "./bn/notices.json" with { type: "json" };
import oversight from "./bn/oversight.json" with { type: "json" };
import pricing from "./bn/pricing.json" with { type: "json" };
import publicSite from "./bn/public.json" with { type: "json" };
import refusals from "./bn/refusals.json" with { type: "json" };
import riskDesk from "./bn/risk-desk.json" with { type: "json" };
import riskMargins from "./bn/risk-margins.json" with { type: "json" };
import riskRules from "./bn/risk-rules.json" with { type: "json" };
import securitiesDealing from "./bn/securities-dealing.json" with { type: "json" };
import securitiesDesk from "./bn/securities-desk.json" with { type: "json" };
import terminal from "./bn/terminal.json" with { type: "json" };
import warehousing from "./bn/warehousing.json" with { type: "json" };
import { messages, type Messages } from "./catalogue";

const files = {
  ...access,
  ...accounts,
  ...backOffice,
  ...clearing,
  ...common,
  ...compliance,
  ...contracts,
  ...delivery,
  ...documents,
  ...exchange,
  ...forms,
  ...imports,
  ...market,
  ...membership,
  ...notices,
  ...oversight,
  ...pricing,
  ...publicSite,
  ...refusals,
  ...riskDesk,
  ...riskMargins,
  ...riskRules,
  ...securitiesDealing,
  ...securitiesDesk,
  ...terminal,
  ...warehousing,
};

/** A key that the English catalogue lacks can hold nothing. */
type Within<Part, Whole> = {
  [Key in keyof Part]: Key extends keyof Whole
    ? Part[Key] extends string
      ? Whole[Key]
      : Within<Part[Key], Whole[Key]>
    : never;
};

export const translated: Within<typeof files, Messages> = files;

/** An invisible word joiner. It begins each message that is still English, so that a test can find one on a page. */
export const UNTRANSLATED = "\u2060";

interface Tree {
  [key: string]: string | Tree;
}

function overwrite(english: Tree, bengali: string | Tree | undefined): void {
  for (const [key, message] of Object.entries(english)) {
    const translation = typeof bengali === "object" ? bengali[key] : undefined;
    if (typeof message === "object") overwrite(message, translation);
    else english[key] = typeof translation === "string" ? translation : UNTRANSLATED + message;
  }
}

export const bengaliMessages: Messages = structuredClone(messages);
overwrite(bengaliMessages, translated);
