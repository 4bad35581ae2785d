import { assert } from "../assert";
import { Position } from "../clearing/position";
import type { Contract } from "../contracts/contract";
import type { Order } from "../matching/order";
import type { Account } from "../members/member";
import { Portfolio } from "../risk/portfolio";
import type { SecuritiesMarket } from "./market";
import type { Listing } from "./records.schema";
import type { Rules, SecurityBoard } from "./rules.schema";
import type { SecurityTerms } from "./security.schema";

/** A listed security. Each of its boards is a contract with a book of its own, and all draw on the same holdings. */
export class Security {
  readonly boards = new Map<SecurityBoard, Contract>();
  readonly holdings = new Map<Account, Holding>();
  /** What foreigners would hold once their trades had settled and their purchases on order had traded. */
  foreignLots = 0;

  constructor(
    readonly symbol: string,
    readonly market: SecuritiesMarket,
  ) {}

  get listing(): Listing {
    return this.market.register.get("listing", this.symbol);
  }

  get terms(): SecurityTerms {
    return this.listing.terms;
  }

  get rules(): Rules {
    return this.market.rules;
  }

  get main(): Contract {
    return this.board("book");
  }

  board(board: SecurityBoard): Contract {
    const contract = this.boards.get(board);
    assert(contract, "a security has the boards that suit it");
    return contract;
  }

  /** Opened empty if the account has none. */
  holdingOf(account: Account): Holding {
    let holding = this.holdings.get(account);
    if (!holding) {
      this.holdings.set(account, (holding = new Holding(account, this)));
      (account.holdings ??= new Set()).add(holding);
    }
    return holding;
  }

  /** What the account may give up now. Purchases that have yet to settle count only if `withPending`. */
  freeLotsOf(account: Account, withPending = false): number {
    const holding = this.holdings.get(account);
    if (!holding) return 0;
    return holding.coverLots - holding.openLots("sell") - (withPending ? 0 : holding.pendingInLots);
  }
}

/** One account's balance of one security, with its unsettled trades and its orders. */
export class Holding {
  /** As the depository has it. */
  heldLots = 0;
  /** Of that, what is pledged as margin or held under a repo. */
  lockedLots = 0;
  pendingInLots = 0;
  pendingOutLots = 0;
  /** Each carries the account's orders on one board. */
  private readonly positions = new Map<Contract, Position>();
  private countedForeignLots = 0;

  constructor(
    readonly account: Account,
    readonly security: Security,
  ) {}

  /** What it would have to give once its trades had settled; negative if it is short. */
  get coverLots(): number {
    return this.heldLots - this.lockedLots + this.pendingInLots - this.pendingOutLots;
  }

  get isEmpty(): boolean {
    return (
      this.heldLots + this.pendingInLots + this.pendingOutLots + this.openLots("buy") + this.openLots("sell") === 0
    );
  }

  openLots(side: "buy" | "sell"): number {
    let lots = 0;
    for (const position of this.positions.values())
      lots += side === "buy" ? position.openBuyLots : position.openSellLots;
    return lots;
  }

  positionOn(board: Contract): Position {
    let position = this.positions.get(board);
    if (!position) {
      position = new Position(this.account, board, new Portfolio(board.commodity), null);
      position.holding = this;
      this.positions.set(board, position);
    }
    return position;
  }

  /** Oldest first. */
  orders(): Order[] {
    return [...this.positions.values()].flatMap((position) => position.orders()).sort((a, b) => a.id - b.id);
  }

  /** Call after any change to it, or to its orders. */
  recount(): void {
    const { security, account } = this;
    const foreign = security.market.register.find("investor", account.id)?.foreign;
    const settledLots = Math.max(this.heldLots + this.pendingInLots - this.pendingOutLots, 0);
    const lots = foreign ? settledLots + this.openLots("buy") : 0;
    security.foreignLots += lots - this.countedForeignLots;
    this.countedForeignLots = lots;
    security.market.touched.add(security);
  }
}

/** In a fixed order, for work whose result must not depend on how the exchange was loaded. */
export function byAccount(holdings: Iterable<Holding>): Holding[] {
  return [...holdings].sort((a, b) => (a.account.id < b.account.id ? -1 : 1));
}
