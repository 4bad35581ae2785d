// A file of clients is previewed, and then goes to a second person as a form of its own.
import { toDateColumn } from "@/server/platform/database";
import { scopeOf } from "../access/viewer";
import type { Desk } from "../approvals/approvals";
import { applicationOf, filedAs, record } from "../forms/application";
import { storedFile } from "../forms/attachments";
import { headingFor } from "../forms/drafting";
import { tellReviewer } from "../forms/form-notices";
import { UNFINISHED } from "../forms/form.schema";
import { shownProblems } from "../imports/cells";
import type { Upload } from "../imports/import.schema";
import { businessDate } from "../market/exchange";
import { Refused } from "../refused";
import { readClientFile } from "./client-file";

const SHOWN_CLIENTS = 5;

async function read({ database, viewer }: Omit<Desk, "file">, upload: Upload) {
  const heading = await headingFor(database, viewer, "client-import");
  const [bytes, today] = [Buffer.from(upload.base64, "base64"), await businessDate(database)];
  return { heading, bytes, today, ...(await readClientFile(database, scopeOf(viewer).memberId, bytes, today)) };
}

export async function previewClients(desk: Omit<Desk, "file">, upload: Upload) {
  const { rows, problems } = await read(desk, upload);
  const summary = rows && {
    count: rows.length,
    companies: rows.filter(({ accountType }) => accountType === "company").length,
    exposed: rows.filter(({ exposure }) => exposure !== "not-exposed").length,
    first: rows.slice(0, SHOWN_CLIENTS),
  };
  return { summary, ...shownProblems(problems) };
}

export async function requestClients(desk: Desk, upload: Upload, key: string): Promise<{ id: string }> {
  const { viewer, database, engine, file } = desk;
  const startKey = `${viewer.userId} ${key}`;
  const earlier = await database.application.findUnique({ where: { startKey } });
  if (earlier) return { id: earlier.id };
  const { heading, bytes, today, rows, problems } = await read(desk, upload);
  if (!rows) throw new Refused({ code: "unreadable-file", count: problems.length });
  const { reviewDays } = await engine.read("settings", undefined);
  const dueOn = toDateColumn(await engine.read("workingDay", { days: reviewDays }));
  const stored = storedFile(upload.name, "application/octet-stream", bytes);
  return file(async (transaction) => {
    const { organisationId } = heading;
    await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`forms ${organisationId}`}))`;
    const same = { organisationId, status: { in: UNFINISHED }, attachments: { some: { sha256: stored.sha256 } } };
    if ((await transaction.application.count({ where: same })) > 0) throw new Refused({ code: "already-requested" });
    const answers = { fileName: upload.name, clientCount: String(rows.length), papersHeld: "yes" };
    const application = applicationOf(
      await transaction.application.create({
        data: {
          ...{ ...heading, title: upload.name, answers, startKey, status: "submitted", revision: 1, dueOn },
          submittedOn: toDateColumn(today),
          attachments: { create: { ...stored, slot: "clientFile", revision: 0 } },
        },
      }),
    );
    await record(transaction, application.id, { action: "submitted", userId: viewer.userId, detail: { answers } });
    await tellReviewer(transaction, application, "form-submitted");
    return filedAs(application, { id: application.id });
  });
}
