// Draws the next command of a random risk stream from a snapshot of the exchange.
import { addDays, MINUTE_MS, timeOf } from "@/server/core/formats/time";
import { marginKindSchema } from "@/server/core/risk/collateral.schema";
import { DEFAULT_COMMODITY_TERMS } from "@/server/core/risk/risk.schema";
import { optionSpec, pledging, reason } from "@/server/core/testing/risk-market";
import { lodging } from "@/server/core/testing/test-market";
import { drawTradingCommand } from "../random-commands";
import { ACCOUNTS } from "../random-market";
import { CLEARERS, COMMODITIES, gold, GOLD2 } from "./market";

const ISSUERS = ["Padma", "Meghna"];

const priceOf = ({ spec }, ticks) => String(Number((ticks * spec.tick).toFixed(2)));
const inMode = ({ members }, ...modes) => members.filter(({ risk }) => modes.includes(risk.state.mode));
const clearerOf = ({ members }, account) => members.find(({ id }) => id === account.member).clearer;

/** Orders gather round the last price, so that prices wander. */
export function drawTrading(dice, snapshot) {
  const contracts = snapshot.contracts
    .filter(({ status }) => status === "live")
    .map((contract) => (contract.lastTicks === null ? contract : { ...contract, baseTicks: contract.lastTicks }));
  const command = drawTradingCommand(dice, { ...snapshot, contracts });
  // Among so many contracts, a long mass quote would nearly always have a fault.
  command.massQuote?.quotes.splice(2);
  return command;
}

/** Takes a resting order, so that positions build up in every contract. */
export function drawTaking(dice, snapshot) {
  const resting = snapshot.contracts
    .filter(({ session }) => session === "regular")
    .flatMap(({ bids, asks }) => [...bids.slice(0, 1), ...asks.slice(0, 1)]);
  if (resting.length === 0) return drawTrading(dice, snapshot);
  const { symbol, side, price } = dice.pick(resting);
  const { id: account, member } = dice.pick(ACCOUNTS);
  const terms = { type: "limit", tif: "ioc", lots: dice.between(1, 12), price };
  return { type: "order.place", member, ticket: { account, symbol, side: side === "buy" ? "sell" : "buy", ...terms } };
}

/** Oil has no band, so an order far from its price can make losses that pass a member's cash. */
function drawGap(dice, { contracts }) {
  const oil = contracts.find(({ symbol }) => symbol === "OIL");
  const side = dice.pick(["buy", "sell"]);
  const price = priceOf(oil, oil.baseTicks + dice.between(60, 200) * (side === "buy" ? 1 : -1));
  const ticket = { account: "c1", symbol: "OIL", side, type: "limit", tif: "day", lots: 25, price };
  return { type: "order.place", member: "C", ticket };
}

function drawCollateral(dice, { members, date, counters }) {
  const { id, risk } = dice.pick(members);
  const pool = dice.pick(["own", "own", "own", "clients", "clients", "base"]);
  if (dice.percent(50)) {
    return lodging(id, `${dice.pick(["", "-", "-"])}${dice.between(1, 40) * dice.pick([100, 1000])}.05`, pool);
  }
  if (risk.collateral.length > 0 && dice.percent(40)) {
    return {
      type: "risk.move-collateral",
      member: id,
      movement: { action: "release", id: dice.pick(risk.collateral).id },
    };
  }
  return pledging(id, dice.pick(marginKindSchema.options), "33.33", {
    pool,
    issuer: dice.pick(ISSUERS),
    reference: `R${counters.record}`,
    quantity: dice.between(1, 600),
    maturityDate: dice.percent(50) ? addDays(date, dice.below(3)) : null,
  });
}

function drawTerms(dice) {
  const terms = {
    ...DEFAULT_COMMODITY_TERMS,
    mporDays: dice.between(2, 4),
    additionalPercent: dice.pick(["0", "1.7"]),
    adHocLongPercent: dice.pick(["0", "3.1"]),
    adHocShortPercent: dice.pick(["0", "5"]),
    preExpiryDays: dice.pick([5, 30]),
    preExpiryPercent: "0.35",
    shortOptionPercent: dice.pick(["2.5", "20"]),
    volatilityFloorPercent: dice.pick(["15", "60"]),
  };
  return { type: "risk.set-terms", commodity: dice.pick(["GOLD", ...COMMODITIES]), terms, reason };
}

function drawHistory(dice, { date }) {
  const commodity = dice.pick(COMMODITIES);
  const closes = [1, 2, 3, 4].map((back) => ({
    date: addDays(date, dice.percent(3) ? 0 : -back),
    price: String((commodity === "OIL" ? 0 : 100) + dice.between(-2, 2)),
  }));
  return { type: "risk.import-history", commodity, closes };
}

function drawSubLimit(dice) {
  const taka = (most) => (dice.percent(35) ? null : String(dice.between(1, 10) * most));
  const { id, member } = dice.pick(ACCOUNTS);
  const [setter, limit] = dice.pick([
    ["A", { of: "broker", broker: "T", margin: taka(10_000) }],
    [member, { of: "account", account: id, margin: taka(6000) }],
    [member, { of: "dealer", userId: `dealer-${member}`, orderValue: taka(40_000), dayValue: taka(120_000) }],
  ]);
  return { type: "risk.set-sub-limit", member: setter, limit };
}

/** Mostly the next tool that a defaulter's position is ready for. */
function drawCloseOut(dice, snapshot) {
  const member = dice.pick(dice.percent(95) ? inMode(snapshot, "square-off") : snapshot.members) ?? snapshot.members[0];
  const { squaredOff, auctioned } = member.risk.state;
  const held = snapshot.accounts
    .filter((account) => clearerOf(snapshot, account) === member.id)
    .flatMap(({ id, positions }) => positions.map((position) => ({ ...position, account: id })))
    .filter(({ netLots }) => netLots !== 0);
  const tried = (symbols) => held.filter(({ symbol }) => symbols.includes(symbol));
  const [forTearUp, forAuction] = [dice.pick(tried(auctioned)), dice.pick(tried(squaredOff))];
  const position = forTearUp ?? forAuction ?? (dice.percent(15) ? dice.pick(held) : undefined);
  if (!position) return { type: "risk.square-off", member: member.id, percent: dice.pick([1, 10, 50]), reason };
  const { account, symbol, netLots } = position;
  const terms = { member: member.id, account, symbol, lots: dice.between(1, Math.abs(netLots)), reason };
  if (forTearUp) return { type: "risk.tear-up", ...terms };
  const contract = snapshot.contracts.find((listed) => listed.symbol === symbol);
  const [low, high] = [-2, 4].map((ticks) => priceOf(contract, Math.max(contract.baseTicks + ticks, 0)));
  return { type: "risk.open-auction", ...terms, low, high, minutes: dice.between(1, 6) };
}

function drawBid(dice, { auctions }) {
  const { id: auctionId, lots, low, high } = dice.pick(auctions);
  const { id: account, member } = dice.pick(ACCOUNTS);
  return {
    type: "order.bid",
    member,
    bid: { auctionId, account, lots: dice.between(0, lots), price: dice.pick([low, high]) },
  };
}

function drawRescue(dice, snapshot) {
  const { id: member, risk } = dice.pick(inMode(snapshot, "square-off", "risk-reduction"));
  if (risk.state.blockedPaisa > 0 || risk.state.imposedMode !== "normal") {
    return { type: "risk.restrict", member, mode: "normal", blocked: "0", reason };
  }
  if (risk.calls.length > 0 && dice.percent(30)) {
    return { type: "risk.withdraw-call", member, callId: risk.calls[0].id, reason };
  }
  return lodging(member, String(Number(risk.thresholds.cashPaisa / 2000n) + 500));
}

/** Often blocks just enough to leave the member near a threshold. */
function drawRestriction(dice, { members }) {
  const { id: member, risk } = dice.pick(members);
  const wantedPaisa = (risk.cleared.usedPaisa * 100n) / BigInt(dice.between(80, 104));
  const blockedPaisa = Number(risk.thresholds.exposurePaisa - wantedPaisa) + risk.state.blockedPaisa;
  const mode = dice.weighted({ normal: 8, "risk-reduction": 1, "square-off": 1 });
  return { type: "risk.restrict", member, mode, blocked: (Math.max(blockedPaisa, 0) / 100).toFixed(2), reason };
}

function drawListing(dice, { date, contracts }) {
  const launchDate = addDays(date, dice.below(3));
  const waiting = contracts.find(({ status }) => status === "approved");
  if (waiting && dice.percent(60)) return { type: "contract.amend", spec: { ...waiting.spec, launchDate }, reason };
  if (dice.percent(25)) return { type: "contract.delist", symbol: dice.pick(contracts.slice(9)).symbol, reason };
  const spec = dice.percent(50)
    ? gold("BAR", "2027-02-11", { launchDate, contractSize: "300" })
    : optionSpec(GOLD2, "put", "100", { launchDate, tick: "0.1", expiryDate: "2027-02-18" }, "10");
  return { type: "contract.list", spec };
}

export const RISK_DRAWS = {
  trading: drawTrading,
  taking: drawTaking,
  gap: drawGap,
  collateral: drawCollateral,
  terms: drawTerms,
  history: drawHistory,
  subLimit: drawSubLimit,
  closeOut: drawCloseOut,
  bid: drawBid,
  rescue: drawRescue,
  restrict: drawRestriction,
  listing: drawListing,
  wait: (dice, { now }) => ({ type: "clock.advance", to: now + dice.between(1, 4) * MINUTE_MS }),
  limit: (dice) => ({ type: "contract.amend", spec: { ...GOLD2, clientLimitLots: dice.pick([2, 25, 40]) }, reason }),
  refresh: () => ({ type: "risk.refresh" }),
  revalue: (dice) => ({
    type: "risk.revalue-securities",
    prices: [{ issuer: dice.pick(ISSUERS), price: dice.pick(["3.07", "80"]) }],
  }),
  call: (dice, { now }) => ({
    type: "risk.call-margin",
    member: dice.pick(CLEARERS),
    amount: `${dice.between(1, 9)}000`,
    dueTime: timeOf(now + dice.between(0, 20) * MINUTE_MS),
    reason,
  }),
  club: (dice, { clubs }) =>
    clubs.length > 0 && dice.percent(40)
      ? { type: "risk.dissolve-club", clubId: dice.pick(clubs).id, reason }
      : { type: "risk.club", name: "Club", accounts: [1, 2, 3, 4].map(() => dice.pick(ACCOUNTS).id), reason },
  hedge: (dice, { date }) => ({
    type: "risk.grant-hedge-limit",
    account: dice.pick(ACCOUNTS).id,
    commodity: dice.pick(["GOLD", "RICE"]),
    lots: dice.pick([0, 10, 30]),
    until: addDays(date, dice.below(3)),
    reason,
  }),
  relax: (dice, { contracts }) => ({
    type: "risk.relax-band",
    symbol: dice.percent(40) ? "GOLD2" : dice.pick(contracts).symbol,
    percent: dice.pick(["1.5", "3", "3", "3.1"]),
    reason,
  }),
  settings: (dice) => ({
    type: "settings.change",
    change: {
      spreadBenefitPercent: dice.pick(["75", "33.3"]),
      spreadExpiries: dice.pick([2, 3]),
      volatilityDecay: dice.pick(["0.94", "0.8"]),
      exposurePercent: dice.pick([80, 70]),
    },
  }),
};

const USUAL = { trading: 620, taking: 200, collateral: 35, terms: 8, history: 6, subLimit: 10, restrict: 7 };
const RARE = {
  gap: 12,
  listing: 8,
  limit: 5,
  refresh: 6,
  revalue: 5,
  call: 4,
  club: 7,
  hedge: 5,
  relax: 6,
  settings: 3,
};

export function drawRiskCommand(dice, snapshot) {
  const auctions = snapshot.auctions.length;
  const name = dice.weighted({
    ...USUAL,
    ...RARE,
    closeOut: inMode(snapshot, "square-off").length > 0 ? 130 : 1,
    rescue: inMode(snapshot, "square-off", "risk-reduction").length * 35,
    bid: auctions * 200,
    wait: auctions * 90,
  });
  return RISK_DRAWS[name](dice, snapshot);
}
