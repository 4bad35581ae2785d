import type { Translator } from "@/components/messages/translator";
import type { Reads } from "@/server/platform/database";
import type { Draft } from "../../sheets/draft";
import type { Period } from "../../sheets/periods";
import type { MarketParticulars, MemberParticulars } from "../particulars";

export interface Request {
  database: Reads;
  t: Translator;
  /** The account, or for a report the member. */
  holder: string;
  period: Period;
}

/** What an issued document is written from. Of the database it may read only the tables that never change. */
export interface Subject extends Request {
  member: MemberParticulars;
  market: MarketParticulars;
}

/** What a kind of document adds to the common heading. */
export type Body = Pick<Draft, "blocks" | "landscape"> & Partial<Pick<Draft, "facts">>;
