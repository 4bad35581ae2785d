// Judges an application as things stand: its answers, its documents, its checks, and what the engine would say.
import { wordsIn, type Translator } from "@/components/messages/translator";
import type { Refusal } from "@/server/core/refusal";
import { fromDateColumn } from "@/server/platform/database";
import type { Sources } from "../approvals/approvals";
import { businessDate } from "../market/exchange";
import type { Application } from "./application";
import type { Case, Check } from "./effects/effect";
import { EFFECTS } from "./effects/effects";
import { EDITABLE } from "./form.schema";
import { fieldsOf, readForm } from "./reading.schema";
import { chosenIn } from "./sources";

export interface WordedCheck {
  text: string;
  passed: boolean;
  advisory: boolean;
  path: string | null;
}

export interface Review {
  /** By a field's path or a document's slot: a key of the "problems" catalogue, or a sentence. */
  problems: Record<string, string>;
  checks: WordedCheck[];
  refusal: Refusal | null;
}

/** A submitted form is read as of its submission, so that it does not change as the days pass. */
export async function caseOf(
  sources: Sources & Pick<Case, "language">,
  application: Application,
  byLink = application.byLink,
): Promise<Case> {
  const { database, engine, language } = sources;
  const [settings, today] = await Promise.all([engine.read("settings", undefined), businessDate(database)]);
  const { definition, answers, status, submittedOn } = application;
  const asOf = submittedOn && !EDITABLE.includes(status) ? fromDateColumn(submittedOn) : today;
  const reading = readForm(definition, answers, { today: asOf, byLink });
  return { database, engine, application, settings, today, asOf, reading, language };
}

function worded(t: Translator, { check, passed, figures, advisory = false, path }: Check): WordedCheck {
  const text = t(`forms.checks.${check}.${passed ? "passed" : "failed"}`, figures ?? {});
  return { text, passed, advisory, path: path ?? null };
}

async function problemsOf({ database, application, reading }: Case): Promise<Review["problems"]> {
  const problems = { ...reading.problems };
  const [chosen, attached] = await Promise.all([
    chosenIn(database, application, reading),
    database.attachment.findMany({ where: { applicationId: application.id, replaced: false }, select: { slot: true } }),
  ]);
  for (const { field, path, value } of reading.steps.flatMap(fieldsOf)) {
    if (field.source && value !== "" && !chosen[path]) problems[path] = "choice";
  }
  for (const { slot, optional } of reading.slots) {
    if (!optional && !attached.some((held) => held.slot === slot)) problems[`documents.${slot}`] = "document";
  }
  return problems;
}

export function stands({ problems, checks, refusal }: Review): boolean {
  return Object.keys(problems).length === 0 && checks.every((one) => one.passed || one.advisory) && refusal === null;
}

export async function checksOf(given: Case): Promise<WordedCheck[]> {
  return ((await EFFECTS[given.application.form].checks?.(given)) ?? []).map((check) =>
    worded(wordsIn(given.language), check),
  );
}

/** Each stage is reached only if the one before has found nothing, since it stands on that one's answers. */
export async function review(given: Case): Promise<Review> {
  const effect = EFFECTS[given.application.form];
  const found: Review = { problems: await problemsOf(given), checks: [], refusal: null };
  if (!stands(found) || effect.heavy) return found;
  found.checks = await checksOf(given);
  if (!stands(found)) return found;
  const command = await effect.command?.(given);
  const refusal = command ? given.engine.read("foresee", command) : effect.refusal?.(given);
  return { ...found, refusal: (await refusal) ?? null };
}
