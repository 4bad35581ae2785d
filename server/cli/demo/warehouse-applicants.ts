// What the demo's warehouse providers and depositors have typed. All are fictitious.
import { addMonths } from "@/server/core/formats/time";
import type { Answers } from "@/server/office/forms/definition.schema";
import { inRow, SIGNATORY } from "./applicants";
import { CLIENTS, MEMBERS } from "./participants";

/** The BIN of one of the demo's own clients. */
export function binOf(account: string): string {
  return `0008${String(CLIENTS.findIndex(({ id }) => id === account) + 1).padStart(9, "0")}`;
}

function depositor(name: string, signedOn: string): Answers {
  const address = "7 Fictitious Lane, Narayanganj";
  return {
    ...{ name, nationality: "Bangladeshi", depositorStatus: "non-resident", telephone: SIGNATORY.contactNumber },
    ...{ correspondenceAddress: address, recordAddress: address, livelihood: "business", annualIncome: "4800000" },
    ...inRow("bankAccounts", 0, { bankName: "Doel Bank", branchAddress: "Tanbazar, Narayanganj" }),
    ...inRow("bankAccounts", 0, { bankAccount: "0210000777", bankAccountType: "current" }),
    ...{ etin: "000000000777", depositorDeclares: "yes", signature: name, place: "Narayanganj", signedOn },
  };
}

/** Form 14 of one of the demo's own clients. */
export function owningDepositor(clientCode: string, signedOn: string): Answers {
  const { name = "", member: trecId = "" } = CLIENTS.find(({ id }) => id === clientCode) ?? {};
  const brokerName = MEMBERS.find(({ id }) => id === trecId)?.name ?? "";
  return {
    ...depositor(name, signedOn),
    ...{ depositorKind: "firm", bin: binOf(clientCode), registrationNumber: "DEMO-C-77" },
    ...{ depositsAs: "owner", clientCode, brokerName, trecId },
  };
}

export function agentDepositor(name: string, nid: string, signedOn: string): Answers {
  return { ...depositor(name, signedOn), depositorKind: "individual", nid, depositsAs: "agent" };
}

export function warehouseSite(warehouseName: string): Answers {
  return {
    ...{ warehouseName, warehouseAddress: "3 Fictitious Ghat, Narayanganj", centre: "Narayanganj", distanceKm: "12" },
    ...{ commodities: "COTTON", capacityTonnes: "500", rent: "11.50", tenure: "leased", facilities: "yes" },
  };
}

export function providerApplicant(name: string, signedOn: string): Answers {
  return {
    ...{ name, address: "3 Fictitious Ghat, Narayanganj", telephone: SIGNATORY.contactNumber, bin: "0009000000009" },
    ...{ email: "office@dhaleshwari.example", registrationNumber: "DEMO-C-9", incorporatedOn: "2015-02-01" },
    ...{ experienceYears: "9", fitAndProper: "yes", auditor: "Fictitious & Co." },
    ...{ paidUpCapital: "100000000", netWorth: "75000000", netWorthOn: addMonths(signedOn, -3) },
    ...{ administratorName: "Dhaleshwari manager", administratorEmail: "manager@dhaleshwari.example" },
    ...{ complianceName: "Fictitious Officer", complianceEmail: "compliance@dhaleshwari.example" },
    ...inRow("relatedParties", 0, { name: "Fictitious Promoter", partyRole: "promoter" }),
    ...inRow("relatedParties", 0, { identityKind: "nid", nid: "0000000909" }),
    ...inRow("warehouses", 0, warehouseSite("Dhaleshwari Godown")),
    ...{ insurer: "Fictitious Insurance", policyNumber: "DEMO-P-9", sumInsured: "200000000", perils: "yes" },
    ...{ insuredUntil: addMonths(signedOn, 12), depositForm: "cash", depositAmount: "10000000" },
    ...{ depositReference: "Transfer 9", truthful: "yes", ...SIGNATORY, place: "Narayanganj", signedOn },
  };
}
