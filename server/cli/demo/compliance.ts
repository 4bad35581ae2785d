// The demo's inspections, fines, filings and evidence of orders. All are fictitious, and go through the real workflows.
import { randomUUID as key } from "node:crypto";
import { assert } from "@/server/core/assert";
import type { Breach } from "@/server/core/compliance/fine.schema";
import { addDays, addMonths, dateOf, quarterStart, timeOf } from "@/server/core/formats/time";
import { createUser, memberOrganisationId } from "@/server/office/access/users";
import { decide } from "@/server/office/approvals/approvals";
import { deliverApproval } from "@/server/office/approvals/courier";
import { lodgeAppeal } from "@/server/office/compliance/appeals";
import { requestFine } from "@/server/office/compliance/fines";
import { findingsOf } from "@/server/office/compliance/inspection-register";
import * as inspections from "@/server/office/compliance/inspections";
import { recordInstruction } from "@/server/office/compliance/instructions";
import { uploadPaper } from "@/server/office/compliance/papers";
import { watchCompliance } from "@/server/office/compliance/watch";
import { toDateColumn, type Database } from "@/server/platform/database";
import { SIGNATORY } from "./applicants";
import { constituteCommittees } from "./committees";
import { lodgeComplaints } from "./complaints";
import type { Floor } from "./floor";
import { deskOf, file } from "./paperwork";
import { proprietaryAccountOf, simulatedTraderEmail } from "./participants";
import { SPECIMEN_DOCUMENT } from "./specimens";

const [OFFICER, MEGHNA, DHALESHWARI] = ["surveillance@exchange.example", "101", "303"];

async function approve(database: Database, floor: Floor, id: string | null): Promise<void> {
  assert(id !== null, "the demo's fines wait for a second person");
  const checker = await deskOf(database, floor, "surveillance-checker@exchange.example");
  await decide(checker("approvals.decide"), { id, decision: "approved" });
  assert((await deliverApproval(database, floor.engine, id)) === null, "the demo's fines are imposed");
}

/** Takes an inspection as far as its report. */
async function inspect(database: Database, floor: Floor, member: string, date: string, breaches: Breach[]) {
  const officer = await deskOf(database, floor, OFFICER);
  const plan = {
    member,
    scope: "Annual inspection of books and client records",
    from: addMonths(date, -12),
    to: date,
    date,
  };
  const { id } = await inspections.planInspection(officer("compliance.planInspection"), { ...plan, key: key() });
  const desk = officer("compliance.stepInspection");
  await inspections.stepInspection(desk, { id, step: "notify", date, key: key() });
  for (const breach of breaches)
    await inspections.stepInspection(desk, { id, step: "add-finding", breach, key: key() });
  const note = "The books were otherwise in good order, and the staff were helpful.";
  await inspections.stepInspection(desk, { id, step: "report", note, key: key() });
  return id;
}

/** Before a close, so that an obligation report has fines on it. Dhaleshwari is also late with its certificate. */
export async function fineDhaleshwari(
  database: Database,
  floor: Floor,
  date: string,
  passwordHash: string,
): Promise<void> {
  const [name, email] = ["Dhaleshwari compliance officer", "compliance@dhaleshwari.example"];
  await createUser(database, {
    name,
    email,
    organisationId: memberOrganisationId(DHALESHWARI),
    roles: ["compliance"],
    passwordHash,
  });
  const [officer, broker] = [await deskOf(database, floor, OFFICER), await deskOf(database, floor, email)];
  const id = await inspect(database, floor, DHALESHWARI, date, [
    { violation: "kyc", count: 2, grounds: "Two clients' files have no proof of their source of funds." },
    { violation: "late-contract-note", count: 1, grounds: "One client's contract notes have no proof of receipt." },
    { violation: "vouchers", count: 2, grounds: "Two payments were posted with no voucher." },
  ]);
  const [files, notes, vouchers] = (await findingsOf(database, id)).map((finding) => finding.id);
  assert(files && notes && vouchers, "the inspection has its findings");
  const findings = [{ id: notes, note: "The courier's receipts were at the branch. Copies are attached." }];
  const { id: paper } = await uploadPaper(broker("imports.uploadPaper"), SPECIMEN_DOCUMENT);
  const reply = { id, note: "The missing papers are being collected.", findings, paper, key: key() };
  await inspections.replyToInspection(broker("compliance.replyToInspection"), reply);
  const closing = {
    id,
    upheld: [files, vouchers],
    note: "The receipts are accepted. The other findings stand.",
    key: key(),
  };
  await approve(
    database,
    floor,
    (await inspections.closeInspection(officer("compliance.closeInspection"), closing)).approvalId,
  );
  const fine = await database.fine.findFirstOrThrow({ where: { inspectionId: id, violation: "kyc" } });
  const grounds = "One of the two files was complete, and was with the auditor on the day.";
  await lodgeAppeal(broker("compliance.appeal"), { id: fine.id, grounds, key: key() });

  const [memberId, since] = [DHALESHWARI, toDateColumn(date)];
  await database.memberRecord.update({
    where: { memberId },
    data: { netWorthOn: toDateColumn(addMonths(addDays(date, -4), -18)) },
  });
  await database.filingCalendar.create({ data: { memberId, since, excusedTo: toDateColumn(addDays(date, -30)) } });
  await watchCompliance(database, floor.engine);
}

/** The simulated clients deal over the internet. Meghna's last few orders are left for its staff to see to. */
async function recordInstructions(database: Database, floor: Floor): Promise<void> {
  const trader = await database.user.findUniqueOrThrow({ where: { email: simulatedTraderEmail(MEGHNA) } });
  const where = { enteredBy: trader.id, accountId: { not: proprietaryAccountOf(MEGHNA) } };
  const latest = await database.order.findMany({ where, orderBy: { id: "desc" }, take: 6 });
  await database.$executeRaw`
    INSERT INTO "OrderInstruction" ("orderId", step, way, "receivedAt", reference, "userId", "recordedAt")
    SELECT o.id, detail->>'kind', 'internet', at, 'Simulated session ' || o.reference, "userId", at
    FROM "OrderStep" JOIN "Order" AS o ON o.id = "orderId" JOIN "Account" AS a ON a.id = "accountId" AND kind = 'client'
    WHERE "userId" IS NOT NULL AND o.id <> ALL (${latest.map(({ id }) => id)})`;
  const order = latest.at(-1);
  if (!order) return;
  const dealer = await deskOf(database, floor, "dealer@meghna.example");
  const { id: paper } = await uploadPaper(dealer("imports.uploadPaper"), SPECIMEN_DOCUMENT);
  const at = order.enteredAt.getTime();
  const slip = { way: "written", date: dateOf(at), time: timeOf(at), reference: "Order slip 0412", paper } as const;
  await recordInstruction(dealer("instructions.record"), {
    orderId: Number(order.id),
    step: "accepted",
    ...slip,
    key: key(),
  });
}

/** Meghna has findings to reply to, advice on its record, one filing made and one to make. Nothing here moves money. */
export async function openComplianceDesk(database: Database, floor: Floor, today: string): Promise<void> {
  const [officer, meghna] = [
    await deskOf(database, floor, OFFICER),
    await deskOf(database, floor, "compliance@meghna.example"),
  ];
  const advice = {
    violation: "bank-reconciliation",
    count: 1,
    grounds: "Last month's reconciliation was made late.",
  } as const;
  const { approvalId } = await requestFine(officer("compliance.requestFine"), {
    member: MEGHNA,
    ...advice,
    key: key(),
  });
  await approve(database, floor, approvalId);
  await inspect(database, floor, MEGHNA, today, [
    { violation: "order-records", count: 2, grounds: "Two amendments have no record of the client's instruction." },
    { violation: "agreement-deviation", count: 1, grounds: "One client was not given the risk disclosure document." },
  ]);
  const plan = {
    member: "201",
    scope: "Handling of clients' money",
    from: addMonths(today, -6),
    to: today,
    date: addDays(today, 14),
  };
  await inspections.planInspection(officer("compliance.planInspection"), { ...plan, key: key() });

  const periodEnd = addDays(quarterStart(today), -1);
  const since = toDateColumn(periodEnd);
  await database.filingCalendar.upsert({
    where: { memberId: MEGHNA },
    create: { memberId: MEGHNA, since, excusedTo: since },
    update: { since },
  });
  const answers = {
    filing: "self-certification",
    periodEnd,
    complianceName: "Meghna compliance officer",
    memberComplies: "yes",
  };
  await file(meghna, { form: "member-filing", answers: { ...answers, ...SIGNATORY } }, today);

  await recordInstructions(database, floor);
  await lodgeComplaints(database, floor, today);
  await constituteCommittees(database, floor, today);
  await watchCompliance(database, floor.engine);
}
