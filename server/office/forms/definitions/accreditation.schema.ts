// Form 12, and what an accredited provider later sends to the exchange: reg. 36 to 46 and 52.
import { rentField } from "@/server/core/delivery/command.schema";
import {
  ask,
  choose,
  is,
  not,
  optional,
  type DocumentRule,
  type Field,
  type FormDefinition,
  type Group,
} from "../definition.schema";
import { SIGNATORY } from "./requests.schema";

export const RELATED_PARTIES: Group = {
  group: "relatedParties",
  least: 1,
  most: 50,
  fields: [
    ask("name"),
    choose("partyRole", [
      "promoter",
      "promoter-group",
      "holding",
      "subsidiary",
      "associate",
      "in-concert",
      "key-person",
    ]),
    choose("identityKind", ["nid", "bin", "etin", "registration"]),
    ask("nid", "nid", { when: is("identityKind", "nid") }),
    ask("bin", "bin", { when: is("identityKind", "bin") }),
    ask("etin", "etin", { when: is("identityKind", "etin") }),
    ask("registrationNumber", "text", { when: is("identityKind", "registration") }),
  ],
};

export const INSURANCE: Field[] = [
  ask("insurer"),
  ask("policyNumber"),
  ask("sumInsured", "taka"),
  ask("insuredUntil", "futureDate"),
  ask("perils", "consent"),
];

const warehouse: Field[] = [
  ask("warehouseName"),
  ask("warehouseAddress", "lines"),
  ask("centre", "reference", { source: "centre" }),
  ask("commodities", "references", { source: "storedCommodity" }),
  ask("distanceKm", "count"),
  ask("capacityTonnes", "quantity"),
  ask("rent", "taka", { rule: (value) => (rentField.safeParse(value).success ? null : "too-large") }),
  choose("tenure", ["owned", "leased"]),
  ask("coldStorage", "tick"),
  ask("facilities", "consent"),
];

const warehouseDocuments: DocumentRule[] = [
  { name: "localApprovals" },
  { name: "procedures" },
  { name: "lease", when: is("tenure", "leased") },
];

const company = [
  ask("name"),
  ask("address", "lines"),
  ask("telephone", "telephone"),
  ask("email", "email"),
  ask("bin", "bin"),
];
const administrator = [ask("administratorName"), ask("administratorEmail", "email")];
const signing = [ask("truthful", "consent"), ...SIGNATORY, ask("place"), ask("signedOn", "pastDate")];
const inCash = is("depositForm", "cash");

/** The risk desk sits as the risk management committee. */
const committee = { reviewer: { desk: "risk", permission: "risk.manage" } } as const;
const invited = { ...committee, filer: "delivery", enrolment: true, invitable: true, verified: true } as const;

/** Reg. 37(2). */
export const LEAST_EXPERIENCE_YEARS = 3;

export const PROVIDER_ACCREDITATION: FormDefinition = {
  ...invited,
  steps: [
    {
      step: "applicant",
      parts: [
        ...company,
        ask("registrationNumber"),
        ask("incorporatedOn", "pastDate"),
        ask("experienceYears", "count"),
        ask("additionalNorms", "consent", {
          when: (sight) => Number(sight.answer("experienceYears") || Infinity) < LEAST_EXPERIENCE_YEARS,
        }),
        ask("fitAndProper", "consent"),
      ],
    },
    {
      step: "capital",
      parts: [ask("paidUpCapital", "taka"), ask("netWorth", "taka"), ask("netWorthOn", "pastDate"), ask("auditor")],
    },
    {
      step: "management",
      parts: [...administrator, ask("complianceName"), ask("complianceEmail", "email"), RELATED_PARTIES],
    },
    {
      step: "warehouses",
      parts: [{ group: "warehouses", least: 1, most: 20, fields: warehouse, documents: warehouseDocuments }],
    },
    { step: "insurance", parts: INSURANCE },
    {
      step: "securityDeposit",
      parts: [
        choose("depositForm", ["cash", "fixed-deposit", "bank-guarantee"]),
        ask("depositAmount", "taka", { rule: (value) => (value === "0" ? "positive" : null) }),
        ask("depositReference", "short"),
        ask("bankName", "bank", { when: not(inCash) }),
        ask("maturityDate", "futureDate", { when: not(inCash) }),
      ],
    },
    { step: "declaration", parts: signing },
  ],
  documents: [
    { name: "incorporation" },
    { name: "warehouseLicence" },
    { name: "netWorthCertificate" },
    { name: "accounts" },
    { name: "policy" },
    { name: "depositProof" },
    { name: "other", optional },
  ],
};

/** An assayer that applies again under the same BIN is renewed. */
export const ASSAYER_ACCREDITATION: FormDefinition = {
  ...invited,
  steps: [
    { step: "applicant", parts: [...company, ...administrator] },
    {
      step: "laboratory",
      parts: [
        ask("certification"),
        ask("certificateValidUntil", "futureDate"),
        ask("laboratory", "prose"),
        ask("commodities", "references", { source: "storedCommodity" }),
        ask("independentAt", "references", { source: "centre", optional }),
      ],
    },
    { step: "declaration", parts: [ask("independent", "consent"), ...signing] },
  ],
  documents: [{ name: "laboratoryCertificate" }, { name: "procedures" }, { name: "tradeLicence" }],
};

export const PROVIDER_RENEWAL: FormDefinition = {
  ...committee,
  filer: "provider",
  steps: [{ step: "request", parts: [ask("performance", "prose"), ask("fitAndProper", "consent"), ...SIGNATORY] }],
  documents: [{ name: "warehouseLicence" }, { name: "other", optional }],
};

export const WAREHOUSE_ACCREDITATION: FormDefinition = {
  reviewer: { desk: "delivery", permission: "delivery.manage" },
  filer: "provider",
  several: true,
  steps: [{ step: "request", parts: [...warehouse, ...SIGNATORY] }],
  documents: warehouseDocuments,
};

export const PROVIDER_SURRENDER: FormDefinition = {
  ...committee,
  filer: "provider",
  steps: [{ step: "request", parts: [ask("reason", "reason"), ask("woundUp", "consent"), ...SIGNATORY] }],
  documents: [{ name: "boardResolution" }],
};
