// How a form is described. The screens, the checks, the PDF and the bulk import all work from one description.
import type { Messages } from "@/components/messages/catalogue";
import type { MemberCategory } from "@/server/core/members/member.schema";
import type { Permission } from "../access/permissions";
import type { Desk } from "../notices/notice.schema";
import type { FieldType } from "./field-types.schema";

type Words = Messages["forms"];
export type FieldName = keyof Words["fields"];
export type GroupName = keyof Words["groups"];
export type StepName = keyof Words["steps"];
export type ChoiceName = keyof Words["choices"];
export type DocumentName = keyof Words["documents"];

/** What was typed, by path: `nid`, or `nominees.0.nid`. A group's own name holds its number of rows. */
export type Answers = Record<string, string>;

/** The records from which a field's value is chosen. */
export type Source = MemberSource | GoodsSource;
export type MemberSource = "account" | "clearer" | "commodity" | "dealer" | "liveOrder" | "position" | "tradedOrder";
export type GoodsSource = "centre" | "ownWarehouse" | "receipt" | "storedCommodity" | "warehouse";

export interface Circumstances {
  today: string;
  /** Whether the applicant is filling it in themselves, through their link. */
  byLink: boolean;
}

/** What a condition can see: the answers above it, as read. One that is hidden or wrong is empty. */
export interface Sight extends Circumstances {
  /** Within a group, the row's own field comes before the form's. */
  answer(name: FieldName): string;
}

export type Condition = (sight: Sight) => boolean;

export interface Field {
  name: FieldName;
  type: FieldType;
  when?: Condition;
  optional?: true | Condition;
  choices?: readonly ChoiceName[];
  source?: Source;
  /** Gives a problem that the type alone does not show. */
  rule?: (value: string, sight: Sight) => string | null;
  /** Not for an applicant with a link to see or change. */
  staffOnly?: true;
}

export interface DocumentRule {
  name: DocumentName;
  when?: Condition;
  optional?: true | Condition;
  /** A JPEG or PNG, which is printed on the form. */
  photograph?: true;
}

export interface Group {
  group: GroupName;
  fields: Field[];
  least: number;
  most: number;
  when?: Condition;
  /** For each row. */
  documents?: DocumentRule[];
  /** Gives a field of the last row, and its problem. */
  rule?: (rows: Answers[]) => [FieldName, string] | null;
}

export interface Step {
  step: StepName;
  when?: Condition;
  parts: (Field | Group)[];
}

/** Who files a form: a member, one of the exchange's desks for an applicant, a provider's administrator, or any of its staff. */
const FILING_PERMISSIONS = {
  member: "registry.manage",
  membership: "membership.manage",
  delivery: "delivery.manage",
  provider: "warehouse.manage",
  warehouse: "warehouse.work",
} as const satisfies Record<string, Permission>;

export interface FormDefinition {
  /** `broker` is a second person at the member that files it, and `provider` one at the provider that it is for. */
  reviewer: { desk: Desk | "broker" | "provider"; permission: Permission };
  /** By default, a member. */
  filer?: keyof typeof FILING_PERMISSIONS;
  /** It admits a new organisation, and has the longer deadline. */
  enrolment?: true;
  /** More than one can be under way at once. */
  several?: true;
  /** The members that may file it; by default, all. */
  categories?: readonly MemberCategory[];
  /** Whether it is about one account, which is chosen before it is started. */
  ofAccount?: true;
  /** Whether the applicant can be sent a link to fill it in. */
  invitable?: true;
  /** Due on the same day, and never queued behind other forms' effects. */
  urgent?: true;
  /** Whoever approves it records what they verified, such as the source of funds under reg. 100(2). */
  verified?: true;
  /** What a new draft begins with. */
  usual?: Answers;
  steps: Step[];
  documents: DocumentRule[];
}

export function filingPermissionOf({ filer = "member" }: FormDefinition): Permission {
  return FILING_PERMISSIONS[filer];
}

export function ask(name: FieldName, type: FieldType = "text", more: Partial<Field> = {}): Field {
  return { name, type, ...more };
}

export function choose(name: FieldName, choices: readonly ChoiceName[], more: Partial<Field> = {}): Field {
  return { name, type: "choice", choices, ...more };
}

export const optional = true;

export function is(name: FieldName, ...values: string[]): Condition {
  return (sight) => values.includes(sight.answer(name));
}

export function not(condition: Condition): Condition {
  return (sight) => !condition(sight);
}

export function given(name: FieldName): Condition {
  return (sight) => sight.answer(name) !== "";
}

export const BROKERS = ["trading", "self-clearing", "full-clearing"] as const;
export const CLEARERS = ["self-clearing", "full-clearing", "clearing-participant"] as const;

/** Of the applicant's notices, documents and printed form. */
export const LANGUAGE = choose("language", ["english", "bengali"], { optional });
