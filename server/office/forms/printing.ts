// An application as a PDF, with its photographs, what was agreed to, and its history.
import { datesIn } from "@/components/messages/dates";
import { languageInAnswers } from "@/components/messages/language";
import { answerText, documentText, rowTitle, termsFor } from "@/components/messages/form-words";
import { wordsIn, type Translator } from "@/components/messages/translator";
import { instantOf } from "@/server/core/formats/time";
import type { Reads } from "@/server/platform/database";
import { log } from "@/server/platform/log";
import { renderPdf } from "@/server/platform/pdf/pdf";
import type { PrintedBlock, Printout } from "@/server/platform/pdf/printout";
import { exchangeIdentity } from "../market/exchange";
import { visited, type Visit } from "./application";
import { FORMS } from "./form.schema";
import { officeUseBlocks, ROOM_TO_SIGN } from "./office-use";
import { readForm, sectionsOf, type PlacedField, type PlacedStep, type Reading } from "./reading.schema";
import { viewApplication, type ApplicationView } from "./view";

function fieldsBlock(t: Translator, view: ApplicationView, title: string, fields: PlacedField[]): PrintedBlock[] {
  const agreed = fields.filter(({ field }) => field.type === "consent");
  const rows = fields
    .filter((placed) => !agreed.includes(placed) && (placed.field.name !== "language" || placed.value !== ""))
    .map((placed) => ({ label: t(`forms.fields.${placed.field.name}`), value: answerText(t, placed, view) }));
  const paragraphs = agreed.flatMap(({ field, value }) => [
    ...termsFor(t, field.name, view.terms),
    `${value === "" ? "[  ]" : "[X]"} ${t(`forms.fields.${field.name}`)}`,
  ]);
  const blocks: PrintedBlock[] = [];
  if (paragraphs.length > 0) blocks.push({ kind: "text", title, note: null, paragraphs });
  if (rows.length > 0)
    blocks.push({ kind: "fields", title: blocks.length > 0 ? t("forms.print.particulars") : title, note: null, rows });
  return blocks;
}

function stepBlocks(t: Translator, view: ApplicationView, step: PlacedStep): PrintedBlock[] {
  return sectionsOf(step).flatMap(({ row, fields }) =>
    fieldsBlock(t, view, row ? rowTitle(t, row.group, row.index) : t(`forms.steps.${step.step}`), fields),
  );
}

function tableOf(title: string, headers: string[], rows: string[][]): PrintedBlock[] {
  const columns = headers.map((header) => ({ header, numeric: false, wraps: true }));
  return rows.length === 0 ? [] : [{ kind: "table", title, note: null, columns, rows, totals: null, empty: "" }];
}

/** Form 2's declaration has a line for each holder, nominee and guardian to sign, and Form 14's for the depositor. */
function signatureLines(t: Translator, { form }: ApplicationView, { clean, steps }: Reading): PrintedBlock[] {
  if (form !== "client" && form !== "client-change" && form !== "depositor") return [];
  const signers = ["signature", "jointSignature", "secondSignatory", "thirdSignatory"] as const;
  const holders = signers.map((name) => [
    t(form === "depositor" ? "forms.print.depositor" : `forms.print.signers.${name}`),
    clean[name] ?? "",
  ]);
  const nominees = steps.flatMap(({ parts }) =>
    parts.flatMap((part) =>
      "rows" in part && part.group.group === "nominees"
        ? part.rows.flatMap((_, index) => [
            [rowTitle(t, part.group, index), clean[`nominees.${index}.name`] ?? ""],
            [t("forms.print.signers.guardian"), clean[`nominees.${index}.guardianName`] ?? ""],
          ])
        : [],
    ),
  );
  const rows = [...holders, ...nominees].filter(([, name]) => name !== "").map((cells) => [...cells, ROOM_TO_SIGN]);
  return tableOf(
    t("forms.print.signatures"),
    [t("forms.print.signer"), t("forms.fields.name"), t("forms.print.signHere")],
    rows,
  );
}

async function photographsOf(
  database: Reads,
  t: Translator,
  view: ApplicationView,
  { slots }: Reading,
): Promise<PrintedBlock[]> {
  const places = slots.filter((slot) => slot.photograph);
  const where = { applicationId: view.id, replaced: false, slot: { in: places.map(({ slot }) => slot) } };
  const held = await database.attachment.findMany({ where });
  const pictures = places.flatMap((place) => {
    const bytes = held.find(({ slot }) => slot === place.slot)?.content;
    return bytes ? { caption: documentText(t, place), bytes } : [];
  });
  return pictures.length === 0 ? [] : [{ kind: "pictures", title: t("forms.print.photographs"), note: null, pictures }];
}

function recordBlocks(t: Translator, view: ApplicationView, { slots }: Reading): PrintedBlock[] {
  const { formatInstant } = datesIn(t);
  const documents = slots.flatMap((place) => {
    const held = view.attachments.find(({ slot, replaced }) => slot === place.slot && !replaced);
    return held || !place.optional ? [[documentText(t, place), held?.name ?? t("forms.notGiven")]] : [];
  });
  const history = view.history.map(({ at, action, by, note }) => [
    formatInstant(at),
    t(`forms.actions.${action}`),
    by ?? t(action === "done" || action === "not-carried-out" ? "ui.system" : "forms.applicant"),
    note ?? "",
  ]);
  const headers = [t("audit.when"), t("audit.action"), t("audit.who"), t("forms.print.note")];
  return [
    ...tableOf(t("forms.documentsTitle"), [t("forms.print.document"), t("upload.file")], documents),
    ...tableOf(t("forms.history"), headers, history),
  ];
}

/** It is for the applicant to sign and keep, so it is in the language that they chose, whoever prints it. */
export async function printApplication(visit: Visit) {
  const language = languageInAnswers((await visited(visit.database, visit)).answers) ?? visit.language;
  const t = wordsIn(language);
  const [view, exchange] = await Promise.all([
    viewApplication({ ...visit, language }),
    exchangeIdentity(visit.database),
  ]);
  const { form, number, status, memberId, accountId, asOf, byLink, outcome } = view;
  const reading = readForm(FORMS[form], view.answers, { today: asOf, byLink });
  const member = memberId === null ? null : await visit.database.member.findUnique({ where: { id: memberId } });
  const title = t(`forms.names.${form}`);
  const blocks = [
    ...(outcome ? [{ kind: "text" as const, title: t("forms.print.outcome"), note: null, paragraphs: [outcome] }] : []),
    ...reading.steps.flatMap((step) => stepBlocks(t, view, step)),
    ...signatureLines(t, view, reading),
    ...recordBlocks(t, view, reading),
    ...(await officeUseBlocks(visit.database, t, view)),
  ];
  const printout: Printout = {
    ...{ title, blocks, landscape: false, signature: null, language: t("sheet.language") },
    warning: exchange.mode === "mock" ? t("shell.mock") : null,
    issuer: { name: view.reviewer, lines: [t(`forms.grounds.${form}`)] },
    addressee: {
      name: view.title,
      lines: member ? [t("forms.print.member", { name: member.name, id: member.id })] : [],
    },
    facts: [
      { label: t("forms.number"), value: String(number) },
      { label: t("forms.state"), value: t(`forms.statuses.${status}`) },
      ...(accountId === null ? [] : [{ label: t("forms.clientCode"), value: accountId }]),
    ],
    footer: [view.reviewer, title, number].join(" · "),
    pageLabel: t("sheet.page", { page: "{page}", pages: "{pages}" }),
    madeAt: view.history.at(-1)?.at ?? instantOf(asOf),
  };
  const photographs = await photographsOf(visit.database, t, view, reading);
  // A picture that cannot be decoded must not keep the form from being printed.
  const pdf = await renderPdf({ ...printout, blocks: [...photographs, ...blocks] }).catch((error: unknown) => {
    log.warn({ err: error }, "A form was printed without its photographs");
    return renderPdf(printout);
  });
  return { name: `${form}-${number}.pdf`, mediaType: "application/pdf", base64: pdf.toString("base64") };
}
