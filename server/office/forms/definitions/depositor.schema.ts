// Forms 13, 14 and 15: who may bring goods to a warehouse, and who may come to see them.
import { MOST_LOTS_AT_ONCE } from "@/server/core/delivery/command.schema";
import {
  ask,
  BROKERS,
  choose,
  given,
  is,
  LANGUAGE,
  not,
  optional,
  type Condition,
  type FormDefinition,
} from "../definition.schema";
import { SIGNATORY } from "./requests.schema";

const firm = is("depositorKind", "firm");
const foreign = is("depositorStatus", "foreign");
const abroad = is("depositorStatus", "non-resident", "foreign");
const farmer = is("livelihood", "agriculture");
const owner = is("depositsAs", "owner");
const licensed = given("marketLicence");
const withPassport: Condition = (sight) => !firm(sight) && foreign(sight);

const LIVELIHOODS = [
  "agriculture",
  "private-sector",
  "public-sector",
  "government-service",
  "pensioner",
  "self-employed",
  "business",
  "student",
  "homemaker",
  "other",
] as const;

const ofProvider = { reviewer: { desk: "provider", permission: "warehouse.work" } } as const;

export const DEPOSITOR: FormDefinition = {
  ...ofProvider,
  filer: "warehouse",
  invitable: true,
  verified: true,
  usual: { depositorKind: "individual", depositorStatus: "resident", nationality: "Bangladeshi" },
  steps: [
    {
      step: "kydIdentity",
      parts: [
        choose("depositorKind", ["individual", "firm"]),
        ask("name"),
        ask("nationality"),
        choose("depositorStatus", ["resident", "non-resident", "foreign"]),
        ask("nid", "nid", { when: (sight) => !firm(sight) && !foreign(sight) }),
        ask("passport", "passport", { when: withPassport }),
        ask("bin", "bin", { when: firm }),
        ask("registrationNumber", "text", { when: firm }),
        ask("otherIdentity", "text", { optional }),
      ],
    },
    {
      step: "kydAddress",
      parts: [
        ask("correspondenceAddress", "lines"),
        ask("recordAddress", "lines"),
        ask("mobile", "mobile", { optional: abroad }),
        ask("telephone", "telephone", { optional: (sight) => !abroad(sight) || given("mobile")(sight) }),
        ask("email", "email", { optional }),
        LANGUAGE,
      ],
    },
    {
      step: "kydMeans",
      parts: [
        choose("livelihood", LIVELIHOODS),
        ask("otherLivelihood", "text", { when: is("livelihood", "other") }),
        ask("annualIncome", "taka"),
        {
          group: "bankAccounts",
          least: 1,
          most: 3,
          fields: [
            ask("bankName", "bank"),
            ask("branchAddress"),
            ask("bankAccount", "bankAccount"),
            choose("bankAccountType", ["savings", "current"]),
          ],
        },
      ],
    },
    {
      step: "kydAccounts",
      parts: [
        {
          group: "repositories",
          least: 0,
          most: 3,
          fields: [ask("participantName"), ask("participantId"), ask("beneficiaryName"), ask("beneficiaryId")],
        },
        choose("depositsAs", ["owner", "agent"]),
        ask("clientCode", "clientCode", { when: owner }),
        ask("brokerName", "text", { when: owner }),
        ask("trecId", "memberId", {
          when: owner,
          rule: (id, sight) => ((sight.answer("clientCode").split("-")[1] ?? id) === id ? null : "other-broker"),
        }),
      ],
    },
    {
      step: "kydTax",
      parts: [
        ask("etin", "etin", { optional: (sight) => farmer(sight) || foreign(sight) }),
        ask("principalTin", "etin", { optional }),
        ask("marketLicence", "text", { optional }),
        ask("licenceIssuedOn", "pastDate", { when: licensed }),
        ask("licenceValidUntil", "futureDate", { when: licensed }),
      ],
    },
    {
      step: "declaration",
      parts: [ask("depositorDeclares", "consent"), ask("signature"), ask("place"), ask("signedOn", "pastDate")],
    },
  ],
  documents: [
    { name: "photograph", photograph: true },
    { name: "identityProof" },
    { name: "addressProof" },
    { name: "etin", when: given("etin") },
    { name: "marketLicence", when: licensed },
    { name: "landRecords", when: farmer },
    { name: "statutoryApproval", when: abroad },
    { name: "signedByDepositor", when: (sight) => !sight.byLink },
  ],
};

const ofClient = { categories: BROKERS, ofAccount: true, several: true } as const;

export const DEPOSIT_AUTHORITY: FormDefinition = {
  ...ofProvider,
  ...ofClient,
  steps: [
    {
      step: "request",
      parts: [
        ask("warehouse", "reference", { source: "warehouse" }),
        ask("commodity", "reference", { source: "storedCommodity" }),
        ask("deliveryLots", "whole", { rule: (lots) => (Number(lots) > MOST_LOTS_AT_ONCE ? "too-large" : null) }),
        ask("agentName"),
        choose("agentIdentity", ["nid", "bin", "passport"]),
        ask("nid", "nid", { when: is("agentIdentity", "nid") }),
        ask("bin", "bin", { when: is("agentIdentity", "bin") }),
        ask("passport", "passport", { when: is("agentIdentity", "passport") }),
        ask("authorisesAgent", "consent"),
        ...SIGNATORY,
      ],
    },
  ],
  documents: [{ name: "signedAuthority" }, { name: "ownerIdentity" }],
};

const sendsAnother = not(is("attendance", "holder"));

export const GOODS_INSPECTION: FormDefinition = {
  reviewer: { desk: "delivery", permission: "delivery.manage" },
  ...ofClient,
  usual: { attendance: "holder" },
  steps: [
    {
      step: "request",
      parts: [
        ask("receipts", "references", { source: "receipt" }),
        choose("attendance", ["holder", "representative"]),
        ask("visitorName", "text", { when: sendsAnother }),
        choose("visitorDocument", ["nid", "passport", "driving-licence"]),
        ask("visitorNumber", "short"),
        ask("visitTerms", "consent"),
        ...SIGNATORY,
      ],
    },
  ],
  documents: [{ name: "signedRequest" }],
};
