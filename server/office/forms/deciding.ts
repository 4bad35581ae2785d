// The reviewer's side of the workflow.
import type { z } from "zod";
import { toDateColumn } from "@/server/platform/database";
import type { Viewer } from "../access/viewer";
import { Refused } from "../refused";
import { filedAs, isReviewer, locked, record, visited, type Application, type Working } from "./application";
import { tellFiler } from "./form-notices";
import type { formDecisionSchema } from "./form.schema";
import { caseOf, review, stands } from "./review";

type Decision = z.infer<typeof formDecisionSchema>;

function checkDecidable(viewer: Viewer, application: Application, { revision, decision }: Decision): void {
  if (!isReviewer(viewer, application)) throw new Refused({ code: "not-found" });
  if (application.handlers.includes(viewer.userId)) throw new Refused({ code: "same-person" });
  // A query that gets no reply can end in a rejection.
  const open = application.status === "submitted" || (application.status === "queried" && decision === "rejected");
  if (!open) throw new Refused({ code: "already-decided" });
  if (application.revision !== revision) throw new Refused({ code: "changed-meanwhile" });
  if (decision === "queried" && application.form === "client-import") throw new Refused({ code: "not-your-form" });
}

/** Gives the date for which the effect must wait, if the form names one. */
async function checkApprovable(working: Working, application: Application, note: string): Promise<Date | null> {
  if (application.definition.verified && note === "") throw new Refused({ code: "verification-needed" });
  const given = await caseOf(working, application);
  const found = await review(given);
  if (found.refusal) throw new Refused(found.refusal);
  if (!stands(found)) throw new Refused({ code: "checks-failed" });
  const { effectiveOn } = given.reading.clean;
  return effectiveOn === undefined ? null : toDateColumn(effectiveOn);
}

export async function decideForm(working: Working & { viewer: Viewer }, input: Decision): Promise<Application> {
  const { viewer, database, engine, file } = working;
  const { decision, note } = input;
  const read = await visited(database, working);
  checkDecidable(viewer, read, input);
  const effectiveOn = decision === "approved" ? await checkApprovable(working, read, note) : null;
  const dueOn =
    decision === "queried" ? toDateColumn(await engine.read("workingDay", { days: input.replyDays })) : null;
  return file(async (transaction) => {
    const application = await locked(transaction, working);
    checkDecidable(viewer, application, input);
    const { id } = application;
    const decided = { decidedById: viewer.userId, decidedAt: new Date() };
    await transaction.application.update({ where: { id }, data: { status: decision, dueOn, effectiveOn, ...decided } });
    await record(transaction, id, { action: decision, userId: viewer.userId, note });
    if (decision !== "approved") await tellFiler(transaction, application, `form-${decision}`, note);
    return filedAs(application, application, { decision, note });
  });
}
