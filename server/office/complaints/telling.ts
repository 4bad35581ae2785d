import { english } from "@/components/messages/translator";
import { fromDateColumn, type Queries, type Rows } from "@/server/platform/database";
import { organisationIdOf } from "../access/viewer";
import { notify } from "../notices/notify";
import type { Addressee } from "../notices/recipients";
import type { ComplaintAction, Party } from "./complaint.schema";
import { respondentNames } from "./register";

const EXCERPT_LENGTH = 160;

function excerptOf(text: string): string {
  const letters = Array.from(text);
  return letters.length > EXCERPT_LENGTH ? `${letters.slice(0, EXCERPT_LENGTH).join("")}…` : text;
}

function addresseesOf({ id, accountId, memberId, providerId }: Rows.Complaint): Record<Party, Addressee> {
  return {
    complainant: accountId === null ? { complaint: id } : { account: accountId },
    respondent:
      memberId === null ? { organisation: organisationIdOf("warehouse", providerId ?? "") } : { member: memberId },
    exchange: { desk: "compliance" },
  };
}

export async function tellOfClock(
  transaction: Queries,
  row: Rows.Complaint,
  news: "lodged" | "overdue",
  parties: Party[],
) {
  const [name, to] = [(await respondentNames(transaction))(row), addresseesOf(row)];
  const content = { kind: `complaint-${news}`, complaint: row.id, name, date: fromDateColumn(row.dueOn) } as const;
  await notify(
    transaction,
    parties.map((party) => ({ to: to[party], content })),
  );
}

/** The exchange hears of it only once it has been brought there. */
export async function tellOfStep(
  transaction: Queries,
  row: Rows.Complaint,
  by: Party,
  action: ComplaintAction,
  note: string,
) {
  const [name, to] = [(await respondentNames(transaction))(row), addresseesOf(row)];
  const withExchange = ["escalated", "decided", "disputed", "arbitration", "awarded"].includes(row.status);
  const parties: Party[] = withExchange ? ["complainant", "respondent", "exchange"] : ["complainant", "respondent"];
  const about = {
    kind: "complaint-moved",
    complaint: row.id,
    name,
    step: english(`complaints.done.${action}`),
  } as const;
  // Whoever can sign in reads the rest there.
  const noteFor = (party: Party) => ("complaint" in to[party] ? note : excerptOf(note));
  const notices = parties
    .filter((party) => party !== by)
    .map((party) => ({ to: to[party], content: { ...about, note: noteFor(party) } }));
  await notify(transaction, notices, { sms: action !== "write" });
}
