// What an enrolled member asks of the exchange: Forms 3 to 11, and the requests that the regulations give no form for.
import {
  ask,
  BROKERS,
  choose,
  CLEARERS,
  is,
  optional,
  type Answers,
  type Field,
  type FieldName,
  type FormDefinition,
  type Step,
} from "../definition.schema";
import { REPRESENTATIVE } from "./enrolment.schema";

export const SIGNATORY = [ask("signatory"), ask("designation"), ask("contactNumber", "telephone")];

const request = (...parts: Step["parts"]): Step[] => [{ step: "request", parts: [...parts, ...SIGNATORY] }];
const reason = ask("reason", "reason");

const membership = { reviewer: { desk: "membership", permission: "membership.manage" } } as const;
const clearing = { reviewer: { desk: "clearing", permission: "clearing.manage" }, categories: CLEARERS } as const;
const operations = {
  reviewer: { desk: "operations", permission: "market.operate" },
  categories: BROKERS,
  urgent: true,
} as const;

export const CANCEL_ORDERS: FormDefinition = {
  ...operations,
  steps: request(
    choose("whichOrders", ["chosen-orders", "all-orders"]),
    ask("orders", "references", { source: "liveOrder", when: is("whichOrders", "chosen-orders") }),
    ask("inability", "reason"),
  ),
  documents: [],
};

export const SQUARE_OFF: FormDefinition = {
  ...operations,
  steps: request(
    {
      group: "positions",
      least: 1,
      most: 50,
      fields: [ask("position", "reference", { source: "position" }), ask("lots", "whole")],
      rule: (rows: Answers[]): [FieldName, string] | null =>
        new Set(rows.map((row) => row.position)).size < rows.length ? ["position", "repeated"] : null,
    },
    ask("inability", "reason"),
    ask("bearsLoss", "consent"),
  ),
  documents: [],
};

export const CODE_CORRECTION: FormDefinition = {
  ...operations,
  steps: request(
    ask("tradedOrder", "reference", { source: "tradedOrder" }),
    ask("rightAccount", "reference", { source: "account" }),
    ask("mistake", "reason"),
  ),
  documents: [{ name: "other", optional }],
};

const LINES = ["internet", "leased-line", "lan", "wan", "other"] as const;

const location: Field[] = [
  ask("address", "lines"),
  choose("primaryLine", LINES),
  choose("backupLine", LINES),
  ask("dealers", "references", { source: "dealer" }),
];

export const OWN_TRADING: FormDefinition = {
  ...membership,
  categories: BROKERS,
  steps: request(...location, ask("disclosurePage")),
  documents: [],
};

export const OWN_LOCATIONS: FormDefinition = {
  ...membership,
  categories: BROKERS,
  steps: [
    { step: "locations", parts: [{ group: "locations", least: 1, most: 20, fields: location }, reason] },
    {
      step: "undertaking",
      parts: [ask("undertakes", "consent"), ...SIGNATORY, ask("witness"), ask("place"), ask("signedOn", "pastDate")],
    },
  ],
  documents: [{ name: "signedUndertaking" }],
};

export const BANK_CONSENT: FormDefinition = {
  ...clearing,
  steps: [
    {
      step: "request",
      parts: [
        ask("presentBank", "bank"),
        ask("newBank", "bank"),
        ask("noDues", "consent"),
        ...SIGNATORY,
        ask("email", "email"),
      ],
    },
  ],
  documents: [],
};

const sameAs = (name: Field["name"]): Partial<Field> => ({
  rule: (value, sight) => (value === sight.answer(name) ? null : "other-than-form-9"),
});

const notBefore = (name: Field["name"]): Partial<Field> => ({
  rule: (value, sight) => (value < sight.answer(name) ? "out-of-order" : null),
});

export const BANK_CHANGE: FormDefinition = {
  ...clearing,
  steps: [
    {
      step: "form8",
      parts: [
        ask("presentSettlementAccount", "bankAccount"),
        ask("presentClientAccount", "bankAccount"),
        ask("certificateDate", "pastDate"),
      ],
    },
    {
      step: "form9",
      parts: [
        ask("newBank", "bank"),
        ask("routing", "routing"),
        ask("settlementAccount", "bankAccount"),
        ask("clientAccount", "bankAccount"),
        ask("effectiveOn", "futureDate"),
      ],
    },
    {
      step: "form10",
      parts: [
        ask("confirmedSettlementAccount", "bankAccount", sameAs("settlementAccount")),
        ask("confirmedClientAccount", "bankAccount", sameAs("clientAccount")),
        ask("letterDate", "pastDate", notBefore("certificateDate")),
      ],
    },
    { step: "form11", parts: [ask("authorises", "consent"), ...SIGNATORY, ask("email", "email")] },
  ],
  documents: [
    { name: "form8" },
    { name: "form9" },
    { name: "form10" },
    { name: "form11" },
    { name: "effectiveLetter" },
  ],
};

/** It also renews the certificate of someone who serves the broker already. */
export const REPRESENTATIVE_FORM: FormDefinition = {
  ...membership,
  categories: BROKERS,
  several: true,
  steps: request(...REPRESENTATIVE),
  documents: [{ name: "certificate" }, { name: "nid" }],
};

export const CLEARING_AGREEMENT: FormDefinition = {
  ...membership,
  categories: ["trading"],
  steps: request(ask("clearedBy", "reference", { source: "clearer" }), ask("effectiveOn", "futureDate"), reason),
  documents: [{ name: "clearingAgreement" }],
};

export const NET_WORTH: FormDefinition = {
  ...membership,
  steps: request(ask("netWorth", "taka"), ask("paidUpCapital", "taka"), ask("netWorthOn", "pastDate"), ask("auditor")),
  documents: [{ name: "netWorthCertificate" }, { name: "accounts", optional }, { name: "shareholding", optional }],
};

export const SURRENDER: FormDefinition = {
  ...membership,
  steps: request(reason, ask("noClaims", "consent")),
  documents: [{ name: "boardResolution" }],
};

const connected = is("connectedHedger", "yes");

export const HEDGE_LIMIT: FormDefinition = {
  reviewer: { desk: "risk", permission: "risk.manage" },
  categories: BROKERS,
  ofAccount: true,
  steps: request(
    ask("commodity", "reference", { source: "commodity" }),
    ask("lots", "whole"),
    ask("until", "futureDate"),
    ask("hedgeGrounds", "choices", { choices: ["commitments", "stocks", "track-record", "capacity", "other"] }),
    ask("physicalExposure", "reason"),
    choose("connectedHedger", ["no", "yes"]),
  ),
  documents: [{ name: "evidence" }, { name: "commissionApproval", when: connected }, { name: "other", optional }],
};
