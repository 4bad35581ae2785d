// From a document's row, or a request for a period, to its draft.
import { datesIn } from "@/components/messages/dates";
import type { Translator } from "@/components/messages/translator";
import { addDays, instantOf } from "@/server/core/formats/time";
import { fromDateColumn, type Reads, type Rows } from "@/server/platform/database";
import type { Scope } from "../access/viewer";
import { accountRowIn } from "../ledger/dealing";
import { exchangeIdentity } from "../market/exchange";
import { contactOf } from "../notices/contacts";
import { found } from "../refused";
import type { Draft } from "../sheets/draft";
import { closedPeriod, periodFact, type Period } from "../sheets/periods";
import { documentKindSchema, referenceOf, type DocumentKind } from "./document.schema";
import { brokerParty, clientParty, memberParty, signatureOf } from "./headings";
import { ledgerStatement, transactionStatement } from "./kinds/account-statements";
import type { Body, Subject } from "./kinds/body";
import { contractNote } from "./kinds/contract-note";
import { marginReport } from "./kinds/margin-report";
import { marginStatement } from "./kinds/margin-statement";
import { marketReport } from "./kinds/market-report";
import { obligationReport } from "./kinds/obligation-report";
import { positionReport } from "./kinds/position-report";
import { tradeReport } from "./kinds/trade-report";
import { marketParticularsSchema, memberParticulars, memberParticularsSchema } from "./particulars";
import { periodOf } from "./periods";

const BODIES: Record<DocumentKind, (subject: Subject) => Body | Promise<Body>> = {
  "contract-note": contractNote,
  "margin-statement": marginStatement,
  "ledger-statement": ledgerStatement,
  "annual-statement": transactionStatement,
  "trade-report": tradeReport,
  "position-report": positionReport,
  "obligation-report": obligationReport,
  "market-report": marketReport,
  "margin-report": marginReport,
};

/** Reads nothing that can change. The caller has found the document within the viewer's scope. */
export async function issuedDraft(database: Reads, t: Translator, document: Rows.Document): Promise<Draft> {
  const { formatDate, formatInstant } = datesIn(t);
  const { memberId, accountId, name, ucc, address } = document;
  const { particulars, issue } = await database.issuedMember.findUniqueOrThrow({
    where: { date_memberId: { date: document.date, memberId } },
    include: { issue: true },
  });
  const [member, market] = [memberParticularsSchema.parse(particulars), marketParticularsSchema.parse(issue.market)];
  const kind = documentKindSchema.parse(document.kind);
  const period = periodOf(kind, fromDateColumn(document.date));
  const [title, reference] = [t(`documents.kinds.${kind}`), referenceOf(document)];
  const client = accountId === null ? null : { id: accountId, name: name ?? "", ucc: ucc ?? "", address };
  const { facts = [], ...body } = await BODIES[kind]({
    database,
    t,
    holder: accountId ?? memberId,
    period,
    member,
    market,
  });
  return {
    title,
    fileName: `${kind}-${reference}`,
    issuer: client ? brokerParty(t, market.name, member) : { name: market.name, lines: [] },
    addressee: client ? clientParty(t, client) : memberParty(t, member),
    facts: [
      { label: t("documents.number"), value: reference },
      period.from === period.to
        ? { label: t("documents.tradingDay"), value: formatDate(period.to) }
        : periodFact(t, period),
      ...facts,
      { label: t("documents.issued"), value: formatInstant(issue.issuedAt.getTime()) },
    ],
    signature: kind === "contract-note" ? signatureOf(t, member) : null,
    footer: [title, reference, client?.name ?? member.name].join(" · "),
    mock: market.mock,
    madeAt: issue.issuedAt.getTime(),
    ...body,
  };
}

const EXTRACTS = { ledger: ledgerStatement, transactions: transactionStatement };

/** A statement for any closed days. It has no number, and bears today's names and addresses. */
export async function extractDraft(
  database: Reads,
  t: Translator,
  scope: Scope,
  { extract, account, ...asked }: Period & { extract: keyof typeof EXTRACTS; account: string },
): Promise<Draft> {
  const row = await accountRowIn(database, scope, account);
  const period = await closedPeriod(database, asked);
  const [exchange, [member], contact, body] = await Promise.all([
    exchangeIdentity(database),
    memberParticulars(database, period.to, row.memberId),
    contactOf(database, { account }),
    EXTRACTS[extract]({ database, t, holder: account, period }),
  ]);
  const [title, fact] = [t(`documents.extracts.${extract}`), periodFact(t, period)];
  return {
    title,
    fileName: `${extract}-${account}-${period.from}-${period.to}`,
    issuer: brokerParty(t, exchange.name, found(member)),
    addressee: clientParty(t, { ...row, address: contact.postalAddress }),
    signature: null,
    footer: [title, fact.value, row.name].join(" · "),
    mock: exchange.mode === "mock",
    madeAt: instantOf(addDays(period.to, 1)),
    ...body,
    facts: [fact, { label: t("documents.number"), value: t("documents.onRequest") }],
  };
}
