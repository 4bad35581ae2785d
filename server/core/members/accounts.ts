import type { Account } from "./member";

const FIRST_SLOTS = 64;

/** FNV-1a, cut to a small integer. */
function hashOf(id: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < id.length; index++) hash = Math.imul(hash ^ id.charCodeAt(index), 0x01000193);
  return (hash ^ (hash >>> 15)) & 0x3fffffff;
}

const emptySlots = (count: number) => new Array<Account | number>(2 * count).fill(0);

/**
 * Accounts by id, in the order in which they were added. Every order looks one up, and among many accounts each read
 * is a wait for memory. This table needs one read to reach the account, where a `Map` follows a chain of three or more.
 */
export class Accounts {
  private readonly all: Account[] = [];
  /** Pairs of a hash and its account, open-addressed, and never more than half full. */
  private slots = emptySlots(FIRST_SLOTS);

  get size(): number {
    return this.all.length;
  }

  get(id: string): Account | undefined {
    const { slots } = this;
    const hash = hashOf(id);
    const mask = slots.length - 2;
    for (let slot = hash & mask; ; slot = (slot + 2) & mask) {
      const account = slots[slot + 1];
      if (typeof account !== "object") return undefined;
      if (slots[slot] === hash && account.id === id) return account;
    }
  }

  has(id: string): boolean {
    return this.get(id) !== undefined;
  }

  /** Its id must be new. */
  add(account: Account): void {
    this.all.push(account);
    if (4 * this.all.length <= this.slots.length) return this.place(account);
    this.slots = emptySlots(this.slots.length);
    for (const each of this.all) this.place(each);
  }

  values(): readonly Account[] {
    return this.all;
  }

  private place(account: Account): void {
    const hash = hashOf(account.id);
    const mask = this.slots.length - 2;
    let slot = hash & mask;
    while (this.slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    this.slots[slot] = hash;
    this.slots[slot + 1] = account;
  }
}
