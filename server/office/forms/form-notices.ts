import type { Queries } from "@/server/platform/database";
import { unexpired } from "../access/links";
import type { FormNoticeKind } from "../notices/notice.schema";
import { notify } from "../notices/notify";
import type { Addressee } from "../notices/recipients";
import type { Application } from "./application";

function contentOf({ id, form, number, title }: Application, kind: FormNoticeKind, note: string) {
  return { kind, application: id, form, number, title, note };
}

function reviewerOf({ definition: { reviewer }, memberId, reviewerId }: Application): Addressee {
  if (reviewer.desk === "provider") return { organisation: reviewerId };
  if (reviewer.desk !== "broker") return { desk: reviewer.desk };
  return memberId === null ? { desk: "membership" } : { member: memberId };
}

function filerOf({ definition: { filer }, memberId, organisationId }: Application): Addressee {
  if (filer === "membership" || filer === "delivery") return { desk: filer };
  return memberId === null ? { organisation: organisationId } : { member: memberId };
}

export function tellReviewer(transaction: Queries, application: Application, kind: FormNoticeKind, note = "") {
  const { urgent = false } = application.definition;
  return notify(
    transaction,
    { to: reviewerOf(application), content: contentOf(application, kind, note) },
    { sms: urgent },
  );
}

/** An applicant who has a link is sent it again. Otherwise the notice is for whoever filed the form. */
export async function tellFiler(transaction: Queries, application: Application, kind: FormNoticeKind, note = "") {
  const { id, definition } = application;
  const content = contentOf(application, kind, note);
  const link = await transaction.link.findFirst({ where: { applicationId: id, ...unexpired() } });
  if (link) return notify(transaction, { to: { application: id }, content: { ...content, link: link.id } });
  return notify(transaction, { to: filerOf(application), content }, { sms: definition.urgent ?? false });
}
