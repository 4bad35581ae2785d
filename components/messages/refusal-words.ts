import { groupDigits } from "@/server/core/formats/decimals";
import { formatMoney, formatTaka } from "@/server/core/formats/money";
import type { AnyRefusal } from "@/server/office/refused";
import { asCase } from "./cases";
import { datesIn } from "./dates";
import type { Translator } from "./translator";

const TAKA_FIELDS = new Set(["needed", "free", "amount", "paid"]);

function figure(t: Translator, field: string, value: string | number): string | number {
  if (typeof value === "number") return value;
  if (TAKA_FIELDS.has(field) || field === "most") return formatTaka(value);
  if (field === "low" || field === "high") return groupDigits(value);
  if (field === "reason") return value.replace(/[.\s]+$/, "");
  return /^\d{4}-\d\d-\d\d$/.test(value) ? datesIn(t).formatDate(value) : value;
}

/** Says what was wrong, with the figures, and what to do. */
export function refusalText(t: Translator, refusal: AnyRefusal): string {
  const entries: [string, string | number][] = Object.entries(refusal);
  const values = Object.fromEntries(entries.map(([field, value]) => [field, figure(t, field, value)]));
  if (refusal.code === "member-margin") values.limit = asCase(refusal.limit);
  if (refusal.code === "risk-reduction") values.mode = asCase(refusal.mode);
  if (refusal.code === "position-limit") values.scope = asCase(refusal.scope);
  if (refusal.code === "role-stands-alone") values.role = t(`roles.${refusal.role}`);
  if (refusal.code === "securities-suspended") values.cause = asCase(refusal.cause);
  if ("money" in refusal) values.money = formatMoney(refusal.money, refusal.currency);
  if ("session" in refusal) values.session = t(`sessions.${refusal.session}`).toLowerCase();
  if (refusal.code === "bad-order" || refusal.code === "validity") {
    values.reason = t(`refusalReasons.${refusal.reason}`, values);
  }
  const text = t(`refusals.${refusal.code}`, values);
  const symbol = "quoteSymbol" in refusal && !("symbol" in refusal) ? refusal.quoteSymbol : undefined;
  return symbol ? t("refusals.inQuote", { symbol, refusal: text }) : text;
}
