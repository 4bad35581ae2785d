// Puts an audit entry into words: its action as a phrase, and its recorded detail as labelled values.
import { useTranslations } from "next-intl";
import { z } from "zod";
import { timedSessionSchema } from "@/server/core/calendar/calendar.schema";
import { clearingCommandSchema } from "@/server/core/clearing/command.schema";
import { complianceCommandSchema } from "@/server/core/compliance/fine.schema";
import { contractFieldsSchema } from "@/server/core/contracts/contract.schema";
import { formatTaka } from "@/server/core/formats/money";
import { priceBasisSchema, spotBasisSchema } from "@/server/core/pricing/pricing.schema";
import { settingsChangeSchema } from "@/server/core/settings.schema";
import { annulmentSchema } from "@/server/core/surveillance/annulment.schema";
import { approvalRequestSchema } from "@/server/office/approvals/approval.schema";
import { differencesSchema } from "@/server/office/detection/detection.schema";
import type { ApiOutputs } from "../api/client";
import type { Line } from "../approvals/lines";
import { useRequestText } from "../approvals/request-text";
import { useCommandText } from "../clearing/command-text";
import { useClearingSettingLines } from "../clearing/settings/setting-lines";
import { useComplianceCommandLines } from "../compliance/request-text";
import { useComplianceSettingLines } from "../compliance/setting-lines";
import { useSpecificationLines } from "../contracts/specification-lines";
import { useThresholdText } from "../detection/threshold-text";
import { useSettingLines } from "../exchange/settings/setting-lines";
import { useMembershipSettingLines } from "../membership/setting-lines";
import { messages } from "../messages/catalogue";
import { isKeyOf } from "../messages/form-words";
import { useBasisText } from "../pricing/basis-text";
import { useDates } from "../messages/dates";
import { useRiskCommandLines } from "../risk/audit-lines";
import { useRiskSettingLines } from "../risk/settings/setting-lines";
import { securitiesCommandSchema, useSecuritiesCommandLines } from "../securities/desk/command-lines";
import { useDeliveryCommandLines } from "../warehousing/command-lines";
import { useDeliverySettingLines } from "../warehousing/setting-lines";

export type Entry = ApiOutputs["audit"]["list"]["rows"][number];

/** Keys and ids, which mean nothing to a reader. */
const UNSHOWN = new Set(["type", "key", "id", "callId", "clubId", "amending", "dealers", "ownAccount", "otherAccount"]);
/** The fields that hold a list of records. */
const LISTS = new Set(["spots", "clients", "legs", "fills", "locations"]);
/** The fields whose values are codes, rather than someone's own words. */
const CODED = new Set(["kind", "direction", "category", "decision", "mode", "status", "side"]);
/** The database keeps no order among a detail's fields, so they are read in the catalogue's. */
const READING_ORDER = [...Object.keys(messages.audit.fields), ...Object.keys(messages.sessions)];
const deliveryCommandSchema = z.object({ type: z.string().startsWith("delivery.") });
const DATE = /^\d{4}-\d\d-\d\d$/;

/** A catalogue's key cannot hold a point, so an action has a colon there. */
export function useActionText() {
  const t = useTranslations("audit.actions");
  function wordsFor(action: string): string {
    const key = action.replace(".", ":");
    return isKeyOf(messages.audit.actions, key) ? t(key) : action;
  }
  const actions = Object.keys(messages.audit.actions).map((key) => key.replace(":", "."));
  const matching = (search: string) =>
    actions.filter((action) => wordsFor(action).toLowerCase().includes(search.trim().toLowerCase()));
  return { wordsFor, matching };
}

export function useSubjectText(): (entry: Entry) => string {
  const { formatDate } = useDates();
  return ({ subject, memberName }) => memberName ?? (DATE.test(subject) ? formatDate(subject) : subject);
}

function usePlainLine(): (field: string, value: unknown) => Line {
  const t = useTranslations();
  const { formatDate, formatInstant } = useDates();
  function labelOf(field: string): string {
    if (isKeyOf(messages.sessions, field)) return t(`sessions.${field}`);
    return isKeyOf(messages.audit.fields, field) ? t(`audit.fields.${field}`) : field;
  }
  function valueOf(field: string, value: unknown): string {
    if (value === null)
      return t(field === "symbol" ? "audit.wholeMarket" : field === "hours" ? "audit.usual" : "ui.none");
    if (typeof value === "boolean") return t(value ? "ui.yes" : "ui.no");
    if (typeof value === "number") return field === "to" ? formatInstant(value) : String(value);
    if (Array.isArray(value)) return value.map((item) => valueOf(field, item)).join(", ");
    if (typeof value !== "string") return t("ui.none");
    if (field === "amount" || field === "blocked") return formatTaka(value);
    if (["date", "until", "from"].includes(field)) return formatDate(value);
    if (field === "to") return t(`sessions.${timedSessionSchema.parse(value)}`);
    if (field === "form" && isKeyOf(messages.forms.names, value)) return t(`forms.names.${value}`);
    if (field === "roles" && isKeyOf(messages.roles, value)) return t(`roles.${value}`);
    const scope = field === "scopes" && value.replace(".", ":");
    if (scope && isKeyOf(messages.apiKeys.scopes, scope)) return t(`apiKeys.scopes.${scope}`);
    if (field === "terms" && isKeyOf(messages.specification.terms, value)) return t(`specification.terms.${value}`);
    return CODED.has(field) && isKeyOf(messages.audit.codes, value) ? t(`audit.codes.${value}`) : value;
  }
  return (field, value) => ({ label: labelOf(field), value: valueOf(field, value) });
}

export function useDetailLines(): (entry: Entry) => Line[] {
  const t = useTranslations("audit");
  const plainLine = usePlainLine();
  const requestText = useRequestText();
  const specificationLines = useSpecificationLines();
  const settingLines = useSettingLines();
  const riskSettingLines = useRiskSettingLines();
  const riskCommandLines = useRiskCommandLines();
  const membershipSettingLines = useMembershipSettingLines();
  const thresholdText = useThresholdText();
  const securitiesCommandLines = useSecuritiesCommandLines();
  const basisText = useBasisText();
  const commandText = useCommandText();
  const clearingSettingLines = useClearingSettingLines();
  const deliverySettingLines = useDeliverySettingLines();
  const deliveryCommandLines = useDeliveryCommandLines();
  const complianceSettingLines = useComplianceSettingLines();
  const complianceCommandLines = useComplianceCommandLines();

  function basisLines(value: unknown): Line[] {
    const basis = priceBasisSchema.or(spotBasisSchema).parse(value);
    if (basis.method !== "poll") return [{ label: t("fields.basis"), value: basisText(basis) }];
    const prices = basis.quotes.map(({ price }) => price);
    return [plainLine("round", basis.round), plainLine("quotes", prices)];
  }

  function requestLines(value: unknown): Line[] | null {
    const request = approvalRequestSchema.safeParse(value).data;
    if (!request) return null;
    const { title, lines = [], changes = [] } = requestText(request);
    return [
      { label: t("fields.request"), value: title },
      ...changes.map(({ label, before, after }) => ({ label, value: t("change", { before, after }) })),
      ...lines,
      ...(request.kind === "contract-listing" ? specificationLines(request.spec) : []),
    ];
  }

  function linesOf(field: string, value: unknown): Line[] {
    if (UNSHOWN.has(field)) return [];
    const ofSecurities = field === "" && securitiesCommandSchema.safeParse(value).data;
    if (ofSecurities) return securitiesCommandLines(ofSecurities);
    if (field === "basis") return basisLines(value);
    if (LISTS.has(field) && Array.isArray(value) && value.length > 0) return value.flatMap((item) => linesOf("", item));
    const spec = field === "spec" && contractFieldsSchema.safeParse(value).data;
    if (spec) return specificationLines(spec);
    const settings = field === "change" && settingsChangeSchema.safeParse(value).data;
    if (settings)
      return [
        settingLines,
        riskSettingLines,
        clearingSettingLines,
        membershipSettingLines,
        deliverySettingLines,
        complianceSettingLines,
      ].flatMap((lines): Line[] => lines(settings));
    const command = field === "" && clearingCommandSchema.safeParse(value).data;
    if (command) {
      const { title, lines = [] } = commandText({ command, names: {}, figures: {} });
      return [{ label: t("action"), value: title }, ...lines];
    }
    if (deliveryCommandSchema.safeParse(value).success) return deliveryCommandLines(value);
    const ofCompliance = field === "" && complianceCommandSchema.safeParse(value).data;
    if (ofCompliance) return complianceCommandLines(ofCompliance);
    const annulment = field === "annulment" && annulmentSchema.safeParse(value).data;
    if (annulment) {
      const names = { buyerName: annulment.buy.holder, sellerName: annulment.sell.holder };
      return requestText({ kind: "annulment", annulment, ...names }).lines ?? [];
    }
    const differences = field === "differences" && differencesSchema.safeParse(value).data;
    if (differences) return thresholdText.linesOf(differences);
    const ofRisk = riskCommandLines(value);
    if (ofRisk) return ofRisk;
    const request = field === "request" && requestLines(value);
    if (request) return request;
    const parts = z.record(z.string(), z.unknown()).safeParse(value).data;
    if (!parts) return [plainLine(field, value)];
    const names = Object.keys(parts).sort((a, b) => READING_ORDER.indexOf(a) - READING_ORDER.indexOf(b));
    return names.flatMap((name) => linesOf(name, parts[name]));
  }

  return (entry) => linesOf("", JSON.parse(entry.detail));
}
