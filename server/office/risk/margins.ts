// Margin terms, the parameters that they have produced, and the market's risk settings.
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { codeField, reasonField } from "@/server/core/formats/fields";
import { lotRiskSchema, refreshCauseSchema } from "@/server/core/risk/lot-risk.schema";
import { riskSettingsSchema, type RiskSettings } from "@/server/core/risk/risk-settings.schema";
import { commodityTermsSchema } from "@/server/core/risk/risk.schema";
import { lotView } from "@/server/core/views/margins";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import type { Reads } from "@/server/platform/database";
import { requestsUnderWay } from "../approvals/approval-list";
import { requestApproval, type Desk, type Sources } from "../approvals/approvals";
import { listSchema } from "../list.schema";
import { direction, paging } from "../lists";
import { settingsDifference } from "../market/settings";
import { found, Refused } from "../refused";

export async function marginsByCommodity({ database, engine }: Sources) {
  const [commodities, requests, { riskRefreshedAt }] = await Promise.all([
    engine.read("commodities", undefined),
    requestsUnderWay(database, EXCHANGE_ORGANISATION, "margin-terms"),
    database.exchange.findUniqueOrThrow({ where: { id: 1 }, select: { riskRefreshedAt: true } }),
  ]);
  const isWaiting = (code: string) => requests.some(({ subject }) => subject === code);
  return {
    commodities: commodities.map((commodity) => ({ ...commodity, changeWaiting: isWaiting(commodity.code) })),
    refreshedAt: riskRefreshedAt.getTime(),
  };
}

export async function commodityCalled({ engine }: Sources, code: string) {
  return found((await engine.read("commodities", undefined)).find((commodity) => commodity.code === code));
}

export const parameterListSchema = listSchema(["at"]).extend({ symbol: codeField });

export async function listParameters(database: Reads, input: z.infer<typeof parameterListSchema>) {
  const where = { symbol: input.symbol };
  const [sets, total] = await Promise.all([
    database.riskParameters.findMany({ where, orderBy: { setId: direction(input, "desc") }, ...paging(input) }),
    database.riskParameters.count({ where }),
  ]);
  const rows = sets.map(({ setId, at, cause, risk }) => ({
    id: Number(setId),
    at: at.getTime(),
    cause: refreshCauseSchema.parse(cause),
    lot: lotView(lotRiskSchema.parse(risk)),
  }));
  return { rows, total };
}

export const termsChangeSchema = z.strictObject({
  commodity: codeField,
  change: commodityTermsSchema.partial(),
  reason: reasonField,
});

export async function requestTerms(desk: Desk, input: z.infer<typeof termsChangeSchema>, key: string) {
  const { commodity, change, reason } = input;
  const { name: commodityName, terms: before } = await commodityCalled(desk, commodity);
  const terms = commodityTermsSchema.parse({ ...before, ...change });
  if (isDeepStrictEqual(terms, before)) throw new Refused({ code: "nothing-changed" });
  const request = { kind: "margin-terms", commodity, commodityName, terms, before, reason } as const;
  // The command sets every term, so it must not be built on terms that another request has just replaced.
  return requestApproval(desk, request, key, async (transaction) => {
    const stored = await transaction.commodity.findUniqueOrThrow({ where: { code: commodity } });
    if (!isDeepStrictEqual(stored.terms, before)) throw new Refused({ code: "changed-meanwhile" });
  });
}

export async function currentRiskSettings({ database, engine }: Sources) {
  const [settings, scheduled, requests] = await Promise.all([
    engine.read("settings", undefined),
    engine.read("scheduledSettings", undefined),
    requestsUnderWay(database, EXCHANGE_ORGANISATION, "risk-settings"),
  ]);
  return { settings: riskSettingsSchema.strip().parse(settings), scheduled, changeWaiting: requests.length > 0 };
}

export async function requestRiskSettings(
  desk: Desk,
  wanted: Partial<RiskSettings>,
  reason: string,
  key: string,
  from?: string,
) {
  const { change, before } = await settingsDifference(desk, wanted);
  const part = riskSettingsSchema.partial();
  return requestApproval(
    desk,
    { kind: "risk-settings", change: part.parse(change), before: part.parse(before), from, reason },
    key,
  );
}

export async function requestWithdrawal(desk: Desk, id: number, reason: string, key: string) {
  const scheduled = (await desk.engine.read("scheduledSettings", undefined)).find((one) => one.id === id);
  if (!scheduled) throw new Refused({ code: "not-scheduled" });
  return requestApproval(desk, { kind: "settings-withdrawal", ...scheduled, reason }, key);
}
