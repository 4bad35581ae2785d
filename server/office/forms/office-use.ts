// The parts of Form 14 that the provider completes: one for its own file, and one for the depositor to keep.
import { datesIn } from "@/components/messages/dates";
import type { Translator } from "@/components/messages/translator";
import { dateOf } from "@/server/core/formats/time";
import type { Reads } from "@/server/platform/database";
import type { PrintedBlock } from "@/server/platform/pdf/printout";
import { userNames } from "../access/users";
import { outcomeSchema } from "./application";
import type { ApplicationView } from "./view";

export const ROOM_TO_SIGN = "\u00a0\n\u00a0\n\u00a0";

export async function officeUseBlocks(database: Reads, t: Translator, view: ApplicationView): Promise<PrintedBlock[]> {
  const { formatDate } = datesIn(t);
  if (view.form !== "depositor") return [];
  const { outcome, events } = await database.application.findUniqueOrThrow({
    where: { id: view.id },
    select: { outcome: true, events: { where: { action: "approved" }, orderBy: { id: "desc" }, take: 1 } },
  });
  const approval = view.status === "done" ? events[0] : undefined;
  const nameOf = await userNames(database, [approval?.userId ?? null]);
  const rows = [
    { label: t("forms.print.depositorCode"), value: String(outcomeSchema.parse(outcome ?? {}).code ?? "") },
    { label: t("forms.print.depositor"), value: view.title },
    { label: t("forms.print.verified"), value: t(approval ? "ui.yes" : "ui.no") },
    { label: t("forms.print.official"), value: nameOf(approval?.userId ?? null) ?? "" },
    { label: t("forms.print.employee"), value: approval?.note ?? "" },
    { label: t("forms.print.date"), value: approval ? formatDate(dateOf(approval.at.getTime())) : "" },
    { label: t("forms.print.seal"), value: ROOM_TO_SIGN },
  ];
  return (["officeUse", "acknowledgement"] as const).map((part) => ({
    kind: "fields",
    title: t(`forms.print.${part}`),
    note: null,
    rows,
  }));
}
