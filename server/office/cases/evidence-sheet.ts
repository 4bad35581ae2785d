// A case as one document, for a disciplinary committee or the Commission.
import type { Translator } from "@/components/messages/translator";
import { formatDate, formatInstant, timeOf } from "@/server/core/formats/time";
import { fromDateColumn, type Reads } from "@/server/platform/database";
import { linksOf } from "../detection/links";
import { exchangeIdentity } from "../market/exchange";
import { table, type Draft, type DraftBlock } from "../sheets/draft";
import { describeAlert, latestFindings, MOST_FINDINGS } from "../surveillance/alerts";
import { ordersBehind, tradesBehind } from "../surveillance/evidence";
import { partiesAmong, type Party } from "../surveillance/parties";
import { currenciesOf } from "../surveillance/securities";
import { caseOf } from "./reading";

/** Of orders and of trades, so that the document can always be printed. An alert's page exports them all. */
const FIRST = { skip: 0, take: 1000 };

type Case = Awaited<ReturnType<typeof caseOf>>;

const named = ({ name, id }: Party) => `${name} (${id})`;

function cutNote(t: Translator, { rows, total }: { rows: unknown[]; total: number }) {
  return rows.length < total ? t("cases.sheet.cut", { shown: rows.length, total }) : undefined;
}

async function partiesTable(database: Reads, t: Translator, { parties }: Case) {
  const ids = parties.map(({ id }) => id);
  const links = (await linksOf(database, ids)).filter(({ other }) => ids.includes(other));
  const linksText = ({ id }: Party) =>
    links.filter(({ account }) => account === id).map(({ other, by }) => `${other}: ${t(`surveillance.links.${by}`)}`);
  return table(t, {
    title: t("cases.parties"),
    rows: parties,
    columns: [
      { header: t("surveillance.account"), type: "prose", cell: named },
      { header: t("surveillance.broker"), type: "prose", cell: ({ memberName }) => memberName },
      { header: t("surveillance.linked"), type: "prose", cell: (party) => linksText(party).join("; ") },
    ],
  });
}

async function alertBlocks(database: Reads, t: Translator, caseId: number): Promise<DraftBlock[]> {
  const rows = await database.marketAlert.findMany({
    where: { caseId },
    include: latestFindings(MOST_FINDINGS),
    orderBy: { id: "asc" },
  });
  const partyOf = await partiesAmong(
    database,
    rows.flatMap(({ accounts }) => accounts),
  );
  const currencies = await currenciesOf(database, rows);
  return rows.map((row) => {
    const { id, pattern, symbol, commodity, date, severity, findings, repeats } = describeAlert(
      row,
      partyOf,
      currencies,
    );
    return {
      kind: "text",
      title: t("cases.sheet.alert", {
        ...{ id: String(id), pattern: t(`findings.patterns.${pattern}`), symbol: symbol ?? commodity },
        ...{ date: formatDate(date), severity: t(`findings.severities.${severity}`) },
      }),
      note: cutNote(t, { rows: findings, total: repeats }),
      paragraphs: findings.toReversed().map(({ words, fromAt, toAt, fromSeq, toSeq }) =>
        t("cases.sheet.finding", {
          words,
          from: timeOf(fromAt),
          to: timeOf(toAt),
          first: String(fromSeq),
          last: String(toSeq),
        }),
      ),
    };
  });
}

async function dealingTables(database: Reads, t: Translator, caseId: number) {
  const [orders, trades] = await Promise.all([
    ordersBehind(database, { caseId }, FIRST),
    tradesBehind(database, { caseId }, FIRST),
  ]);
  const header = (
    name:
      | "order"
      | "trade"
      | "entered"
      | "ended"
      | "time"
      | "account"
      | "contract"
      | "side"
      | "lots"
      | "filled"
      | "price"
      | "outcome"
      | "buyer"
      | "seller",
  ) => t(`surveillance.${name}`);
  return [
    table(t, {
      title: t("surveillance.ordersBehind"),
      note: cutNote(t, orders),
      rows: orders.rows,
      columns: [
        { header: header("order"), type: "text", cell: ({ id }) => id },
        { header: header("entered"), type: "text", cell: ({ enteredAt }) => formatInstant(enteredAt) },
        { header: header("ended"), type: "text", cell: ({ endedAt }) => endedAt && timeOf(endedAt) },
        { header: header("outcome"), type: "prose", cell: ({ status }) => t(`orderStatuses.${status}`) },
        { header: header("account"), type: "text", cell: ({ party }) => party.id },
        { header: header("contract"), type: "text", cell: ({ symbol }) => symbol },
        { header: header("side"), type: "text", cell: ({ side }) => t(`sides.${side}`) },
        { header: header("lots"), type: "count", cell: ({ lots }) => lots },
        { header: header("filled"), type: "count", cell: ({ filledLots }) => filledLots },
        { header: header("price"), type: "price", cell: ({ price }) => price },
      ],
    }),
    table(t, {
      title: t("surveillance.tradesBehind"),
      note: cutNote(t, trades),
      rows: trades.rows,
      columns: [
        {
          header: header("trade"),
          type: "text",
          cell: ({ id, annulled }) => (annulled ? `${id} (${t("surveillance.annulled")})` : id),
        },
        { header: header("time"), type: "text", cell: ({ at }) => formatInstant(at) },
        { header: header("contract"), type: "text", cell: ({ symbol }) => symbol },
        { header: header("buyer"), type: "prose", cell: ({ buyer }) => named(buyer) },
        { header: header("seller"), type: "prose", cell: ({ seller }) => named(seller) },
        { header: header("lots"), type: "count", cell: ({ lots }) => lots },
        { header: header("price"), type: "price", cell: ({ price }) => price },
      ],
    }),
  ];
}

/** Paragraphs rather than a table, since a reply can run to pages. */
function historyBlock(t: Translator, { history }: Case): DraftBlock {
  const paragraphs = history.flatMap(({ at, by, title, text, approval }) => {
    const outcome = approval ? ` (${t(`approvals.statuses.${approval.status}`)})` : "";
    return [`${formatInstant(at)} · ${by ?? ""} · ${title}${outcome}`, ...(text === null ? [] : [`“${text}”`])];
  });
  return { kind: "text", title: t("cases.history"), paragraphs };
}

/** The published hashes by which a reader can check that the journal behind the evidence is unchanged. */
async function sealsTable(database: Reads, t: Translator, caseId: number) {
  const alerts = await database.marketAlert.findMany({ where: { caseId }, select: { date: true } });
  const days = await database.closedDay.findMany({
    where: { date: { in: alerts.map(({ date }) => date) } },
    orderBy: { date: "asc" },
  });
  return table(t, {
    title: t("cases.sheet.seals"),
    empty: t("cases.sheet.unsealed"),
    rows: days,
    columns: [
      { header: t("surveillance.date"), type: "date", cell: ({ date }) => fromDateColumn(date) },
      { header: t("cases.sheet.lastEntry"), type: "text", cell: ({ lastSeq }) => String(lastSeq) },
      { header: t("cases.sheet.hash"), type: "text", cell: ({ lastHash }) => lastHash },
    ],
  });
}

export async function evidenceSheet(database: Reads, t: Translator, id: number): Promise<Draft> {
  const [file, exchange] = await Promise.all([caseOf(database, id), exchangeIdentity(database)]);
  const title = t("cases.sheet.title", { id: String(id) });
  return {
    title,
    fileName: `case-${id}`,
    landscape: true,
    issuer: { name: exchange.name, lines: [t("cases.sheet.confidential")] },
    addressee: null,
    facts: [
      { label: t("cases.title"), value: file.title },
      { label: t("surveillance.status"), value: t(`cases.statuses.${file.status}`) },
      { label: t("cases.assignee"), value: file.assignee ?? "" },
      { label: t("cases.opened"), value: formatInstant(file.openedAt) },
    ],
    signature: null,
    footer: [exchange.name, title].join(" · "),
    mock: exchange.mode === "mock",
    madeAt: file.updatedAt,
    blocks: [
      await partiesTable(database, t, file),
      ...(await alertBlocks(database, t, id)),
      ...(await dealingTables(database, t, id)),
      historyBlock(t, file),
      await sealsTable(database, t, id),
    ],
  };
}
