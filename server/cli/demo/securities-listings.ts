// The demo's shares and bonds. All are fictitious.
import { addDays } from "@/server/core/formats/time";
import { PRESETS, sideBoardSchema, type Rules } from "@/server/core/securities/rules.schema";
import type { Debt, SecurityTerms } from "@/server/core/securities/security.schema";

/** Chittagong's rules, with every board of both markets open so that each can be tried. */
export const DEMO_RULES: Rules = {
  ...PRESETS["chittagong-1998"],
  boards: sideBoardSchema.options,
  shortSelling: true,
  chargePercent: "0.025",
  perpetualChargePercent: "0.01",
  cancellationFee: "5000",
};

type Named = Pick<SecurityTerms, "symbol" | "name" | "sector" | "basePrice">;

function share(terms: Named & Partial<SecurityTerms>): SecurityTerms {
  return {
    ...{
      kind: "share",
      currency: "BDT",
      issuedLots: 20_000_000,
      marketLot: 100,
      tick: "0.1",
      maxOrderLots: 10_000_000,
    },
    ...{
      newIssue: false,
      settlementDays: 2,
      foreignLimitPercent: null,
      shortSaleEligible: false,
      spotPeriod: null,
      debt: null,
    },
    ...terms,
  };
}

function bond(terms: Named, year: number, debt: Partial<Debt>): SecurityTerms {
  const dates = { issueDate: `${year - 2}-03-15`, maturityDate: `${year + 4}-03-15` };
  const usual = { faceValue: "5000", couponPercent: "9.5", couponsAYear: 2, baselIII: false, shariah: false } as const;
  return share({
    ...terms,
    kind: "debt",
    issuedLots: 1_000_000,
    marketLot: 1,
    tick: "0.01",
    debt: { ...usual, ...dates, ...debt },
  });
}

export function demoSecurities(today: string): SecurityTerms[] {
  const year = Number(today.slice(0, 4));
  const spotPeriod = { from: today, to: addDays(today, 30) };
  return [
    share({ symbol: "NODIBANK", name: "Nodi Bank", sector: "Banks", basePrice: "42.5", shortSaleEligible: true }),
    share({
      symbol: "PAHARTEA",
      name: "Pahar Tea Estates",
      sector: "Food",
      basePrice: "186.4",
      marketLot: 50,
      issuedLots: 2_000_000,
      spotPeriod,
    }),
    share({
      symbol: "DHEUSHIP",
      name: "Dheu Shipping",
      sector: "Transport",
      basePrice: "64.2",
      foreignLimitPercent: "30",
      shortSaleEligible: true,
    }),
    share({ symbol: "ALOPOWER", name: "Alo Power", sector: "Energy", basePrice: "28.7", issuedLots: 5_000_000 }),
    share({
      symbol: "TANTEXP",
      name: "Tant Exports",
      sector: "Textiles",
      basePrice: "12.5",
      tick: "0.01",
      currency: "USD",
    }),
    bond(
      { symbol: "SHANKO-B", name: "Shanko Bridges 9.5% bond", sector: "Infrastructure", basePrice: "98.6" },
      year,
      {},
    ),
    bond({ symbol: "ALO-SUKUK", name: "Alo Power 9% sukuk", sector: "Energy", basePrice: "99.2" }, year, {
      couponPercent: "9",
      shariah: true,
    }),
    bond({ symbol: "NODI-T2", name: "Nodi Bank 11% subordinated bond", sector: "Banks", basePrice: "101.4" }, year, {
      couponPercent: "11",
      baselIII: true,
    }),
    bond({ symbol: "NODI-PERP", name: "Nodi Bank 10% perpetual bond", sector: "Banks", basePrice: "96" }, year, {
      couponPercent: "10",
      maturityDate: null,
    }),
  ];
}
