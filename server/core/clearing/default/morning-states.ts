// Reg. 22(16)(g): what a clearing member may do on a morning when margin is payable.
import type { Exchange } from "../../exchange";
import { paisaToTaka } from "../../formats/money";
import type { Member } from "../../members/member";
import { suspend } from "../../members/membership";
import { raiseAlert } from "../../risk/alerts";
import { blockedPaisa, holdingsOf, liquidAssets } from "../../risk/valuation";
import { outstandingPaisa } from "../bank/instructions";

function isShortOfMargin({ risk: { cleared, thresholds } }: Member): boolean {
  return cleared.usedPaisa > 0n && cleared.usedPaisa >= thresholds.exposurePaisa;
}

/**
 * Whole taka of cash that are enough to bring margin used under the exposure limit. A shortfall is asked for again in
 * the debit file, so neither its block nor the margin that it adds is asked for here too.
 */
export function marginPayablePaisa(exchange: Exchange, member: Member): bigint {
  const { settings } = exchange;
  const { cleared, surchargePaisa, measurePaisa } = member.risk;
  const usedPaisa = cleared.usedPaisa - surchargePaisa + measurePaisa;
  const { exposurePaisa } = liquidAssets(settings, holdingsOf(exchange, member), ["own", "clients"]);
  const gapPaisa = usedPaisa + blockedPaisa(member) - member.clearing.shortfallPaisa - exposurePaisa;
  return usedPaisa > 0n && gapPaisa >= 0n ? (gapPaisa / BigInt(settings.exposurePercent) + 1n) * 100n : 0n;
}

export function beginMorning(exchange: Exchange, member: Member, marginPaisa: bigint): void {
  const { clearing } = member;
  const { morningStates, viewOnlyDays } = exchange.settings;
  const state = clearing.owedPaisa > 0n ? "square-off" : "view-only";
  clearing.morning = morningStates && marginPaisa > 0n ? state : null;
  clearing.viewOnlyDays = clearing.morning === "view-only" ? clearing.viewOnlyDays + 1 : 0;
  if (clearing.morning === null) return;
  const figures = { amount: paisaToTaka(marginPaisa), payIn: paisaToTaka(clearing.owedPaisa) };
  raiseAlert(exchange, member, { kind: "morning-state", state, ...figures });
  if (clearing.viewOnlyDays <= viewOnlyDays) return;
  suspend(exchange, member, `Margin unpaid for more than ${viewOnlyDays} trading days, reg. 22(16)(g)(iii)`, null);
}

/** The state ends once the pay-in is in, and the margin has been paid or is no longer needed. */
export function reviewMorning(exchange: Exchange, member: Member): void {
  const { clearing } = member;
  if (clearing.morning === null || clearing.owedPaisa > 0n) return;
  if (isShortOfMargin(member) && outstandingPaisa(exchange, member, "margin") > 0n) return;
  clearing.morning = null;
  clearing.viewOnlyDays = 0;
  exchange.changes.members.add(member);
}
