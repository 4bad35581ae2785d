import type { Queries } from "@/server/platform/database";
import { unexpired } from "../access/links";
import type { FormNoticeKind } from "../notices/notice.schema";
import { notify } from "../notices/notify";
import type { Addressee } from "../notices/recipients";
import type { Application } from "./application";

function contentOf({ id, form, number, title }: Application, kind: FormNoticeKind, note: string) {
  return { kind, application: id, form, number, title, note };
}

function deskOf({ definition: { reviewer }, memberId }: Application): Addressee {
  return reviewer.desk === "broker" && memberId !== null
    ? { member: memberId }
    : { desk: reviewer.desk === "broker" ? "membership" : reviewer.desk };
}

export function tellReviewer(transaction: Queries, application: Application, kind: FormNoticeKind, note = "") {
  const { urgent = false } = application.definition;
  return notify(transaction, { to: deskOf(application), content: contentOf(application, kind, note) }, { sms: urgent });
}

/** An applicant who has a link is sent it again. Otherwise the notice is for whoever filed the form. */
export async function tellFiler(transaction: Queries, application: Application, kind: FormNoticeKind, note = "") {
  const { id, memberId, definition } = application;
  const content = contentOf(application, kind, note);
  const link = await transaction.link.findFirst({ where: { applicationId: id, ...unexpired() } });
  if (link) return notify(transaction, { to: { application: id }, content: { ...content, link: link.id } });
  const to: Addressee = definition.enrolment || memberId === null ? { desk: "membership" } : { member: memberId };
  return notify(transaction, { to, content }, { sms: definition.urgent ?? false });
}
