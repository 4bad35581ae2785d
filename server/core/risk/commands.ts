import type { Position } from "../clearing/position";
import type { Exchange } from "../exchange";
import { checkRelaxation, relaxBand } from "../matching/bands";
import type { Member } from "../members/member";
import { clearerOf } from "../members/membership";
import type { Refusal } from "../refusal";
import { closeOutTarget, directReduction, squareOff, squareOffTargets, tearUp } from "./close-out";
import { checkCollateralMovement, moveCollateral, revalueSecurities } from "./collateral";
import type { CollateralMovement, SecurityPrices } from "./collateral.schema";
import { checkClubbing, checkHedgeLimit, clubAccounts, dissolveClub, grantHedgeLimit } from "./limit-grants";
import { callMargin, withdrawCall } from "./margin-calls";
import { restrictMember } from "./modes";
import { checkAuctionTerms, openAuction } from "./position-auction";
import { checkCommodity, checkPriceHistory, importPriceHistory, refreshRisk, setCommodityTerms } from "./refresh";
import type { SettingsNotice } from "./risk-settings.schema";
import type * as Asked from "./risk.schema";
import { checkScheduled, checkSettingsNotice, scheduleSettings, withdrawSettings } from "./scheduled-settings";
import { checkSubLimit, setSubLimit } from "./sub-limits";

export type RiskCommand =
  | { type: "risk.move-collateral"; member: string; movement: CollateralMovement }
  | { type: "risk.revalue-securities"; prices: SecurityPrices }
  | { type: "risk.set-sub-limit"; member: string; limit: Asked.SubLimit }
  | { type: "risk.refresh" }
  | ({ type: "risk.schedule-settings" } & SettingsNotice)
  | { type: "risk.withdraw-settings"; id: number; reason: string }
  | { type: "risk.set-terms"; commodity: string; terms: Asked.CommodityTerms; reason: string }
  | ({ type: "risk.import-history" } & Asked.PriceHistory)
  | ({ type: "risk.relax-band" } & Asked.Relaxation)
  | ({ type: "risk.club" } & Asked.Clubbing)
  | { type: "risk.dissolve-club"; clubId: number; reason: string }
  | ({ type: "risk.grant-hedge-limit" } & Asked.HedgeLimitGrant)
  | ({ type: "risk.restrict" } & Asked.Restriction)
  | ({ type: "risk.call-margin" } & Asked.MarginCallTerms)
  | { type: "risk.withdraw-call"; member: string; callId: number; reason: string }
  | ({ type: "risk.square-off" } & Asked.SquareOff)
  | ({ type: "risk.open-auction" } & Asked.AuctionTerms)
  | ({ type: "risk.direct-reduction" } & Asked.TearUp)
  | ({ type: "risk.tear-up" } & Asked.TearUp);

export function dispatchRisk(exchange: Exchange, command: RiskCommand): Refusal | null {
  switch (command.type) {
    case "risk.move-collateral":
      return moveCollateral(exchange, command.member, command.movement);
    case "risk.revalue-securities":
      return revalueSecurities(exchange, command.prices);
    case "risk.set-sub-limit":
      return setSubLimit(exchange, command.member, command.limit);
    case "risk.schedule-settings":
      return scheduleSettings(exchange, command);
    case "risk.withdraw-settings":
      return withdrawSettings(exchange, command.id, command.reason);
    case "risk.refresh":
      return refreshRisk(exchange, "requested");
    case "risk.set-terms":
      return setCommodityTerms(exchange, command.commodity, command.terms, command.reason);
    case "risk.import-history":
      return importPriceHistory(exchange, command);
    case "risk.relax-band":
      return relaxBand(exchange, command);
    case "risk.club":
      return clubAccounts(exchange, command);
    case "risk.dissolve-club":
      return dissolveClub(exchange, command.clubId);
    case "risk.grant-hedge-limit":
      return grantHedgeLimit(exchange, command);
    case "risk.restrict":
      return restrictMember(exchange, command);
    case "risk.call-margin":
      return callMargin(exchange, command);
    case "risk.withdraw-call":
      return withdrawCall(exchange, command.member, command.callId);
    case "risk.square-off":
      return squareOff(exchange, command);
    case "risk.open-auction":
      return openAuction(exchange, command);
    case "risk.direct-reduction":
      return directReduction(exchange, command);
    case "risk.tear-up":
      return tearUp(exchange, command);
  }
}

function refusalIn(found: Member | Position | Position[] | Refusal): Refusal | null {
  return "code" in found ? found : null;
}

/** Why a command would be refused as things stand, for those that wait for a second person. */
export function foreseeRisk(exchange: Exchange, command: RiskCommand): Refusal | null {
  switch (command.type) {
    case "risk.move-collateral":
      return checkCollateralMovement(exchange, command.member, command.movement);
    case "risk.set-sub-limit":
      return checkSubLimit(exchange, command.member, command.limit);
    case "risk.schedule-settings":
      return checkSettingsNotice(exchange, command);
    case "risk.withdraw-settings":
      return checkScheduled(exchange, command.id);
    case "risk.set-terms":
      return checkCommodity(exchange, command.commodity);
    case "risk.import-history":
      return checkPriceHistory(exchange, command);
    case "risk.relax-band":
      return checkRelaxation(exchange, command);
    case "risk.club":
      return checkClubbing(exchange, command);
    case "risk.dissolve-club":
      return exchange.clubs.has(command.clubId) ? null : { code: "unknown-club" };
    case "risk.grant-hedge-limit":
      return checkHedgeLimit(exchange, command);
    case "risk.restrict":
      return refusalIn(clearerOf(exchange, command.member));
    case "risk.square-off":
      return refusalIn(squareOffTargets(exchange, command));
    case "risk.open-auction":
      return checkAuctionTerms(exchange, command);
    case "risk.direct-reduction":
      return refusalIn(closeOutTarget(exchange, command, "squaredOff"));
    case "risk.tear-up":
      return refusalIn(closeOutTarget(exchange, command, "auctioned"));
    default:
      return null;
  }
}
