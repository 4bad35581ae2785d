// The contract master: drafts and listed contracts as one list, and the changes to a listed one.
import { z } from "zod";
import { commissionApprovalField } from "@/server/core/contracts/advance.schema";
import {
  changedFields,
  CONTRACT_STATUSES,
  contractFieldsSchema,
  contractSpecSchema,
} from "@/server/core/contracts/contract.schema";
import { codeField, dateField, reasonField } from "@/server/core/formats/fields";
import { readDate } from "@/server/core/formats/spellings";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import type { Reads } from "@/server/platform/database";
import { requestsUnderWay } from "../approvals/approval-list";
import { requestApproval, type Desk } from "../approvals/approvals";
import { listSchema } from "../list.schema";
import { pageOf } from "../lists";
import { specificationOf } from "../market/specifications";
import { Refused } from "../refused";
import { draftSchema } from "./draft.schema";

const stageSchema = z.enum(["draft", "submitted", ...CONTRACT_STATUSES]);
export type Stage = z.infer<typeof stageSchema>;

export const masterListSchema = listSchema(["stage", "symbol", "launchDate", "expiryDate"]).extend({
  show: z.enum(["current", "ended"]),
});

export interface MasterRow {
  /** Null once it is listed. */
  draftId: string | null;
  symbol: string;
  description: string;
  stage: Stage;
  delivered: boolean;
  launchDate: string | null;
  expiryDate: string | null;
  changeWaiting: boolean;
}

function changesUnderWay(database: Reads) {
  return requestsUnderWay(database, EXCHANGE_ORGANISATION, "contract-amendment", "contract-delisting");
}

async function draftRows(database: Reads): Promise<MasterRow[]> {
  const [drafts, requests] = await Promise.all([
    database.contractDraft.findMany({ orderBy: { symbol: "asc" } }),
    requestsUnderWay(database, EXCHANGE_ORGANISATION, "contract-listing"),
  ]);
  return drafts.map(({ id, symbol, spec }) => {
    const draft = draftSchema.parse(spec);
    return {
      draftId: id,
      symbol,
      description: draft.description,
      stage: requests.some(({ subject }) => subject === symbol) ? "submitted" : "draft",
      delivered: draft.delivery.on,
      launchDate: readDate(draft.launchDate),
      expiryDate: readDate(draft.expiryDate),
      changeWaiting: false,
    };
  });
}

async function listedRows(database: Reads, statuses: string[]): Promise<MasterRow[]> {
  const [contracts, requests] = await Promise.all([
    database.contract.findMany({ where: { status: { in: statuses } }, orderBy: { listingNumber: "asc" } }),
    changesUnderWay(database),
  ]);
  return contracts.map(({ symbol, status, spec }) => {
    const { description, delivery, launchDate, expiryDate } = contractFieldsSchema.parse(spec);
    const stage = stageSchema.parse(status);
    const changeWaiting = requests.some(({ subject }) => subject === symbol);
    return { draftId: null, symbol, description, stage, delivered: !!delivery, launchDate, expiryDate, changeWaiting };
  });
}

/** Drafts and contracts are two tables, and an exchange has few of either, so they are merged in memory. */
export async function listMaster(database: Reads, input: z.infer<typeof masterListSchema>) {
  const all =
    input.show === "current"
      ? [...(await draftRows(database)), ...(await listedRows(database, ["approved", "live"]))]
      : await listedRows(database, ["expired", "delisted"]);
  const { sort = "stage", descending } = input;
  const search = input.search.toLowerCase();
  const rank = (row: MasterRow) =>
    sort === "stage" ? String(stageSchema.options.indexOf(row.stage)) : (row[sort] ?? "");
  const rows = all
    .filter(({ symbol, description }) => `${symbol} ${description}`.toLowerCase().includes(search))
    .sort((a, b) => rank(a).localeCompare(rank(b)) * (descending ? -1 : 1));
  return pageOf(rows, input);
}

export async function masterRecord({ database, engine }: Pick<Desk, "database" | "engine">, symbol: string) {
  const [{ spec, status }, requests] = await Promise.all([
    specificationOf(database, symbol),
    changesUnderWay(database),
  ]);
  const ended = status === "expired" || status === "delisted";
  const waiting = (kind: string) => requests.some((request) => request.kind === kind && request.subject === symbol);
  return {
    spec,
    status,
    ended,
    amendmentWaiting: waiting("contract-amendment"),
    delistingWaiting: waiting("contract-delisting"),
    /** Reg. 20(2) and 20(3)(b): what stands in the way of a material change, and of delisting alike. */
    interest: ended ? null : await engine.read("foresee", { type: "contract.delist", symbol, reason: "" }),
  };
}

/** `before` is the specification that the requester started from. */
export const amendmentRequestSchema = z.strictObject({
  before: contractFieldsSchema,
  spec: contractSpecSchema,
  reason: reasonField,
  commissionApproval: commissionApprovalField.optional(),
});

export function requestAmendment(desk: Desk, input: z.infer<typeof amendmentRequestSchema>, key: string) {
  const { before, spec } = input;
  // An amendment carries the whole specification, so one written from an old version would undo a newer change.
  return requestApproval(desk, { kind: "contract-amendment", ...input }, key, async (transaction) => {
    const current = await specificationOf(transaction, spec.symbol);
    if (changedFields(current.spec, before).length > 0) throw new Refused({ code: "changed-meanwhile" });
    if (changedFields(before, spec).length === 0) throw new Refused({ code: "nothing-changed" });
  });
}

export const advanceRequestSchema = amendmentRequestSchema
  .omit({ before: true, spec: true })
  .extend({ symbol: codeField, expiryDate: dateField });

/** Reg. 27(2): an amendment of the expiry, and of the delivery period with it. */
export async function requestAdvance(desk: Desk, input: z.infer<typeof advanceRequestSchema>, key: string) {
  const { symbol, expiryDate, ...grounds } = input;
  const { spec: before } = await specificationOf(desk.database, symbol);
  const spec = await desk.engine.read("advancedSpec", { symbol, expiryDate });
  if ("code" in spec) throw new Refused(spec);
  return requestAmendment(desk, { before, spec, ...grounds }, key);
}
