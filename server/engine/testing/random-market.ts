// The market in which random commands run. It is small and tight, so that orders meet, bands bind and money runs out.
import { cashMovement, contractSpec, enrolment, founding, lodging, opening } from "@/server/core/testing/test-market";

const band = (initialPercent, enhancedPercent, minimum = null) => ({ initialPercent, enhancedPercent, minimum });

const CONTRACTS = [
  contractSpec({ symbol: "GOLD", basePrice: "100", maxOrderLots: 40, band: band("4", "2") }),
  contractSpec({
    symbol: "OIL",
    commodity: "OIL",
    basePrice: "0",
    tick: "0.25",
    contractSize: "10",
    maxOrderLots: 40,
    band: band("6", "3", "1.30"),
    initialMarginPercent: "33.3",
  }),
  contractSpec({
    symbol: "GAS",
    commodity: "GAS",
    basePrice: "-3.15",
    tick: "0.05",
    contractSize: "25",
    maxOrderLots: 40,
    band: null,
    extremeLossPercent: "1.25",
  }),
];

/** T settles through A. One owner has accounts at A and B, and two clients and the member C have little money. */
export const ACCOUNTS = [
  { id: "a1", member: "A", ucc: "twin", cash: "1000000" },
  { id: "a2", member: "A", ucc: "a2", cash: "1000000" },
  { id: "a3", member: "A", ucc: "a3", cash: "150" },
  { id: "b1", member: "B", ucc: "twin", cash: "1000000" },
  { id: "b2", member: "B", ucc: "b2", cash: "1000000" },
  { id: "c1", member: "C", ucc: "c1", cash: "1000000" },
  { id: "t1", member: "T", ucc: "t1", cash: "1000000" },
  { id: "t2", member: "T", ucc: "t2", cash: "400.50" },
];

export const SET_UP = [
  enrolment("A", "full-clearing"),
  enrolment("B"),
  enrolment("C"),
  enrolment("T", "trading", "A"),
  lodging("A", "10000000"),
  lodging("B", "10000000"),
  lodging("C", "250"),
  { type: "member.set-market-maker", member: "A", enabled: true },
  { type: "member.set-market-maker", member: "B", enabled: true },
  ...ACCOUNTS.flatMap(({ id, member, ucc, cash }) => [
    opening(id, member, ucc),
    cashMovement(member, id, "deposit", cash),
  ]),
  ...CONTRACTS.map((spec) => ({ type: "contract.list", spec })),
];

export function randomSettings(dice) {
  return {
    auctionRemainder: dice.pick(["expire", "carry"]),
    marketOrdersInAuction: dice.percent(50),
    marketProtection: dice.pick([null, null, "1.5", "40"]),
    minDisclosedPercent: dice.pick([10, 25]),
    maxOrderDays: dice.pick([null, 3, 90]),
    coolOffMinutes: dice.pick([15, 5]),
    closingWindowMinutes: dice.pick([30, 2]),
    closingTrades: dice.pick([10, 3]),
  };
}

export function randomFounding(dice, settings = {}) {
  return founding({ ...randomSettings(dice), ...settings });
}
