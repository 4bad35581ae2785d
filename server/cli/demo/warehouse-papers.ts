// The demo's audits, and a few warehousing forms that go through the real workflow. All are fictitious.
import { randomUUID } from "node:crypto";
import { addDays } from "@/server/core/formats/time";
import { identifierOf } from "@/server/office/clients/identity";
import type { Audit } from "@/server/office/warehousing/audit.schema";
import { recordAudit } from "@/server/office/warehousing/audits";
import { periodEnds } from "@/server/office/warehousing/filing-calendar.schema";
import type { Database } from "@/server/platform/database";
import { SIGNATORY } from "./applicants";
import type { Floor } from "./floor";
import { deskOf, file } from "./paperwork";
import { CLIENTS } from "./participants";
import { agentDepositor, binOf } from "./warehouse-applicants";

function auditsBy(today: string): Audit[] {
  const clean = { auditor: "Fictitious Surveyors", result: "satisfactory", findings: "", correctBy: null } as const;
  return [
    { ...clean, provider: "W1", warehouse: "W1-1", kind: "independent", date: today },
    { ...clean, provider: "W1", warehouse: "W1-2", kind: "surprise", date: today, auditor: "The delivery desk" },
    {
      ...{ ...clean, provider: "W2", warehouse: "W2-1", date: today, correctBy: addDays(today, 14) },
      kind: "independent",
      result: "qualified",
      findings: "Two fire extinguishers are past their service date.",
    },
  ];
}

/** A depositor and a filing await a decision. Each client gets a BIN, so that any of them can pass Form 14. */
export async function fileWarehousePapers(database: Database, floor: Floor, today: string): Promise<void> {
  await database.clientIdentifier.createMany({
    data: CLIENTS.map(({ id }) => ({ accountId: id, identifier: identifierOf("bin", binOf(id)) })),
  });
  const desk = await deskOf(database, floor, "delivery@exchange.example");
  for (const audit of auditsBy(today)) await recordAudit(desk("warehousing.recordAudit"), audit, randomUUID());

  const operator = await deskOf(database, floor, "operator@shitalakhya.example");
  await file(
    operator,
    { form: "depositor", answers: agentDepositor("Fictitious Carrier", "0000000771", today) },
    today,
  );
  const manager = await deskOf(database, floor, "manager@shitalakhya.example");
  const periodEnd = periodEnds("complaints", addDays(today, -20), today).at(-2) ?? today;
  const complaints = { complaintsReceived: "1", complaintsResolved: "1", complaintsPending: "0" };
  const answers = { filing: "complaints", periodEnd, ...complaints, actionTaken: "A torn wrapping was replaced." };
  await file(manager, { form: "provider-filing", answers: { ...answers, ...SIGNATORY } }, today);
}
