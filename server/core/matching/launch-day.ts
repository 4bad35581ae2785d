// Reg. 16(2)(a): on a future's first day, the band moves from its notional base to the price of its first trades.
import type { Contract } from "../contracts/contract";
import type { ContractDay } from "../contracts/contract-day";
import type { Exchange } from "../exchange";
import { divideToNearest } from "../formats/decimals";
import { MINUTE_MS } from "../formats/time";
import { applyBand } from "./bands";

const HALF_HOUR_MS = 30 * MINUTE_MS;

/** What a launch day waits for next. `found` lasts only until the command in hand has finished. */
export const LAUNCH_STAGES = ["open", "half-hour", "hour", "trades", "found"] as const;
export type LaunchStage = (typeof LAUNCH_STAGES)[number];

function takeAverage(day: ContractDay): void {
  day.bandBaseTicks = Number(divideToNearest(day.valueTicks, BigInt(day.volumeLots)));
  day.launchStage = "found";
  day.launchCheckAt = null;
}

export function startLaunchClock(exchange: Exchange, day: ContractDay): void {
  if (day.launchStage !== "open") return;
  day.launchStage = "half-hour";
  day.launchCheckAt = exchange.now + HALF_HOUR_MS;
}

/** At the end of the first half hour, and then of the first hour. */
export function checkLaunch(exchange: Exchange, contract: Contract): void {
  const { day } = contract;
  exchange.changes.contractDays.add(day);
  if (day.tradeCount >= exchange.settings.launchTrades) {
    takeAverage(day);
    moveLaunchBand(exchange, contract);
  } else {
    day.launchCheckAt = day.launchStage === "half-hour" ? exchange.now + HALF_HOUR_MS : null;
    day.launchStage = day.launchStage === "half-hour" ? "hour" : "trades";
  }
}

export function noteLaunchTrade(exchange: Exchange, day: ContractDay): void {
  if (day.launchStage === "trades" && day.tradeCount >= exchange.settings.launchTrades) takeAverage(day);
}

/** The band moves between commands, never under an order that is sweeping the book. */
export function moveLaunchBand(exchange: Exchange, contract: Contract): void {
  const { day } = contract;
  if (day.launchStage !== "found") return;
  day.launchStage = null;
  // The edges that were touched belonged to the notional base.
  day.bandWidensAt = null;
  day.bandWidened = false;
  applyBand(exchange, contract);
}
