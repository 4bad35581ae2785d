// What the dealer's boards share.
import { useQuery } from "@tanstack/react-query";
import type { Side } from "@/server/core/matching/book";
import type { SecurityBoard } from "@/server/core/securities/rules.schema";
import type { AccountChoice } from "../../accounts/account-field";
import { useApi, type ApiOutputs } from "../../api/client";

export type Boards = ApiOutputs["securitiesDealing"]["boards"];
export type Call = Boards["calls"][number];
export type Book = ApiOutputs["securitiesDealing"]["board"]["books"][number];

export interface TicketRequest {
  security: string;
  board: SecurityBoard;
  side: Side;
  price?: string;
  lots?: number;
  account?: AccountChoice;
}

export interface BoardProps {
  onTicket: (request: TicketRequest) => void;
}

/** The live feed carries only main boards, so the others are asked for. */
const REFRESH_MS = 2000;

export function useBoard(board: SecurityBoard) {
  return useQuery(useApi().securitiesDealing.board.queryOptions({ board }, { refetchInterval: REFRESH_MS }));
}
