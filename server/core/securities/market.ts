// The securities market's live state. An exchange that trades only commodities leaves it empty.
import { assert } from "../assert";
import type { Contract } from "../contracts/contract";
import type { Member } from "../members/member";
import { Shelves } from "../shelves";
import type { Bargain } from "./clearing/bargain";
import type { SecuritiesRecords } from "./records.schema";
import type { Rules } from "./rules.schema";
import type { Security } from "./security";

/** A broker's trades today in taka. Those that it settles directly are not exposure. */
export class DayTotals {
  boughtPaisa = 0n;
  soldPaisa = 0n;
  exposurePaisa = 0n;
}

export class SecuritiesMarket {
  readonly register = new Shelves<SecuritiesRecords>();
  /** Those that are live, in listing order. */
  readonly listed = new Map<string, Security>();
  /** Their boards, by each board's symbol. */
  readonly books = new Map<string, Contract>();
  /** The symbols of every board that there has ever been. */
  readonly symbols = new Set<string>();
  /** Trades that are unsettled, oldest first. */
  readonly bargains = new Map<number, Bargain>();
  readonly totals = new Map<Member, DayTotals>();

  // These belong to the command in hand.
  readonly touched = new Set<Security>();
  readonly toReview = new Set<Member>();

  get isOpen(): boolean {
    return !this.register.untouched && this.register.find("market", "market") !== undefined;
  }

  get record(): SecuritiesRecords["market"] {
    const record = this.register.find("market", "market");
    assert(record, "the securities market has been opened");
    return record;
  }

  get rules(): Rules {
    return this.record.rules;
  }

  mainBoards(): Contract[] {
    return [...this.listed.values()].map((security) => security.main);
  }

  totalsOf(member: Member): DayTotals {
    let totals = this.totals.get(member);
    if (!totals) this.totals.set(member, (totals = new DayTotals()));
    return totals;
  }
}
