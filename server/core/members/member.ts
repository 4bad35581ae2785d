import type { Position } from "../clearing/position";
import type { Contract } from "../contracts/contract";
import type { AccountKind, MemberCategory } from "./member.schema";

/** A broker or clearing participant. */
export class Member {
  /** Who settles this member's trades: itself, unless it is a trading broker. */
  readonly clearer: Member;
  readonly accounts: Account[] = [];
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

/** The person or company behind one or more accounts, at any brokers. */
export class Owner {
  readonly accounts: Account[] = [];

  constructor(readonly ucc: string) {}
}

/** A client's account at one broker, or the broker's own. */
export class Account {
  readonly positions = new Map<Contract, Position>();
  /** The account's ledger balance, kept here as a safe integer for the order path. */
  cashPaisa = 0;
  /** The balance on the last statement. */
  openingCashPaisa = 0;
  positionMarginPaisa = 0;
  orderMarginPaisa = 0;

  constructor(
    readonly id: string,
    readonly name: string,
    readonly kind: AccountKind,
    readonly member: Member,
    readonly owner: Owner,
  ) {}
}
