// Puts notices into words, for the inbox, e-mail and SMS alike.
import { datesIn } from "@/components/messages/dates";
import { complaintStepIn } from "@/components/messages/reworded";
import { alertWords } from "@/components/messages/alert-words";
import { english, type Translator } from "@/components/messages/translator";
import { formatNumber } from "@/server/core/formats/decimals";
import { formatMoney, formatTaka } from "@/server/core/formats/money";
import type { Reads, Rows } from "@/server/platform/database";
import { memberNames } from "../members/members";
import { accountNames } from "../trading/accounts";
import { noticeSchema, type NoticeContent } from "./notice.schema";
import { asCase } from "@/components/messages/cases";
import { messages } from "@/components/messages/catalogue";
import { isKeyOf } from "@/components/messages/form-words";

export interface Names {
  account: (id: string) => string;
  member: (id: string) => string;
}

export interface NoticeWords {
  title: string;
  body: string;
}

/** A field's name says how it is shown: `amount` and `…Amount`, `date` and `…Date`, `…At`, `account`, `member` and `…Member`. */
function shown(t: Translator, field: string, value: string | number, names: Names): string | number {
  const { formatDate, formatInstant } = datesIn(t);
  if (typeof value === "number") return field.endsWith("At") ? formatInstant(value) : value;
  if (/^amount$|Amount$/.test(field)) return formatTaka(value);
  if (field === "alertPrice" || field === "tradePrice") return formatNumber(value);
  if (/^date$|Date$/.test(field)) return formatDate(value);
  if (field === "account") return `${names.account(value)} (${value})`;
  return /^member$|Member$/.test(field) ? names.member(value) : value;
}

function accountIn(content: NoticeContent): string | null {
  const facts = content.kind === "risk-alert" ? content.alert : content;
  return "account" in facts ? facts.account : null;
}

export function noticeWords(t: Translator, content: NoticeContent, names: Names): NoticeWords {
  if (content.kind === "risk-alert") {
    const account = accountIn(content);
    const title = t("noticeText.riskAlert", { kind: t(`riskAlerts.kinds.${content.alert.kind}`) });
    return { title, body: alertWords(t, content.alert, account && names.account(account)) };
  }
  const fields: [string, string | number][] = Object.entries(content);
  const values = Object.fromEntries(fields.map(([field, value]) => [field, shown(t, field, value, names)]));
  if (content.kind === "market-alert") values.pattern = t(`findings.patterns.${content.pattern}`);
  if ("currency" in content) {
    for (const [field, value] of fields)
      if (/^money$|Money$/.test(field)) values[field] = formatMoney(String(value), content.currency);
  }
  if (content.kind === "securities-suspended") values.cause = asCase(content.cause);
  if (content.kind === "otc-mismatched") {
    values.fields = content.fields
      .split(" ")
      .map((term) => (isKeyOf(messages.otcTerms, term) ? t(`otcTerms.${term}`) : term))
      .join(", ");
  }
  if (content.kind === "complaint-moved") values.step = complaintStepIn(t, content.step);
  if ("form" in content) values.form = t(`forms.names.${content.form}`);
  return {
    title: t(`noticeText.kinds.${content.kind}.title`, values),
    body: t(`noticeText.kinds.${content.kind}.body`, values),
  };
}

/** Looks up the names that these notices mention, and gives the way to word each. */
export async function wording(database: Reads, notices: readonly Rows.Notice[], t: Translator = english) {
  const accounts = notices.flatMap(({ content }) => accountIn(noticeSchema.parse(content)) ?? []);
  const [account, member] = await Promise.all([accountNames(database, accounts), memberNames(database)]);
  return (notice: Rows.Notice) => {
    const content = noticeSchema.parse(notice.content);
    return { content, ...noticeWords(t, content, { account, member }) };
  };
}
