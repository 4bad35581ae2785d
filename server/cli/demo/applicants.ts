// What the demo's applicants have typed. All are fictitious. They live abroad, so that none needs a mobile number.
import type { Answers } from "@/server/office/forms/definition.schema";

export function inRow(group: string, index: number, row: Answers): Answers {
  return Object.fromEntries(Object.entries(row).map(([name, value]) => [`${group}.${index}.${name}`, value]));
}

/** Among the London numbers that are set aside for fiction. */
const telephone = (number: number) => `+44207946000${number}`;

export const SIGNATORY = {
  signatory: "Fictitious Director",
  designation: "Managing director",
  contactNumber: telephone(0),
};

export function investor(name: string, number: number, signedOn: string): Answers {
  const nominee = { nationality: "Bangladeshi", address: `${number} Fictitious Street, London` };
  return {
    ...{ accountType: "individual", name, gender: "female", occupation: "Engineer", dateOfBirth: "1985-03-14" },
    ...{ fatherName: "Fictitious Father", motherName: "Fictitious Mother" },
    ...{
      residency: "non-resident",
      citizenship: "bangladeshi",
      nid: `000000000${number}`,
      etin: `00000000000${number}`,
    },
    ...{ address: `${number} Fictitious Street`, city: "London", postCode: "E1 0AA", country: "United Kingdom" },
    ...{ email: `investor-${number}@clients.example`, telephone: telephone(number) },
    ...{
      accountTitle: name,
      bankName: "Doel Bank",
      bankAccount: `021000000${number}`,
      branch: "Agrabad",
      routing: "099150101",
    },
    nominees: "2",
    ...inRow("nominees", 0, { ...nominee, name: "Fictitious Spouse", relationship: "Husband", share: "60" }),
    ...inRow("nominees", 0, { dateOfBirth: "1983-07-02", nid: `000000001${number}`, telephone: telephone(number) }),
    ...inRow("nominees", 1, { ...nominee, name: "Fictitious Child", relationship: "Daughter", share: "40" }),
    ...inRow("nominees", 1, {
      dateOfBirth: `${Number(signedOn.slice(0, 4)) - 9}-01-20`,
      guardianName: "Fictitious Spouse",
    }),
    ...inRow("nominees", 1, { guardianRelationship: "Father", guardianDateOfBirth: "1983-07-02" }),
    ...inRow("nominees", 1, { guardianNationality: "Bangladeshi", guardianNid: `000000001${number}` }),
    ...inRow("nominees", 1, { guardianTelephone: telephone(number), guardianAddress: nominee.address }),
    ...{ exposure: "not-exposed", listedDirector: "no", sourceOfFunds: "salary", sourceDetails: "An engineering firm" },
    ...{ riskDisclosure: "yes", tariff: "yes", rights: "yes", truthful: "yes", signature: name, signedOn },
  };
}

export function participant(name: string, signedOn: string): Answers {
  const officer = { age: "52", nationality: "Bangladeshi" };
  return {
    ...{
      name,
      address: "12 Fictitious Road, Motijheel, Dhaka",
      telephone: telephone(9),
      email: "office@custodian.example",
    },
    ...{ incorporatedOn: "1999-05-17", custodianRegistration: "DEMO/CUS/7", commissionRegistration: "DEMO/CPCP/2" },
    ...{ authorisedCapital: "20000000000", issuedCapital: "9000000000", paidUpCapital: "9000000000" },
    ...inRow("shareholders", 0, {
      name: "Fictitious Holdings",
      presentShares: "9000000000",
      proposedShares: "9000000000",
    }),
    ...{ bankName: "Shalik Bank", routing: "098270202", settlementAccount: "0310000402001" },
    ...{ administratorName: "Custodian's administrator", administratorEmail: "admin@custodian.example" },
    ...inRow("chiefExecutive", 0, {
      ...officer,
      name: "Fictitious Chief Executive",
      qualifications: "Twenty years in custody",
    }),
    ...inRow("directors", 0, { ...officer, name: "Fictitious Director" }),
    ...{
      staffing: "Twelve staff; four more proposed",
      buildings: "Two owned floors",
      dataProcessing: "A custody system",
    },
    ...{ backup: "A second site, copied hourly", internalAudit: "Quarterly, reporting to the board" },
    ...inRow("signatories", 0, { name: "Fictitious Chief Executive", designation: "Chief executive" }),
    ...inRow("signatories", 1, { name: "Fictitious Director", designation: "Director" }),
    ...{ abide: "yes", truthful: "yes", place: "Dhaka", signedOn },
  };
}
