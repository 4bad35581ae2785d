// Forms as their applicants might fill them in.
import { inRow, investor } from "@/server/cli/demo/applicants";
import { DEMO_DATE } from "@/server/cli/demo/testing/demo-date";

const digits = (number, length) => String(number).padStart(length, "7");

/** A resident individual with one nominee. Each number gives other identity numbers and contact details. */
export function person(number, changes = {}) {
  const own = {
    nid: digits(number, 10),
    etin: digits(number, 12),
    email: `person-${number}@clients.example`,
    mobile: `0140${digits(number, 7)}`,
  };
  const home = {
    residency: "resident",
    country: "Bangladesh",
    division: "chattogram",
    city: "Chattogram",
    postCode: "4100",
    telephone: "",
  };
  return {
    ...investor(`Person ${number}`, 3, DEMO_DATE),
    ...own,
    ...home,
    nominees: "1",
    "nominees.0.share": "100",
    ...changes,
  };
}

export function company(number, changes = {}) {
  const own = {
    accountType: "company",
    name: `Company ${number}`,
    contactPerson: "Its manager",
    incorporatedOn: "2001-02-03",
  };
  const director = inRow("directors", 0, { name: "A director", designation: "Chairman" });
  return person(number, { ...own, bin: digits(number, 13), registrationNumber: "C-1234", ...director, ...changes });
}

export function representative(number, until = "2030-12-31") {
  const own = {
    name: `Dealer ${number}`,
    nid: digits(number, 13),
    email: `dealer-${number}@brokers.example`,
    mobile: `0150${digits(number, 7)}`,
  };
  return {
    ...own,
    certificate: `CERT-${number}`,
    certificateIssuer: "A training institute",
    certificateValidUntil: until,
  };
}

export function broker(id, changes = {}) {
  const number = Number(id) * 10;
  return {
    ...{
      name: `Broker ${id}`,
      trecCode: `TREC-${id}`,
      trecId: id,
      commissionRegistration: `REG/${id}`,
      bin: digits(id, 13),
    },
    ...{
      incorporatedOn: "2005-01-02",
      category: "self-clearing",
      activities: "Stockbroking",
      cities: "Dhaka",
      clientKinds: "retail",
    },
    ...{
      address: "1 Agrabad",
      telephone: "0233330000",
      email: `office@broker-${id}.example`,
      officeNature: "leased",
      carpetArea: "2,400",
    },
    ...{ paidUpCapital: "20,00,00,000", netWorth: "25,00,00,000", netWorthOn: "2026-06-30" },
    ...{ bankName: "Doel Bank", routing: "099150101", settlementAccount: `02100${id}1`, clientAccount: `02100${id}2` },
    ...{ administratorName: `Administrator ${id}`, administratorEmail: `admin@broker-${id}.example` },
    ...{
      complianceName: `Compliance ${id}`,
      complianceDesignation: "Officer",
      complianceEmail: `compliance@broker-${id}.example`,
      complianceCertificate: "CO-1",
    },
    ...inRow("keyPersons", 0, { name: "A chairman", nid: digits(number, 10), designation: "Chairman" }),
    representatives: "2",
    ...inRow("representatives", 0, representative(number + 1)),
    ...inRow("representatives", 1, representative(number + 2)),
    ...{ systems: "Haat", staffing: "Ten people" },
    ...inRow("signatories", 0, { name: "A chairman", designation: "Chairman" }),
    ...inRow("signatories", 1, { name: "A director", designation: "Director" }),
    ...{ unconnected: "yes", truthful: "yes", place: "Dhaka", signedOn: DEMO_DATE },
    ...changes,
  };
}
