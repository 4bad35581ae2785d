// The arithmetic of one client's line in a margin report, after section 16 of NCCL's clearing procedures.
import { takaToPaisa } from "../../formats/money";
import type { ClearingSettings } from "../clearing-settings.schema";

export interface Collection {
  /** Initial and extreme loss margin, which are due before the trade. */
  upfrontPaisa: number;
  /** Every other margin, and the day's loss, for which the client has some days. */
  otherPaisa: number;
}

/** What one client had to pay for one day. */
export interface MarginLine extends Collection {
  date: string;
  member: string;
  account: string;
  /** Reg. 22(17)(d): of the upfront margin, what options that devolved that day added. */
  excusedPaisa: number;
  /** The client's money at the close, before that day's loss; and its deposits less pay-outs in the days allowed. */
  moneyPaisa: number;
  receivedPaisa: number;
  /** The broker's own figures, in place of the ledger's. */
  corrected: Collection | null;
  /** Which of the client's short days in the month this was. Set, with the rest, when the report is assessed. */
  instance: number | null;
  penaltyPercent: string | null;
  penaltyPaisa: number;
}

type Amounts = "upfrontPaisa" | "otherPaisa" | "excusedPaisa" | "moneyPaisa" | "receivedPaisa" | "penaltyPaisa";

interface StoredLine extends Record<Amounts, bigint | number>, Pick<MarginLine, "instance" | "penaltyPercent"> {
  memberId: string;
  accountId: string;
  correctedUpfrontPaisa: bigint | number | null;
  correctedOtherPaisa: bigint | number | null;
}

/** Reads a line from its row, for the engine and for the lists, which share this arithmetic. */
export function storedLine(date: string, row: StoredLine): MarginLine {
  const corrected = { upfrontPaisa: Number(row.correctedUpfrontPaisa), otherPaisa: Number(row.correctedOtherPaisa) };
  return {
    date,
    member: row.memberId,
    account: row.accountId,
    upfrontPaisa: Number(row.upfrontPaisa),
    otherPaisa: Number(row.otherPaisa),
    excusedPaisa: Number(row.excusedPaisa),
    moneyPaisa: Number(row.moneyPaisa),
    receivedPaisa: Number(row.receivedPaisa),
    corrected: row.correctedUpfrontPaisa === null ? null : corrected,
    instance: row.instance,
    penaltyPercent: row.penaltyPercent,
    penaltyPaisa: Number(row.penaltyPaisa),
  };
}

const upTo = (mostPaisa: number, paisa: number) => Math.min(Math.max(paisa, 0), mostPaisa);

/** Money that comes after the day cannot make good its upfront margin. */
export function ledgerCollection(line: MarginLine): Collection {
  const upfrontPaisa = upTo(line.upfrontPaisa, line.moneyPaisa);
  const leftPaisa = line.moneyPaisa - upfrontPaisa + Math.max(line.receivedPaisa, 0);
  return { upfrontPaisa, otherPaisa: upTo(line.otherPaisa, leftPaisa) };
}

/** A day that is not reported counts as nothing collected. */
export function collectionOf(line: MarginLine, reported: boolean): Collection {
  return reported ? (line.corrected ?? ledgerCollection(line)) : { upfrontPaisa: 0, otherPaisa: 0 };
}

export function shortPaisaOf(line: MarginLine, collected: Collection): number {
  const upfrontPaisa = Math.max(line.upfrontPaisa - line.excusedPaisa - collected.upfrontPaisa, 0);
  return upfrontPaisa + line.otherPaisa - collected.otherPaisa;
}

export function penaltyPercentOf(settings: ClearingSettings, line: Collection, shortPaisa: number, instance: number) {
  if (instance > settings.allowedShortCollections) return settings.repeatedCollectionPenaltyPercent;
  const duePaisa = BigInt(line.upfrontPaisa + line.otherPaisa);
  const large =
    shortPaisa >= takaToPaisa(settings.largeShortCollection) ||
    BigInt(shortPaisa) * 100n >= duePaisa * BigInt(settings.largeCollectionShare);
  return large ? settings.largeCollectionPenaltyPercent : settings.collectionPenaltyPercent;
}
