// Reads a form's answers against its description: what is shown, what each answer means, and what is wrong.
import type {
  Answers,
  Circumstances,
  Condition,
  DocumentName,
  DocumentRule,
  Field,
  FormDefinition,
  Group,
  GroupName,
  Sight,
  StepName,
} from "./definition.schema";
import { FIELD_READERS, listIn, type Read } from "./field-types.schema";

export interface PlacedField {
  field: Field;
  path: string;
  optional: boolean;
  /** Empty if it is blank or wrong. */
  value: string;
  problem: string | null;
}

export interface PlacedGroup {
  group: Group;
  rows: PlacedField[][];
}

export interface PlacedStep {
  step: StepName;
  parts: (PlacedField | PlacedGroup)[];
}

/** A place for one document. */
export interface Slot {
  slot: string;
  name: DocumentName;
  row: { group: GroupName; number: number } | null;
  optional: boolean;
  photograph: boolean;
}

/** The answers as read, with each group as a list of rows. */
export type Values = Record<string, string | Answers[]>;

export interface Reading {
  steps: PlacedStep[];
  slots: Slot[];
  values: Values;
  /** The same, by path, and without those that are empty. */
  clean: Answers;
  problems: Record<string, string>;
}

const holds = (condition: true | Condition, sight: Sight) => condition === true || condition(sight);
const isShown = ({ when }: { when?: Condition }, sight: Sight) => when === undefined || when(sight);

function readField(field: Field, text: string, sight: Sight): Read {
  const read = FIELD_READERS[field.type](text, sight.today);
  if ("problem" in read) return read;
  const { choices, type, rule } = field;
  const picked = type === "choices" ? listIn(read.value) : [read.value];
  const offered =
    !choices || (picked.length > 0 && picked.every((value) => choices.some((choice) => choice === value)));
  const problem = offered ? rule?.(read.value, sight) : "choice";
  return problem ? { problem } : read;
}

function place(field: Field, path: string, answers: Answers, sight: Sight): PlacedField {
  const text = answers[path]?.trim() ?? "";
  const optional = field.type === "tick" || (field.optional !== undefined && holds(field.optional, sight));
  const blank: Read = optional ? { value: "" } : { problem: field.type === "consent" ? "consent" : "required" };
  const read = text === "" ? blank : readField(field, text, sight);
  return "value" in read
    ? { field, path, optional, value: read.value, problem: null }
    : { field, path, optional, value: "", problem: read.problem };
}

function slotsOf(rules: DocumentRule[], sight: Sight, prefix: string, row: Slot["row"]): Slot[] {
  return rules
    .filter((rule) => isShown(rule, sight))
    .map(({ name, optional, photograph = false }) => ({
      slot: prefix + name,
      name,
      row,
      optional: optional !== undefined && holds(optional, sight),
      photograph,
    }));
}

export function rowCount({ group, least, most }: Group, answers: Answers): number {
  return Math.min(Math.max(Number.parseInt(answers[group] ?? "") || 0, least), most);
}

function readGroup(group: Group, answers: Answers, outer: Sight) {
  const own = new Set(group.fields.map((field) => field.name));
  const read = Array.from({ length: rowCount(group, answers) }, (_, index) => {
    const values: Answers = {};
    const prefix = `${group.group}.${index}.`;
    const sight: Sight = { ...outer, answer: (name) => (own.has(name) ? (values[name] ?? "") : outer.answer(name)) };
    const fields: PlacedField[] = [];
    for (const field of group.fields) {
      const placed = isShown(field, sight) ? place(field, prefix + field.name, answers, sight) : null;
      values[field.name] = placed?.value ?? "";
      if (placed) fields.push(placed);
    }
    const slots = slotsOf(group.documents ?? [], sight, prefix, { group: group.group, number: index + 1 });
    return { fields, values, slots };
  });
  const [rows, values] = [read.map((row) => row.fields), read.map((row) => row.values)];
  const [name, problem = null] = group.rule?.(values) ?? [];
  const faulted = rows.at(-1)?.find(({ field }) => field.name === name);
  if (faulted) faulted.problem ??= problem;
  return { rows, values, slots: read.flatMap((row) => row.slots) };
}

export function fieldsOf({ parts }: PlacedStep): PlacedField[] {
  return parts.flatMap((part) => ("rows" in part ? part.rows.flat() : part));
}

export interface Section {
  row: { group: Group; index: number } | null;
  fields: PlacedField[];
}

/** A step in the order in which it is read: each row of a group, and each run of fields between groups. */
export function sectionsOf({ parts }: PlacedStep): Section[] {
  const sections: Section[] = [];
  for (const part of parts) {
    const last = sections.at(-1);
    if ("rows" in part)
      sections.push(...part.rows.map((fields, index) => ({ row: { group: part.group, index }, fields })));
    else if (last?.row === null) last.fields.push(part);
    else sections.push({ row: null, fields: [part] });
  }
  return sections;
}

export function readForm(form: FormDefinition, answers: Answers, circumstances: Circumstances): Reading {
  const [values, clean, problems]: [Values, Answers, Answers] = [{}, {}, {}];
  const sight: Sight = { ...circumstances, answer: (name) => clean[name] ?? "" };
  const steps: PlacedStep[] = [];
  const rowSlots: Slot[] = [];
  for (const step of form.steps) {
    const stepShown = isShown(step, sight);
    const parts: PlacedStep["parts"] = [];
    for (const part of step.parts) {
      const shown = stepShown && isShown(part, sight);
      if ("group" in part) {
        const read = shown ? readGroup(part, answers, sight) : null;
        values[part.group] = read?.values ?? [];
        if (!read) continue;
        clean[part.group] = String(read.rows.length);
        parts.push({ group: part, rows: read.rows });
        rowSlots.push(...read.slots);
      } else {
        const placed = shown ? place(part, part.name, answers, sight) : null;
        values[part.name] = placed?.value ?? "";
        if (placed?.value) clean[part.name] = placed.value;
        if (placed) parts.push(placed);
      }
    }
    if (stepShown) steps.push({ step: step.step, parts });
  }
  for (const { path, value, problem } of steps.flatMap(fieldsOf)) {
    if (value !== "") clean[path] = value;
    if (problem !== null) problems[path] = problem;
  }
  return { steps, slots: [...slotsOf(form.documents, sight, "", null), ...rowSlots], values, clean, problems };
}

/** Every path that the form could ever have an answer under, with its field; a group's count has none. */
export function pathsOf({ steps }: FormDefinition): Map<string, Field | null> {
  const paths = new Map<string, Field | null>();
  for (const part of steps.flatMap((step) => step.parts)) {
    if (!("group" in part)) {
      paths.set(part.name, part);
      continue;
    }
    paths.set(part.group, null);
    for (let index = 0; index < part.most; index++) {
      for (const field of part.fields) paths.set(`${part.group}.${index}.${field.name}`, field);
    }
  }
  return paths;
}
