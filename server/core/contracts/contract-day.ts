import type { Session } from "../calendar/calendar.schema";
import { RecentTrades, type ClosingMethod } from "../matching/closing-price";
import type { LaunchStage } from "../matching/launch-day";
import type { PriceScale } from "../prices";
import type { Sizing } from "./contract";

const CEILING_TIMES_BASE = 10;
const LOWEST_CEILING_TICKS = 100_000;
const HIGHEST_CEILING_TICKS = 1_000_000_000;
/** A quarter of the largest safe integer, so that an account's contracts can be added up. */
const MAX_POSITION_PAISA = 2 ** 51;

/** One contract's prices, band and session on one trading day. */
export class ContractDay {
  readonly scale: PriceScale;
  readonly tickValuePaisa: number;
  /** No price's size may pass this, band or no band. */
  readonly ceilingTicks: number;
  /** The most lots that one account may carry, trade and have on order today with its sums still exact. */
  readonly maxAccountLots: number;

  session: Session = "pre-trading";
  lowLimitTicks: number;
  highLimitTicks: number;
  bandWidensAt: number | null = null;
  bandWidened = false;
  /** The previous close, until a launch day's first trades take its place. */
  bandBaseTicks: number;
  /** What the exchange has added to both edges today. */
  relaxedPercent = "0";
  launchStage: LaunchStage | null = null;
  launchCheckAt: number | null = null;

  openTicks: number | null = null;
  highTicks: number | null = null;
  lowTicks: number | null = null;
  lastTicks: number | null = null;
  closeTicks: number | null = null;
  closingMethod: ClosingMethod | null = null;
  tradeCount = 0;
  volumeLots = 0;
  /** Price in ticks times lots, with its sign. */
  valueTicks = 0n;
  turnoverPaisa = 0n;
  openInterestLots = 0;
  readonly recent = new RecentTrades();

  constructor(
    readonly symbol: string,
    readonly date: string,
    readonly sizing: Sizing,
    /** The previous close. */
    readonly baseTicks: number,
  ) {
    this.scale = sizing.scale;
    this.tickValuePaisa = sizing.tickValuePaisa;
    const ceilingTicks = Math.max(Math.abs(baseTicks) * CEILING_TIMES_BASE, LOWEST_CEILING_TICKS);
    this.ceilingTicks = Math.min(ceilingTicks, HIGHEST_CEILING_TICKS);
    this.maxAccountLots = Math.floor(MAX_POSITION_PAISA / (this.ceilingTicks * this.tickValuePaisa));
    this.bandBaseTicks = baseTicks;
    this.lowLimitTicks = -this.ceilingTicks;
    this.highLimitTicks = this.ceilingTicks;
  }

  /** The day's last price, else the previous close. */
  get markTicks(): number {
    return this.lastTicks ?? this.baseTicks;
  }

  allows(priceTicks: number): boolean {
    return priceTicks >= this.lowLimitTicks && priceTicks <= this.highLimitTicks;
  }
}
