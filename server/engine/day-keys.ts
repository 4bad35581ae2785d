// The day's idempotency keys, each with the journal entry that used it. There may be millions, so they are kept in
// typed arrays, which the garbage collector need not walk.
import { randomInt } from "node:crypto";

const FIRST_SLOTS = 64;
const FIRST_CHARACTERS = 1024;
/** What is kept for each key, in this order. */
const [END, SEQ, FIELDS] = [0, 1, 2];

/** No sender knows it, so none can choose keys that collide. */
const SEED = randomInt(2 ** 31);

function hashOf(key: string): number {
  let hash = SEED;
  for (let index = 0; index < key.length; index++) {
    hash = Math.imul(hash ^ key.charCodeAt(index), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** An open-addressed table that is never more than half full. */
class KeyTable {
  /** Pairs of a key's hash and its number, counted from one. */
  private slots = new Int32Array(2 * FIRST_SLOTS);
  /** Every key, one after another. */
  private characters = new Uint16Array(FIRST_CHARACTERS);
  private records = new Float64Array(FIELDS * FIRST_SLOTS);
  private count = 0;

  seqOf(key: string): number | undefined {
    const hash = hashOf(key);
    const mask = this.slots.length - 2;
    for (let slot = hash & mask; ; slot = (slot + 2) & mask) {
      const number = this.slots[slot + 1];
      if (!number) return undefined;
      if (this.slots[slot] === hash && this.is(number, key)) return this.records[FIELDS * number + SEQ];
    }
  }

  /** The key must be new. */
  add(key: string, seq: number): void {
    const start = this.endOf(this.count);
    const number = ++this.count;
    this.makeRoom(start + key.length);
    for (let index = 0; index < key.length; index++) this.characters[start + index] = key.charCodeAt(index);
    this.records[FIELDS * number + END] = start + key.length;
    this.records[FIELDS * number + SEQ] = seq;
    this.place(hashOf(key), number);
  }

  private endOf(number: number): number {
    return this.records[FIELDS * number + END] ?? 0;
  }

  private is(number: number, key: string): boolean {
    const start = this.endOf(number - 1);
    if (this.endOf(number) - start !== key.length) return false;
    for (let index = 0; index < key.length; index++) {
      if (this.characters[start + index] !== key.charCodeAt(index)) return false;
    }
    return true;
  }

  private place(hash: number, number: number): void {
    const mask = this.slots.length - 2;
    let slot = hash & mask;
    while (this.slots[slot + 1]) slot = (slot + 2) & mask;
    this.slots[slot] = hash;
    this.slots[slot + 1] = number;
  }

  private makeRoom(characterCount: number): void {
    const { slots, characters, records } = this;
    if (characterCount > characters.length) {
      this.characters = new Uint16Array(2 * characterCount);
      this.characters.set(characters);
    }
    if (4 * this.count <= slots.length) return;
    this.records = new Float64Array(2 * records.length);
    this.records.set(records);
    this.slots = new Int32Array(2 * slots.length);
    for (let slot = 0; slot < slots.length; slot += 2) {
      const number = slots[slot + 1];
      if (number) this.place(slots[slot] ?? 0, number);
    }
  }
}

export class DayKeys {
  private readonly byOrganisation = new Map<string, KeyTable>();

  seqOf(organisationId: string, key: string): number | undefined {
    return this.byOrganisation.get(organisationId)?.seqOf(key);
  }

  add(organisationId: string, key: string, seq: number): void {
    let keys = this.byOrganisation.get(organisationId);
    if (!keys) this.byOrganisation.set(organisationId, (keys = new KeyTable()));
    keys.add(key, seq);
  }

  clear(): void {
    this.byOrganisation.clear();
  }
}
