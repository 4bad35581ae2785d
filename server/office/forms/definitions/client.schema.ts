// Form 2, with what reg. 13(3), 96 and 100(1) to (4) add to it, and the forms that later change a client's account.
import { Exact } from "@/server/core/formats/decimals";
import { addMonths } from "@/server/core/formats/time";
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
  type DocumentRule,
  type FormDefinition,
  type Group,
  type Step,
} from "../definition.schema";

/** The Majority Act, 1875. */
export const comesOfAge = (dateOfBirth: string) => addMonths(dateOfBirth, 18 * 12);

const company = is("accountType", "company");
const person = not(company);
const joint = is("accountType", "joint");
const proprietor = given("soleProprietor");
const firm: Condition = (sight) => company(sight) || proprietor(sight);
const foreign = is("citizenship", "foreign");
const abroad = is("residency", "non-resident");
const inBangladesh: Condition = (sight) => /^(bangladesh|বাংলাদেশ)$/i.test(sight.answer("country"));
const minor: Condition = (sight) =>
  sight.answer("dateOfBirth") !== "" && comesOfAge(sight.answer("dateOfBirth")) > sight.today;

const adult = (date: string, { today }: { today: string }) => (comesOfAge(date) > today ? "minor" : null);

const DIVISIONS = ["barishal", "chattogram", "dhaka", "khulna", "mymensingh", "rajshahi", "rangpur", "sylhet"] as const;

const holder: Step = {
  step: "holder",
  parts: [
    choose("accountType", ["individual", "joint", "company"]),
    ask("name"),
    ask("soleProprietor", "tick", { when: person }),
    ask("contactPerson", "text", { when: firm }),
    choose("gender", ["male", "female", "other"], { when: person }),
    ask("occupation"),
    ask("dateOfBirth", "pastDate", { when: person, rule: adult }),
    ask("fatherName", "text", { when: person }),
    ask("motherName", "text", { when: person }),
    ask("incorporatedOn", "pastDate", { when: company }),
  ],
};

const identity: Step = {
  step: "identity",
  parts: [
    choose("residency", ["resident", "non-resident"]),
    choose("citizenship", ["bangladeshi", "foreign"]),
    ask("nationality", "text", { when: foreign }),
    ask("nid", "nid", { when: (sight) => person(sight) && !foreign(sight), optional: abroad }),
    ask("etin", "etin", { optional: (sight) => person(sight) && foreign(sight) }),
    ask("bin", "bin", { when: firm, optional: person }),
    ask("registrationNumber", "text", { when: firm }),
    ask("passport", "passport", { when: person, optional: not(foreign) }),
    ask("passportPlace", "text", { when: given("passport") }),
    ask("passportIssuedOn", "pastDate", { when: given("passport") }),
    ask("passportExpiresOn", "futureDate", { when: given("passport") }),
  ],
};

const contact: Step = {
  step: "contact",
  parts: [
    ask("address", "lines"),
    ask("city"),
    ask("postCode", "postCode"),
    ask("country"),
    choose("division", DIVISIONS, { when: inBangladesh }),
    ask("email", "email"),
    ask("mobile", "mobile", { optional: abroad }),
    ask("telephone", "telephone", { optional: (sight) => !abroad(sight) || given("mobile")(sight) }),
    LANGUAGE,
    choose("familyTie", ["spouse", "dependent-child", "dependent-parent"], { when: person, optional }),
    ask("familyCode", "clientCode", { when: given("familyTie") }),
  ],
};

const bank: Step = {
  step: "bank",
  parts: [
    ask("accountTitle"),
    ask("bankName", "bank"),
    ask("bankAccount", "bankAccount"),
    ask("branch"),
    ask("routing", "routing"),
  ],
};

const secondHolder: Step = {
  step: "secondHolder",
  when: joint,
  parts: [
    ask("jointName"),
    ask("jointFatherName"),
    ask("jointBankAccount", "bankAccount"),
    ask("jointBranch"),
    ask("jointRouting", "routing"),
  ],
};

const directors: Step = {
  step: "directors",
  when: company,
  parts: [
    {
      group: "directors",
      least: 1,
      most: 20,
      fields: [ask("name"), ask("designation"), ask("nid", "nid", { optional })],
    },
  ],
};

const bangladeshi = (name: "nationality" | "guardianNationality"): Condition => {
  return (sight) => /^(bangladeshi?|বাংলাদেশ[িী]?)$/i.test(sight.answer(name));
};

const nomineeGroup: Group = {
  group: "nominees",
  least: 1,
  most: 2,
  fields: [
    ask("name"),
    ask("relationship"),
    ask("share", "percent"),
    ask("dateOfBirth", "pastDate"),
    ask("nationality"),
    // A minor has no NID.
    ask("nid", "nid", { optional: (sight) => minor(sight) || !bangladeshi("nationality")(sight) }),
    ask("telephone", "telephone", { optional: minor }),
    ask("address", "lines"),
    ask("guardianName", "text", { when: minor }),
    ask("guardianRelationship", "text", { when: minor }),
    ask("guardianDateOfBirth", "pastDate", { when: minor, rule: adult }),
    ask("guardianNationality", "text", { when: minor }),
    ask("guardianNid", "nid", { when: minor, optional: not(bangladeshi("guardianNationality")) }),
    ask("guardianTelephone", "telephone", { when: minor }),
    ask("guardianAddress", "lines", { when: minor }),
  ],
  documents: [
    { name: "photograph", photograph: true },
    { name: "identity" },
    { name: "guardianIdentity", when: minor },
  ],
  rule(rows) {
    const shares = rows.map((row) => row.share ?? "");
    return shares.includes("") || Exact.sum(...shares).eq(100) ? null : ["share", "shares"];
  },
};

const background: Step = {
  step: "background",
  parts: [
    choose("exposure", ["not-exposed", "politically-exposed", "influential", "international"]),
    ask("exposureDetails", "prose", { when: is("exposure", "politically-exposed", "influential", "international") }),
    choose("listedDirector", ["no", "yes"]),
    ask("listedCompanies", "prose", { when: is("listedDirector", "yes") }),
    choose("sourceOfFunds", ["salary", "business", "farming", "investments", "remittances", "inheritance", "other"]),
    ask("sourceDetails", "prose"),
  ],
};

const signing = [
  ask("truthful", "consent"),
  ask("signature"),
  ask("jointSignature", "text", { when: joint }),
  ask("secondSignatory", "text", { when: company, optional }),
  ask("thirdSignatory", "text", { when: company, optional }),
  ask("signedOn", "pastDate"),
];

const particulars = (nominees: Group): Step[] => [
  identity,
  contact,
  bank,
  secondHolder,
  directors,
  { step: "nominees", when: person, parts: [nominees] },
  background,
];

/** Reg. 13(3) and 100(3). */
const documents: DocumentRule[] = [
  { name: "photograph", photograph: true },
  { name: "jointPhotograph", photograph: true, when: joint },
  { name: "nid", when: given("nid") },
  { name: "jointIdentity", when: joint },
  { name: "passport", when: given("passport"), optional: not(foreign) },
  { name: "etin", when: given("etin") },
  { name: "bin", when: given("bin") },
  { name: "tradeLicence", when: firm },
  { name: "bankCertificate" },
  { name: "boardResolution", when: company },
  { name: "articles", when: company },
  { name: "incorporation", when: company },
  { name: "familyRequest", when: given("familyTie") },
  { name: "other", optional },
];

const ofBroker = { reviewer: { desk: "broker", permission: "registry.manage" }, categories: BROKERS } as const;

export const CLIENT: FormDefinition = {
  ...ofBroker,
  invitable: true,
  verified: true,
  usual: { country: "Bangladesh", "nominees.0.nationality": "Bangladeshi", "nominees.1.nationality": "Bangladeshi" },
  steps: [
    { ...holder, parts: [...holder.parts, ask("clientNumber", "clientNumber", { optional, staffOnly: true })] },
    ...particulars(nomineeGroup),
    {
      step: "consent",
      parts: [ask("riskDisclosure", "consent"), ask("tariff", "consent"), ask("rights", "consent"), ...signing],
    },
  ],
  documents: [...documents, { name: "signedForm", when: (sight) => !sight.byLink }],
};

/** The documents on file come with it, so only those that have changed are added. */
const ifChanged = (rules: DocumentRule[] = []) => rules.map((rule): DocumentRule => ({ ...rule, optional }));

export const CLIENT_CHANGE: FormDefinition = {
  ...ofBroker,
  ofAccount: true,
  usual: CLIENT.usual,
  steps: [
    holder,
    ...particulars({ ...nomineeGroup, documents: ifChanged(nomineeGroup.documents) }),
    { step: "declaration", parts: signing },
  ],
  documents: [{ name: "signedRequest" }, ...ifChanged(documents)],
};

export const CLIENT_STATUS: FormDefinition = {
  ...ofBroker,
  ofAccount: true,
  steps: [{ step: "request", parts: [choose("status", ["frozen", "active", "closed"]), ask("reason", "reason")] }],
  documents: [{ name: "other", optional }],
};

/** It is made from a file, and never typed. */
export const CLIENT_IMPORT: FormDefinition = {
  ...ofBroker,
  verified: true,
  steps: [{ step: "request", parts: [ask("fileName"), ask("clientCount", "whole"), ask("papersHeld", "consent")] }],
  documents: [{ name: "clientFile" }],
};
