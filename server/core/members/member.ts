import { clearingStateSchema } from "../clearing/member-clearing";
import type { Position } from "../clearing/position";
import type { Contract } from "../contracts/contract";
import type { Commodity } from "../risk/commodity";
import { MemberRisk } from "../risk/member-risk";
import type { Portfolio } from "../risk/portfolio";
import { membershipStateSchema, type AccountKind, type AccountStatus, type MemberCategory } from "./member.schema";
import type { Holding } from "../securities/security";

/** A broker or clearing participant. */
export class Member {
  /** Reg. 15(1)(b): the club in which it shares a position limit with other brokers. */
  club: Club | null = null;
  /** Who settles this member's trades: itself, unless it is a trading broker. */
  clearer: Member;
  readonly accounts: Account[] = [];
  readonly risk = new MemberRisk();
  clearing = clearingStateSchema.parse({});
  membership = membershipStateSchema.parse({});
  marketMaker = false;
  suspensionReason: string | null = null;

  constructor(
    readonly id: string,
    readonly name: string,
    readonly category: MemberCategory,
    clearedBy: Member | null,
  ) {
    this.clearer = clearedBy ?? this;
  }
}

/** Reg. 15(1)(b): owners who act in concert. */
export interface Club {
  id: number;
  name: string;
  reason: string;
  owners: Owner[];
  brokers: Member[];
  dissolved: boolean;
}

/** Reg. 62. */
export interface HedgeLimit {
  ucc: string;
  commodity: string;
  lots: number;
  until: string;
  reason: string;
}

const NO_HEDGE_LIMITS: ReadonlyMap<string, HedgeLimit> = new Map();

/** The person or company behind one or more accounts, at any brokers. */
export class Owner {
  readonly accounts: Account[] = [];
  club: Club | null = null;
  /** Its longs and shorts in everything, with open orders, in the units of position limits. None can be used further. */
  reach = 0;
  /** By commodity. Few owners have any, so the rest share an empty map. */
  hedgeLimits = NO_HEDGE_LIMITS;

  constructor(readonly ucc: string) {}

  setHedgeLimit(hedge: HedgeLimit): void {
    this.hedgeLimits = new Map(this.hedgeLimits).set(hedge.commodity, hedge);
  }
}

/** A client's account at one broker, or the broker's own. */
export class Account {
  // What every order reads comes first, and so lies together in memory.
  /** The start of the chain of its positions. */
  newestPosition: Position | null = null;
  status: AccountStatus = "active";
  /** The account's ledger balance, kept here as a safe integer for the order path. */
  cashPaisa = 0;
  /** The broker's cap on the account's margin, whatever its money. */
  limitPaisa: number | null = null;
  portfolioMarginPaisa = 0;
  /** Reg. 22(5)(e): on what is marked for delivery and has yet to be paid in. */
  deliveryMarginPaisa = 0;
  /** Option premium to pay for today; negative if it is to be received. */
  premiumPaisa = 0;
  orderMarginPaisa = 0;

  realisedPaisa = 0;
  /** Position margin and realised loss, as last added to its members' totals. */
  usedPaisa = 0;
  /** Null for an account that has never had securities. */
  holdings: Set<Holding> | null = null;
  /** The balance on the last statement. */
  openingCashPaisa = 0;
  /** Null for its broker's usual plan. */
  brokeragePlan: string | null = null;
  /** Reg. 25(9)(c)(iii): brokerage, and the VAT on it, that has been charged and is still in the client bank account. */
  brokerageDuePaisa = 0;
  taxDuePaisa = 0;
  /** The same for margin penalties that were passed on, and for a debit balance that the broker has met. */
  penaltiesDuePaisa = 0;
  debitMetPaisa = 0;
  /** Reg. 100(19): margin penalties that the broker has paid for this client and not passed on. */
  penaltiesBornePaisa = 0;
  /** The latest month in which its margin was collected short, and on how many days. */
  shortCollectionMonth: string | null = null;
  shortCollections = 0;
  /** Reg. 26: the client's account at the clearing participant that may take over its trades. */
  custodyAccount: string | null = null;
  /** What the investor protection fund has paid on it. */
  compensatedPaisa = 0;

  constructor(
    readonly id: string,
    public name: string,
    readonly kind: AccountKind,
    readonly member: Member,
    public owner: Owner,
  ) {}

  /** Oldest first. */
  get positions(): Position[] {
    const positions: Position[] = [];
    for (let held = this.newestPosition; held !== null; held = held.olderPosition) positions.push(held);
    return positions.reverse();
  }

  get portfolios(): Portfolio[] {
    return [...new Set(this.positions.map(({ portfolio }) => portfolio))];
  }

  portfolioIn(commodity: Commodity): Portfolio | undefined {
    let position = this.newestPosition;
    while (position !== null && position.portfolio.commodity !== commodity) position = position.olderPosition;
    return position?.portfolio;
  }

  positionIn(contract: Contract): Position | null {
    let position = this.newestPosition;
    while (position !== null && position.contract !== contract) position = position.olderPosition;
    return position;
  }

  /** Reg. 22(5)(i): premium to pay is held as margin until it is settled. */
  get premiumMarginPaisa(): number {
    return Math.max(this.premiumPaisa, 0);
  }

  get positionMarginPaisa(): number {
    return this.portfolioMarginPaisa + this.premiumMarginPaisa + this.deliveryMarginPaisa;
  }

  /** Reg. 22(6)(a): an account's contracts offset one another. */
  get realisedLossPaisa(): number {
    return Math.max(-this.realisedPaisa, 0);
  }
}

/** A fixed order, for work whose result must not depend on how the exchange was loaded. */
export function byId<T extends { id: string }>(items: Iterable<T>): T[] {
  return [...items].sort((a, b) => (a.id < b.id ? -1 : 1));
}
