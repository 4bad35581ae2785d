// The electronic warehouse receipt as a document, and the code on it that anyone can check.
import { timingSafeEqual } from "node:crypto";
import { datesIn } from "@/components/messages/dates";
import type { Translator } from "@/components/messages/translator";
import { depotActionSchema } from "@/server/core/delivery/depot.schema";
import { receiptSchema } from "@/server/core/delivery/warehousing/records.schema";
import { formatNumber } from "@/server/core/formats/decimals";
import { readDigits } from "@/server/core/formats/spellings";
import { instantOf } from "@/server/core/formats/time";
import type { Reads } from "@/server/platform/database";
import type { Sources } from "../approvals/approvals";
import { businessDate, exchangeIdentity } from "../market/exchange";
import { found } from "../refused";
import { table, type Draft } from "../sheets/draft";
import type { Figure } from "../sheets/sheet.schema";
import { partiesIn } from "./parties";
import { describeReceipts, stateOf, type ReceiptRow } from "./receipts";
import { namesIn } from "./records";
import { owned, type Sight } from "./sight";

/** What happens to a receipt in the market, which is not for its warehouse to know, and its rent, which is routine. */
const UNTOLD = {
  exchange: ["rent-charged"],
  holder: ["rent-charged"],
  provider: ["rent-charged", "earmarked", "freed"],
};

async function historyOf(database: Reads, sight: Sight, id: number) {
  const where = { kind: "receipt", id: String(id), action: { notIn: UNTOLD[sight.of] } };
  const entries = await database.depotHistory.findMany({ where, orderBy: [{ seq: "asc" }, { place: "asc" }] });
  const steps = entries.map(({ at, action, record }) => ({
    at,
    action: depotActionSchema.parse(action),
    ...receiptSchema.parse(record),
  }));
  const partyOf = await partiesIn(
    database,
    sight,
    steps.map(({ owner }) => owner),
  );
  return steps.flatMap((step) => {
    const owner = partyOf(step.owner);
    return owner ? [{ at: step.at.getTime(), action: step.action, owner: owner.name }] : [];
  });
}

function particulars(t: Translator, receipt: ReceiptRow): Figure[][] {
  const { owner, beneficiary, depositor, assay, warehouse } = receipt;
  const line = (label: string, cell: string | null, type: Figure["type"] = "prose"): Figure[] =>
    cell === null ? [] : [{ label, type, cell }];
  return [
    [
      ...line(t("goods.commodity"), receipt.commodity),
      ...line(
        t("goods.quantity"),
        t("goods.measure", { quantity: formatNumber(receipt.quantity), unit: receipt.unit }),
      ),
      ...line(
        t("goods.grade"),
        assay &&
          t("goods.premium", {
            percent: assay.premiumPercent.replace("-", ""),
            sign: String(Math.sign(Number(assay.premiumPercent))),
          }),
      ),
      ...line(t("goods.depositedOn"), receipt.depositedOn, "date"),
      ...line(t("goods.validUntil"), receipt.validUntil, "date"),
      ...line(t("goods.finalExpiry"), receipt.finalExpiry, "date"),
      ...line(t("goods.rentDue"), receipt.endedOn === null ? receipt.rentDue : null, "money"),
    ],
    [
      ...line(t("goods.owner"), owner && `${owner.name} (${owner.id})`),
      ...line(t("goods.beneficiary"), beneficiary && `${beneficiary.name} (${beneficiary.id})`),
      ...line(t("goods.depositor"), depositor && `${depositor.name} (${depositor.code})`),
      ...line(t("goods.warehouse"), warehouse.name),
      ...line(t("goods.centre"), warehouse.centre),
      ...line(t("goods.stack"), receipt.stack),
    ],
  ];
}

export async function receiptSheet(sources: Sources, t: Translator, sight: Sight, id: number): Promise<Draft> {
  const { formatInstant } = datesIn(t);
  const { database } = sources;
  const row = found(
    await database.depotRecord.findFirst({ where: { kind: "receipt", number: id, AND: owned(sight) } }),
  );
  const record = receiptSchema.parse(row.record);
  const [[described], history, exchange, today] = await Promise.all([
    describeReceipts(sources, sight, [record]),
    historyOf(database, sight, id),
    exchangeIdentity(database),
    businessDate(database),
  ]);
  const receipt = found(described);
  const { assay, warehouse, owner } = receipt;
  const issued = assay !== null && record.status !== "rejected" && record.status !== "returned";
  const title = t(issued ? "goods.sheet.title" : "goods.sheet.lotTitle", { id: String(id) });
  const code = `${id}-${record.issue}-${row.secret}`;
  const [goods = [], holding = []] = particulars(t, receipt);
  const readings = table(t, {
    title: t("goods.sheet.assay"),
    note: assay ? t("goods.sheet.assayedBy", { assayer: assay.assayer, report: assay.report }) : undefined,
    empty: t("goods.sheet.notAssayed"),
    rows: assay?.readings ?? [],
    columns: [
      { header: t("assays.parameter"), type: "prose", cell: ({ name }) => name },
      { header: t("assays.reading"), type: "count", cell: ({ value }) => value },
      {
        header: t("assays.result"),
        type: "text",
        cell: ({ name }) => t(assay?.failed.includes(name) ? "assays.fails" : "assays.meets"),
      },
    ],
  });
  const steps = table(t, {
    title: t("goods.sheet.history"),
    rows: history,
    columns: [
      { header: t("goods.sheet.when"), type: "text", cell: ({ at }) => formatInstant(at) },
      {
        header: t("goods.sheet.what"),
        type: "prose",
        cell: ({ action }) => t("goods.sheet.step", { action: action.replaceAll("-", "_") }),
      },
      { header: t("goods.owner"), type: "prose", secondary: true, cell: (step) => step.owner },
    ],
  });
  return {
    title,
    fileName: `receipt-${id}`,
    issuer: {
      name: receipt.provider,
      lines: [warehouse.name, warehouse.address, t("goods.sheet.accreditedBy", { exchange: exchange.name })],
    },
    addressee: owner && { name: owner.name, lines: [owner.id, owner.memberName] },
    facts: [
      { label: t("goods.state"), value: t(`goods.states.${receipt.state}`) },
      ...(issued ? [{ label: t("goods.sheet.code"), value: code }] : []),
    ],
    signature: null,
    footer: [exchange.name, title].join(" · "),
    mock: exchange.mode === "mock",
    madeAt: instantOf(today),
    blocks: [
      { kind: "figures", title: t("goods.sheet.goods"), rows: goods },
      { kind: "figures", title: t("goods.sheet.holding"), rows: holding },
      readings,
      steps,
      ...(issued
        ? [{ kind: "text" as const, title: t("pages.checkReceipt"), paragraphs: [t("goods.sheet.howToCheck")] }]
        : []),
    ],
  };
}

/** Null for a code that is not a receipt's. It names no owner, and says nothing of the goods once a copy is superseded. */
export async function checkReceipt(database: Reads, typed: string) {
  const [id = "", issue = "", secret = ""] = typed
    .trim()
    .split(/\s*[-–]\s*/)
    .map(readDigits);
  const row = /^\d{1,15}$/.test(id)
    ? await database.depotRecord.findUnique({ where: { kind_id: { kind: "receipt", id } } })
    : null;
  const [given, kept] = [Buffer.from(secret.toUpperCase()), Buffer.from(row?.secret ?? "")];
  if (!row || given.length !== kept.length || !timingSafeEqual(given, kept)) return null;
  const receipt = receiptSchema.parse(row.record);
  if (!/^[1-9]\d{0,8}$/.test(issue) || Number(issue) > receipt.issue) return null;
  if (Number(issue) < receipt.issue) return { current: false as const, id };
  const [nameOf, today] = await Promise.all([namesIn(database), businessDate(database)]);
  const { commodity, quantity, unit, validUntil } = receipt;
  const state = receipt.use && !receipt.missing ? "earmarked" : stateOf(receipt, today);
  return {
    current: true as const,
    id,
    state,
    commodity,
    quantity,
    unit,
    validUntil,
    warehouse: nameOf(receipt.warehouse),
  } as const;
}
