import type { MemberFiling } from "@/server/office/compliance/filing-calendar.schema";
import type { Translator } from "./translator";

export function filingName(t: Translator, kind: MemberFiling | "net-worth"): string {
  return t(kind === "net-worth" ? "memberFilings.netWorth" : `forms.choices.${kind}`);
}
