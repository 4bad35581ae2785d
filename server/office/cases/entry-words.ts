// Puts a case's entries into words, for its page and its PDF alike.
import type { Translator } from "@/components/messages/translator";
import { formatTaka } from "@/server/core/formats/money";
import type { Names } from "../notices/words";
import type { CaseEntry } from "./case.schema";

export interface CaseNames extends Names {
  user: (id: string) => string | null;
}

function titleOf(t: Translator, entry: CaseEntry, names: CaseNames): string {
  const member = "member" in entry ? names.member(entry.member) : "";
  switch (entry.kind) {
    case "opened":
    case "note":
    case "reopened":
      return t(`cases.entries.${entry.kind}`);
    case "queried":
    case "replied":
      return t(`cases.entries.${entry.kind}`, { member, subject: entry.subject });
    case "assigned":
      return t("cases.entries.assigned", { name: names.user(entry.userId) ?? "" });
    case "alert-added":
      return t("cases.entries.alert-added", { id: String(entry.alertId) });
    case "account-added":
      return t("cases.entries.account-added", { name: names.account(entry.account) });
    case "escalated":
      return t("cases.entries.escalated", { to: t(`cases.escalations.${entry.to}`) });
    case "closed":
      return t("cases.entries.closed", { outcome: t(`cases.outcomes.${entry.outcome}`) });
    case "halt":
    case "resume":
      return t(`cases.entries.${entry.kind}`, { symbol: entry.symbol });
    case "suspend":
    case "reinstate":
      return t(`cases.entries.${entry.kind}`, { member });
    case "club":
      return t("cases.entries.club", { name: entry.name, accounts: entry.accounts.map(names.account).join(", ") });
    case "annul":
      return t("cases.entries.annul", { id: String(entry.tradeId) });
    case "fine":
      return t("cases.entries.fine", { member, amount: formatTaka(entry.amount) });
  }
}

export function entryWords(t: Translator, entry: CaseEntry, names: CaseNames) {
  return {
    title: titleOf(t, entry, names),
    text: "text" in entry ? entry.text : "reason" in entry ? entry.reason : null,
  };
}
