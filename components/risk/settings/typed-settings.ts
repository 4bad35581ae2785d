// The risk settings as a form holds them.
import { z } from "zod";
import { groupDigits } from "@/server/core/formats/decimals";
import { reasonField } from "@/server/core/formats/fields";
import { readWholeNumber } from "@/server/core/formats/spellings";
import { marginKindSchema } from "@/server/core/risk/collateral.schema";
import { riskSettingsSchema, type RiskSettings } from "@/server/core/risk/risk-settings.schema";
import { blankAsNull, blankOr, typedDate, typedDecimal, typedWhole } from "../../ui/typed";

/** "60, 75, 90". Its fault is the field's, since no level has a field of its own. */
const typedLevels = z
  .string()
  .transform((text) => text.split(/[\s,%]+/).flatMap((level) => (level === "" ? [] : (readWholeNumber(level) ?? 0))))
  .refine((levels) => levels.length > 0 && levels.every((level) => level >= 1 && level <= 100), "levels");

export const flagsSchema = riskSettingsSchema.pick({
  volatilityMargins: true,
  preExpiryMargins: true,
  baseDeposits: true,
  memberPositionLimits: true,
  launchDayBands: true,
  modelOptionPrices: true,
  listStrikes: true,
});

export const figuresSchema = z.object({
  volatilityDecay: typedDecimal,
  volatilitySigmas: typedDecimal,
  nearZeroLotMargin: typedDecimal,
  riskRefreshMinutes: blankAsNull(typedWhole),
  spreadBenefitPercent: typedDecimal,
  spreadExpiries: typedWhole,
  exposurePercent: typedWhole,
  cashPercent: typedWhole,
  issuerConcentrationPercent: typedDecimal,
  tradingBaseDeposit: typedDecimal,
  selfClearingBaseDeposit: typedDecimal,
  fullClearingBaseDeposit: typedDecimal,
  baseDepositPerTradingBroker: typedDecimal,
  baseCashPercent: typedWhole,
  exchangeShareFaceValue: typedDecimal,
  exchangeSharePercent: typedDecimal,
  exchangeShareRoomPercent: typedDecimal,
  marginAlertPercents: typedLevels,
  lossAlertPercents: typedLevels,
  riskReductionPercent: typedWhole,
  normalPercent: typedWhole,
  allowedBreaches: typedWhole,
  breachDays: typedWhole,
  tearUpCompensationPercent: typedDecimal,
  tearUpFinePercent: typedDecimal,
  memberLimitTimes: typedWhole,
  optionLimitTimes: typedWhole,
  clientSharePercent: typedWhole,
  agriMemberSharePercent: typedWhole,
  nonAgriMemberSharePercent: typedWhole,
  launchTrades: typedWhole,
  maxRelaxationPercent: typedDecimal,
  interestPercent: typedDecimal,
  extremeScenarioPercent: typedDecimal,
  strikesEachSide: typedWhole,
  devolvementWarningDays: typedWhole,
});

const byKind = z.record(marginKindSchema, typedDecimal);

export const proposalSchema = z.object({
  settings: flagsSchema
    .extend({ ...figuresSchema.shape, haircutPercent: byKind, concentrationPercent: byKind })
    .pipe(riskSettingsSchema),
  from: blankOr(typedDate),
  reason: reasonField,
});

export function asTyped(settings: RiskSettings) {
  const { haircutPercent, concentrationPercent } = settings;
  const figures = figuresSchema
    .keyof()
    .options.map((name): [string, string] => [name, groupDigits([settings[name]].flat().join(", "))]);
  return {
    ...Object.fromEntries(figures),
    ...flagsSchema.strip().parse(settings),
    haircutPercent,
    concentrationPercent,
  };
}

/** Only what a person changed is sent, so a change approved while the form was open is not undone. */
export function changedSettings(current: RiskSettings, wanted: RiskSettings): Partial<RiskSettings> {
  const changed = riskSettingsSchema
    .keyof()
    .options.filter((name) => JSON.stringify(wanted[name]) !== JSON.stringify(current[name]));
  return riskSettingsSchema.partial().parse(Object.fromEntries(changed.map((name) => [name, wanted[name]])));
}
