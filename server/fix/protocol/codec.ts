// FIX's tag=value encoding. Text here is Latin-1, so that one character is one byte.
import { Message } from "./message";
import { LENGTH_TAGS, Tag } from "./tags";

export const BEGIN_STRING = "FIX.4.4";
const SOH = "\x01";
const START = "8=FIX";
const TRAILER_BYTES = "10=000\x01".length;
const MOST_OPENING_BYTES = 32;

/** A field without a value is left out. */
export type Field = readonly [tag: number, value: string | number | null | undefined];

/** Whatever is not printable ASCII becomes `?`, so no one's text can end its field. */
export function encodeFields(fields: readonly Field[]): string {
  let text = "";
  for (const [tag, value] of fields) {
    if (value === null || value === undefined || value === "") continue;
    text += `${tag}=${typeof value === "number" ? value : value.replace(/[^ -~]/g, "?")}${SOH}`;
  }
  return text;
}

function checksumOf(text: string): string {
  let sum = 0;
  for (let place = 0; place < text.length; place++) sum += text.charCodeAt(place);
  return String(sum % 256).padStart(3, "0");
}

/** Puts the opening and the checksum around encoded fields, of which MsgType is the first. */
export function frame(fields: string): string {
  const text = `8=${BEGIN_STRING}${SOH}9=${fields.length}${SOH}${fields}`;
  return `${text}10=${checksumOf(text)}${SOH}`;
}

export function fixDate(date: string): string {
  return date.replaceAll("-", "");
}

let lastTimestamp = { instant: 0, text: "19700101-00:00:00.000" };

/** A batch of messages shares its time, so the last one is kept. */
export function timestamp(instant: number): string {
  if (instant !== lastTimestamp.instant) {
    const iso = new Date(instant).toISOString();
    lastTimestamp = { instant, text: `${fixDate(iso.slice(0, 10))}-${iso.slice(11, 23)}` };
  }
  return lastTimestamp.text;
}

/** Null if the text does not fall into fields. */
function parse(text: string): Message | null {
  const tags: number[] = [];
  const values: string[] = [];
  let dataBytes: number | null = null;
  for (let from = 0; from < text.length;) {
    const equals = text.indexOf("=", from);
    const end: number = dataBytes === null ? text.indexOf(SOH, from) : equals + 1 + dataBytes;
    if (equals < 0 || end < equals || text[end] !== SOH) return null;
    const [name, value]: [string, string] = [text.slice(from, equals), text.slice(equals + 1, end)];
    const tag = /^[1-9]\d{0,8}$/.test(name) ? Number(name) : 0;
    tags.push(tag);
    values.push(value);
    dataBytes = LENGTH_TAGS.has(tag) && /^\d+$/.test(value) ? Number(value) : null;
    from = end + 1;
  }
  return tags[2] === Tag.MsgType ? new Message(tags, values, text.length) : null;
}

/** Cuts a stream into messages. A garbled one is dropped without a word, and shows as a gap in the sequence. */
export class Decoder {
  private text = "";

  constructor(public mostBytes: number) {}

  push(chunk: string): Message[] {
    const text = this.text + chunk;
    const messages: Message[] = [];
    let from = 0;
    for (let start = text.indexOf(START); start >= 0; start = text.indexOf(START, from)) {
      const end = this.endOf(text, start);
      if (end === "unfinished") {
        this.text = text.slice(start);
        return messages;
      }
      const message = end === "garbled" ? null : parse(text.slice(start, end));
      if (message) messages.push(message);
      from = end === "garbled" ? start + 1 : end + TRAILER_BYTES;
    }
    this.text = text.slice(Math.max(from, text.length - START.length));
    return messages;
  }

  /** Where the message's trailer starts. */
  private endOf(text: string, start: number): number | "unfinished" | "garbled" {
    const parts = text.slice(start, start + MOST_OPENING_BYTES).split(SOH, 3);
    const [begin = "", length = ""] = parts;
    if (parts.length < 3) return text.length - start < MOST_OPENING_BYTES ? "unfinished" : "garbled";
    const bytes = /^9=\d+$/.test(length) ? Number(length.slice(2)) : Infinity;
    if (bytes > this.mostBytes || !/^8=FIXT?\.\d\.\d$/.test(begin)) return "garbled";
    const end = start + begin.length + length.length + 2 + bytes;
    if (text.length < end + TRAILER_BYTES) return "unfinished";
    const whole = text.startsWith("10=", end) && text.startsWith(checksumOf(text.slice(start, end)) + SOH, end + 3);
    return whole ? end : "garbled";
  }
}
