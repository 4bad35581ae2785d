// Reads a file of order messages into columns, so that no parsing is left for the timed part.
import { readFile } from "node:fs/promises";
import { gunzipSync } from "node:zlib";
import { ANY_PRICE_TICKS } from "@/server/core/matching/book";
import { errorMessage, Failure } from "@/server/platform/failure";

const HEADER = "kind,side,id,price,qty";
const LARGEST = 2 ** 31 - 1;

export const LIMIT = 0;
export const IOC = 1;
export const CANCEL = 2;
export const MODIFY = 3;
const KINDS = ["limit", "ioc", "cancel", "modify"];

export const BUY = 0;

export interface OrderFlow {
  count: number;
  kinds: Uint8Array;
  sides: Uint8Array;
  ids: Int32Array;
  priceTicks: Int32Array;
  lots: Int32Array;
}

function wholeNumber(column: string, text: string | undefined, least: number, most: number): number {
  const value = Number(text);
  if (text !== undefined && /^-?\d+$/.test(text) && value >= least && value <= most) return value;
  throw new Failure(`${column} must be a whole number from ${least} to ${most}`);
}

function readMessage(flow: OrderFlow, line: string): void {
  const cells = line.split(",");
  if (cells.length !== 5) throw new Failure("a message has five cells");
  const [kindName = "", side, id, price, qty] = cells;
  const kind = KINDS.indexOf(kindName);
  if (kind < 0) throw new Failure(`kind must be one of ${KINDS.join(", ")}`);
  const index = flow.count++;
  flow.kinds[index] = kind;
  flow.ids[index] = wholeNumber("id", id, 0, LARGEST);
  if (kind === CANCEL) return;
  flow.sides[index] = wholeNumber("side", side, 0, 1);
  flow.priceTicks[index] = wholeNumber("price", price, -ANY_PRICE_TICKS, ANY_PRICE_TICKS);
  flow.lots[index] = wholeNumber("qty", qty, 1, LARGEST);
}

async function readText(path: string): Promise<string> {
  try {
    const bytes = await readFile(path);
    const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
    return new TextDecoder().decode(isGzip ? gunzipSync(bytes) : bytes);
  } catch (error) {
    throw new Failure(`Cannot read ${path}: ${errorMessage(error)}`);
  }
}

export async function readOrderFlow(path: string): Promise<OrderFlow> {
  const lines = (await readText(path)).split(/\r?\n/);
  if (lines[0] !== HEADER) throw new Failure(`${path}:1: the header must be ${HEADER}`);
  const flow: OrderFlow = {
    count: 0,
    kinds: new Uint8Array(lines.length),
    sides: new Uint8Array(lines.length),
    ids: new Int32Array(lines.length),
    priceTicks: new Int32Array(lines.length),
    lots: new Int32Array(lines.length),
  };
  for (const [index, line] of lines.entries()) {
    try {
      if (index > 0 && line !== "") readMessage(flow, line);
    } catch (error) {
      throw new Failure(`${path}:${index + 1}: ${errorMessage(error)}`);
    }
  }
  if (flow.count === 0) throw new Failure(`${path} has no messages.`);
  return flow;
}
