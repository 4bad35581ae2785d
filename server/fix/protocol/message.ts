// A received message, and the reading of its fields.
import { Exact } from "@/server/core/formats/decimals";
import { DEFINED_TYPE, HEADER_TAGS, LAST_DEFINED_TAG, RejectReason, Tag } from "./tags";

/** A fault that the session answers with a Reject. */
export class Malformed extends Error {
  constructor(
    readonly reason: number,
    readonly tag: number | null,
    text: string,
  ) {
    super(text);
  }
}

const TIMESTAMP = /^(\d{4})(\d\d)(\d\d)-(\d\d:\d\d:\d\d)(\.\d{3,9})?$/;
const DECIMAL = /^-?(\d{1,20}(\.\d{0,20})?|\.\d{1,20})$/;

/** `Date.parse` would roll the 30th of February over. */
function isRealDate(date: string): boolean {
  const instant = Date.parse(date);
  return !Number.isNaN(instant) && new Date(instant).toISOString().startsWith(date);
}

/** Each reader needs its field, and throws `Malformed` for one that is missing, repeated or misspelt. */
export class Fields {
  constructor(
    readonly tags: readonly number[],
    readonly values: readonly string[],
  ) {}

  has(tag: number): boolean {
    return this.tags.includes(tag);
  }

  /** The first value, unchecked. */
  peek(tag: number): string | undefined {
    return this.values[this.tags.indexOf(tag)];
  }

  text(tag: number): string {
    const place = this.tags.indexOf(tag);
    const value = this.values[place];
    if (value === undefined) throw new Malformed(RejectReason.TagMissing, tag, `Tag ${tag} is needed.`);
    if (this.tags.includes(tag, place + 1))
      throw new Malformed(RejectReason.TagRepeated, tag, `Tag ${tag} is repeated.`);
    return value;
  }

  optional(tag: number): string | undefined {
    return this.has(tag) ? this.text(tag) : undefined;
  }

  flag(tag: number): boolean {
    return this.has(tag) && this.choice(tag, { Y: true, N: false });
  }

  choice<const Value>(tag: number, choices: Record<string, Value>): Value {
    const code = this.text(tag);
    const value = Object.hasOwn(choices, code) ? choices[code] : undefined;
    if (value !== undefined) return value;
    throw new Malformed(RejectReason.WrongValue, tag, `Tag ${tag} takes ${Object.keys(choices).join(", ")}.`);
  }

  whole(tag: number): number {
    return Number(this.shaped(tag, /^0*\d{1,9}$/, "a whole number")[0]);
  }

  decimal(tag: number): string {
    return new Exact(this.shaped(tag, DECIMAL, "a number")[0]).toFixed();
  }

  date(tag: number): string {
    const date = this.shaped(tag, /^(\d{4})(\d\d)(\d\d)$/, "a date, YYYYMMDD")
      .slice(1)
      .join("-");
    if (!isRealDate(date)) throw new Malformed(RejectReason.WrongFormat, tag, `Tag ${tag} is no real date.`);
    return date;
  }

  instant(tag: number): number {
    const [, year, month, day, time, fraction = ""] = this.shaped(tag, TIMESTAMP, "a UTC time, YYYYMMDD-HH:MM:SS");
    const instant = Date.parse(`${year}-${month}-${day}T${time}${fraction.slice(0, 4)}Z`);
    if (new Date(instant).getUTCDate() === Number(day)) return instant;
    throw new Malformed(RejectReason.WrongFormat, tag, `Tag ${tag} is no real time.`);
  }

  /** The entries of a repeating group, each of which starts with `first`. The last runs on to the end of the fields. */
  group(count: number, first: number): Fields[] {
    const [expected, from] = [this.whole(count), this.tags.indexOf(count) + 1];
    const starts = this.tags.flatMap((tag, place) => (tag === first && place >= from ? [place] : []));
    if (starts.length !== expected) {
      throw new Malformed(RejectReason.GroupCount, count, `Tag ${count} says ${expected}, not ${starts.length}.`);
    }
    if (expected > 0 && starts[0] !== from) {
      throw new Malformed(RejectReason.GroupOutOfOrder, count, `Each entry must start with tag ${first}.`);
    }
    return starts.map(
      (start, index) =>
        new Fields(this.tags.slice(start, starts[index + 1]), this.values.slice(start, starts[index + 1])),
    );
  }

  private shaped(tag: number, shape: RegExp, what: string): RegExpExecArray {
    const match = shape.exec(this.text(tag));
    if (!match) throw new Malformed(RejectReason.WrongFormat, tag, `Tag ${tag} must be ${what}.`);
    return match;
  }
}

export class Message extends Fields {
  readonly type: string;
  /** Null if it is missing or no number. */
  readonly seq: number | null;

  constructor(
    tags: number[],
    values: string[],
    readonly bytes: number,
  ) {
    super(tags, values);
    this.type = this.peek(Tag.MsgType) ?? "";
    const seq = this.peek(Tag.MsgSeqNum) ?? "";
    this.seq = /^0*\d{1,9}$/.test(seq) ? Number(seq) : null;
  }

  /** What holds for a message of any type. */
  checkForm(): void {
    if (!DEFINED_TYPE.test(this.type)) throw new Malformed(RejectReason.InvalidType, null, "No such MsgType.");
    let inBody = false;
    for (const [place, tag] of this.tags.entries()) {
      if (tag < 1) throw new Malformed(RejectReason.InvalidTag, null, "A tag must be a number above zero.");
      if (tag > LAST_DEFINED_TAG) throw new Malformed(RejectReason.UndefinedTag, tag, `FIX 4.4 has no tag ${tag}.`);
      if (this.values[place] === "") throw new Malformed(RejectReason.NoValue, tag, `Tag ${tag} has no value.`);
      if (!HEADER_TAGS.has(tag)) inBody = true;
      else if (inBody) throw new Malformed(RejectReason.TagOutOfOrder, tag, `Tag ${tag} belongs in the header.`);
    }
    for (const tag of [Tag.MsgType, Tag.MsgSeqNum, Tag.SenderCompID, Tag.TargetCompID]) this.text(tag);
  }
}
