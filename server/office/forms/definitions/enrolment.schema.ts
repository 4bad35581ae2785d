// Forms 1 and 16.
import { ask, BROKERS, choose, is, not, optional, type FormDefinition, type Group } from "../definition.schema";

const OFFICE_NATURES = ["owned", "leased", "other"] as const;

const office = [
  ask("address", "lines"),
  ask("telephone", "telephone"),
  ask("email", "email"),
  choose("officeNature", OFFICE_NATURES),
  ask("carpetArea", "whole"),
];

const trading = is("category", "trading");

export const CERTIFICATE = [ask("certificate"), ask("certificateIssuer"), ask("certificateValidUntil", "futureDate")];

export const REPRESENTATIVE = [
  ask("name"),
  ask("nid", "nid"),
  ask("email", "email"),
  ask("mobile", "mobile"),
  ...CERTIFICATE,
];

const signatories: Group = {
  group: "signatories",
  least: 2,
  most: 2,
  fields: [ask("name"), ask("designation")],
  documents: [{ name: "photograph", photograph: true }],
};

const administrator = [ask("administratorName"), ask("administratorEmail", "email")];
const signing = [ask("truthful", "consent"), ask("place"), ask("signedOn", "pastDate")];

const ofEnrolment = {
  reviewer: { desk: "membership", permission: "membership.manage" },
  filer: "membership",
  enrolment: true,
  invitable: true,
} as const;

export const BROKER_ENROLMENT: FormDefinition = {
  ...ofEnrolment,
  usual: { representatives: "2" },
  steps: [
    {
      step: "applicant",
      parts: [
        ask("name"),
        ask("trecCode"),
        ask("trecId", "memberId"),
        ask("commissionRegistration"),
        ask("bin", "bin"),
        ask("incorporatedOn", "pastDate"),
        choose("category", BROKERS),
        ask("activities", "prose"),
        ask("cities"),
        ask("website", "text", { optional }),
        ask("clientKinds", "choices", { choices: ["retail", "proprietary", "institutional"] }),
      ],
    },
    {
      step: "offices",
      parts: [
        ...office,
        { group: "correspondenceOffices", least: 0, most: 1, fields: office },
        { group: "branches", least: 0, most: 30, fields: office },
      ],
    },
    {
      step: "capital",
      parts: [
        ask("paidUpCapital", "taka"),
        ask("netWorth", "taka"),
        ask("netWorthOn", "pastDate"),
        {
          group: "foreignHolders",
          least: 0,
          most: 20,
          fields: [
            ask("name"),
            ask("holderKind"),
            ask("shares", "whole"),
            ask("amountPaid", "taka"),
            ask("share", "percent"),
          ],
        },
      ],
    },
    {
      step: "clearing",
      parts: [
        ask("clearedBy", "reference", { source: "clearer", when: trading }),
        ask("bankName", "bank"),
        ask("routing", "routing"),
        ask("settlementAccount", "bankAccount", { when: not(trading) }),
        ask("clientAccount", "bankAccount"),
      ],
    },
    {
      step: "management",
      parts: [
        ...administrator,
        ask("complianceName"),
        ask("complianceDesignation"),
        ask("complianceEmail", "email"),
        ask("complianceCertificate"),
        { group: "keyPersons", least: 1, most: 10, fields: [ask("name"), ask("nid", "nid"), ask("designation")] },
      ],
    },
    {
      step: "representatives",
      parts: [
        { group: "representatives", least: 1, most: 20, fields: REPRESENTATIVE, documents: [{ name: "certificate" }] },
      ],
    },
    { step: "resources", parts: [ask("systems", "prose"), ask("staffing", "prose")] },
    { step: "declaration", parts: [signatories, ask("unconnected", "consent"), ...signing] },
  ],
  documents: [
    { name: "directorDetails" },
    { name: "directorships" },
    { name: "shareholding" },
    { name: "netWorthCertificate" },
    { name: "boardResolution" },
    { name: "trecCertificate" },
    { name: "commissionCertificate" },
    { name: "complianceCertificate" },
    { name: "clearingAgreement", when: trading },
    { name: "other", optional },
  ],
};

const officer = [
  ask("name"),
  ask("age", "whole"),
  ask("nationality"),
  ask("otherDirectorships", "prose", { optional }),
  ask("convictions", "prose", { optional }),
];

export const PARTICIPANT_ENROLMENT: FormDefinition = {
  ...ofEnrolment,
  steps: [
    {
      step: "applicant",
      parts: [
        ask("name"),
        ask("address", "lines"),
        ask("telephone", "telephone"),
        ask("fax", "telephone", { optional }),
        ask("email", "email"),
        ask("incorporatedOn", "pastDate"),
        ask("custodianRegistration"),
        ask("commissionRegistration"),
      ],
    },
    {
      step: "capital",
      parts: [
        ask("authorisedCapital", "taka"),
        ask("issuedCapital", "taka"),
        ask("paidUpCapital", "taka"),
        {
          group: "shareholders",
          least: 1,
          most: 50,
          fields: [ask("name"), ask("presentShares", "taka"), ask("proposedShares", "taka")],
        },
      ],
    },
    {
      step: "clearing",
      parts: [ask("bankName", "bank"), ask("routing", "routing"), ask("settlementAccount", "bankAccount")],
    },
    {
      step: "management",
      parts: [
        ...administrator,
        { group: "chiefExecutive", least: 1, most: 1, fields: [...officer, ask("qualifications", "prose")] },
        { group: "directors", least: 1, most: 20, fields: officer },
      ],
    },
    {
      step: "resources",
      parts: [
        ask("staffing", "prose"),
        ask("buildings", "prose"),
        ask("dataProcessing", "prose"),
        ask("backup", "prose"),
        ask("internalAudit", "prose"),
      ],
    },
    { step: "declaration", parts: [{ ...signatories, documents: [] }, ask("abide", "consent"), ...signing] },
  ],
  documents: [
    { name: "incorporation" },
    { name: "articles" },
    { name: "custodianCertificate" },
    { name: "commissionCertificate" },
    { name: "other", optional },
  ],
};
