// Deposits, withdrawals and revaluation of members' collateral.
import { arrearsPaisa } from "../clearing/default/recovery";
import { EXCHANGE_HOLDER, MAX_BALANCE_PAISA, post } from "../clearing/ledger";
import type { Exchange } from "../exchange";
import { Exact, plainDecimal } from "../formats/decimals";
import { paisaToTaka, takaToPaisa } from "../formats/money";
import { byId, type Member } from "../members/member";
import { enrolledMember } from "../members/membership";
import type { Refusal } from "../refusal";
import type { Settings } from "../settings.schema";
import { raiseAlert } from "./alerts";
import {
  BANK_KINDS,
  type CollateralKind,
  type CollateralMovement,
  type Pledge,
  type Pool,
  type SecurityPrices,
} from "./collateral.schema";
import { countSurcharge, dayResultPaisa } from "./margin";
import { payTowardCalls } from "./margin-calls";
import {
  blockedPaisa,
  holdingsOf,
  liquidAssets,
  marketValuePaisa,
  most,
  POOL_BOOKS,
  thresholdsOf,
  type Holdings,
} from "./valuation";

/** Call after anything that a member's limits stand on has changed. */
export function revalueMember(exchange: Exchange, member: Member): void {
  const wasShort = member.risk.thresholds.baseShortPaisa > 0n;
  member.risk.thresholds = thresholdsOf(exchange, member);
  countSurcharge(exchange, member);
  const { baseShortPaisa } = member.risk.thresholds;
  // A member that has just enrolled has no accounts yet, and nothing to be stopped from doing.
  if (baseShortPaisa > 0n && !wasShort && member.accounts.length > 0)
    raiseAlert(exchange, member, { kind: "base-deposit-short", amount: paisaToTaka(baseShortPaisa) });
  if (member.clearer === member) exchange.toReview.add(member);
}

/** Reg. 60(4): a member cannot lodge more cash as its clients' than it holds for them. */
function checkClientsCash(exchange: Exchange, member: Member, holdings: Holdings, paisa: bigint): Refusal | null {
  const brokers = [...exchange.members.values()].filter((broker) => broker.clearer === member);
  const accounts = brokers.flatMap((broker) =>
    broker.accounts.filter((account) => broker !== member || account.kind === "client"),
  );
  const heldPaisa = accounts.reduce((sum, account) => sum + BigInt(Math.max(account.cashPaisa, 0)), 0n);
  const roomPaisa = most(heldPaisa - holdings.cashPaisa.clients, 0n);
  return paisa > roomPaisa ? { code: "not-clients-money", free: paisaToTaka(roomPaisa) } : null;
}

function isAccepted(settings: Settings, pool: Pool, kind: CollateralKind): boolean {
  if (kind === "exchange-share") return pool === "base" && new Exact(settings.exchangeShareRoomPercent).gt(0);
  return pool === "base" ? BANK_KINDS.includes(kind) : new Exact(settings.concentrationPercent[kind]).gt(0);
}

function checkPledge({ settings, date }: Exchange, member: Member, pledge: Pledge): Refusal | null {
  const { pool, kind, maturityDate, reference } = pledge;
  if (!isAccepted(settings, pool, kind)) return { code: "collateral-not-accepted" };
  if (maturityDate !== null && maturityDate <= date) return { code: "collateral-matured", date };
  const issuer = pledge.issuer.toLowerCase();
  if (member.risk.collateral.some((item) => item.reference === reference && item.issuer.toLowerCase() === issuer)) {
    return { code: "duplicate", id: reference };
  }
  return marketValuePaisa(pledge) > MAX_BALANCE_PAISA
    ? { code: "balance-too-large", most: paisaToTaka(MAX_BALANCE_PAISA) }
    : null;
}

/** What a member's own collateral must cover by itself (reg. 60(4)). */
function proprietaryNeedPaisa({ accounts, risk: { proprietary } }: Member): bigint {
  const results = accounts
    .filter(({ kind }) => kind === "proprietary")
    .map((account) => BigInt(dayResultPaisa(account)));
  const lossPaisa = most(-results.reduce((sum, paisa) => sum + paisa, 0n), 0n);
  return proprietary.usedPaisa + proprietary.orderPaisa + lossPaisa;
}

function checkCover(neededPaisa: bigint, exposurePaisa: bigint): Refusal | null {
  return neededPaisa > exposurePaisa
    ? { code: "collateral-in-use", needed: paisaToTaka(neededPaisa), amount: paisaToTaka(exposurePaisa) }
    : null;
}

/**
 * Only what is free may leave: what remains must cover margin, orders, the day's loss and any pay-in, with no call unmet.
 * That holds for collateral that counts for nothing too, since it can still be sold in a default.
 */
function checkRemainder(exchange: Exchange, member: Member, pool: Pool, remainder: Holdings): Refusal | null {
  const { cleared, lossPaisa, calls, thresholds: before } = member.risk;
  const { baseShortPaisa, ownExposurePaisa } = thresholdsOf(exchange, member, remainder);
  const { clearing, name } = member;
  const arrears = arrearsPaisa(exchange, member);
  if (arrears > 0n) return { code: "in-arrears", name, amount: paisaToTaka(arrears) };
  if (clearing.defaultedOn !== null) return { code: "defaulter", name };
  if (pool === "base")
    return baseShortPaisa > before.baseShortPaisa
      ? { code: "base-deposit", amount: paisaToTaka(baseShortPaisa) }
      : null;
  if (calls.length > 0) return { code: "call-unmet" };
  const { exposurePaisa } = liquidAssets(exchange.settings, remainder, ["own", "clients"]);
  const payInPaisa = most(clearing.owedPaisa, 0n);
  return (
    checkCover(cleared.usedPaisa + cleared.orderPaisa + lossPaisa + blockedPaisa(member) + payInPaisa, exposurePaisa) ??
    (pool === "own"
      ? checkCover(proprietaryNeedPaisa(member) + payInPaisa - clearing.clientsOwedPaisa, ownExposurePaisa)
      : null)
  );
}

function checkCash(exchange: Exchange, member: Member, pool: Pool, paisa: bigint): Refusal | null {
  const holdings = holdingsOf(exchange, member);
  const afterPaisa = holdings.cashPaisa[pool] + paisa;
  if (afterPaisa > MAX_BALANCE_PAISA) return { code: "balance-too-large", most: paisaToTaka(MAX_BALANCE_PAISA) };
  if (afterPaisa < 0n)
    return { code: "not-free", amount: paisaToTaka(-paisa), free: paisaToTaka(holdings.cashPaisa[pool]) };
  if (paisa > 0n) return pool === "clients" ? checkClientsCash(exchange, member, holdings, paisa) : null;
  return checkRemainder(exchange, member, pool, {
    ...holdings,
    cashPaisa: { ...holdings.cashPaisa, [pool]: afterPaisa },
  });
}

function signedPaisa({ action, amount }: Extract<CollateralMovement, { amount: string }>): bigint {
  return action === "deposit-cash" ? takaToPaisa(amount) : -takaToPaisa(amount);
}

export function checkCollateralMovement(exchange: Exchange, id: string, movement: CollateralMovement): Refusal | null {
  const member = enrolledMember(exchange, id);
  if ("code" in member) return member;
  if (movement.action === "release") {
    const item = member.risk.collateral.find((held) => held.id === movement.id);
    if (!item) return { code: "unknown-collateral" };
    const collateral = member.risk.collateral.filter((held) => held !== item);
    return checkRemainder(exchange, member, item.pool, { ...holdingsOf(exchange, member), collateral });
  }
  const pool = movement.action === "pledge" ? movement.pledge.pool : movement.pool;
  // Reg. 5(5): only a member with clearing rights has a margin deposit.
  if (pool !== "base" && member.clearer !== member) return { code: "not-a-clearer", id };
  return movement.action === "pledge"
    ? checkPledge(exchange, member, movement.pledge)
    : checkCash(exchange, member, pool, signedPaisa(movement));
}

export function applyMovement(exchange: Exchange, member: Member, movement: CollateralMovement): void {
  const { risk, id } = member;
  exchange.emit({ type: "collateral-moved", member: id, movement });
  if (movement.action === "pledge") {
    const { date } = exchange;
    const item = {
      ...movement.pledge,
      price: plainDecimal(movement.pledge.price),
      id: ++exchange.counters.record,
      member: id,
      status: "held" as const,
      pledgedOn: date,
      valuedOn: date,
    };
    risk.collateral.push(item);
    exchange.changes.collateral.add(item);
  } else if (movement.action === "release") {
    for (const item of risk.collateral.filter((held) => held.id === movement.id))
      exchange.changes.collateral.add(Object.assign(item, { status: "released" }));
    risk.collateral = risk.collateral.filter((held) => held.status !== "released");
  } else {
    const paisa = signedPaisa(movement);
    post(exchange, paisa > 0n ? "collateral-deposit" : "collateral-withdrawal", movement.reference, [
      { book: POOL_BOOKS[movement.pool], holder: id, paisa },
      { book: "exchange-bank", holder: EXCHANGE_HOLDER, paisa: -paisa },
    ]);
    if (paisa > 0n && movement.pool !== "base") payTowardCalls(exchange, member, Number(paisa));
  }
}

export function moveCollateral(exchange: Exchange, id: string, movement: CollateralMovement): Refusal | null {
  const refusal = checkCollateralMovement(exchange, id, movement);
  const member = exchange.members.get(id);
  if (refusal || !member) return refusal;
  applyMovement(exchange, member, movement);
  revalueMember(exchange, member);
  return null;
}

/** Prices every held security of these names. A name that nobody has pledged is passed over. */
export function revalueSecurities(exchange: Exchange, prices: SecurityPrices): null {
  const byIssuer = new Map(prices.map(({ issuer, price }) => [issuer.toLowerCase(), plainDecimal(price)]));
  let count = 0;
  for (const member of byId(exchange.members.values())) {
    for (const item of member.risk.collateral) {
      const price = BANK_KINDS.includes(item.kind) ? undefined : byIssuer.get(item.issuer.toLowerCase());
      if (price === undefined) continue;
      exchange.changes.collateral.add(Object.assign(item, { price, valuedOn: exchange.date }));
      count++;
    }
    revalueMember(exchange, member);
  }
  exchange.emit({ type: "collateral-revalued", count });
  return null;
}

/** Each morning. An instrument counts for nothing from the day on which it matures. */
export function revalueForTheDay(exchange: Exchange): void {
  for (const member of byId(exchange.members.values())) {
    for (const item of member.risk.collateral) {
      if (item.status !== "held" || item.maturityDate === null || item.maturityDate > exchange.date) continue;
      item.status = "matured";
      exchange.changes.collateral.add(item);
      const { issuer, reference } = item;
      raiseAlert(exchange, member, {
        kind: "collateral-matured",
        issuer,
        reference,
        amount: paisaToTaka(marketValuePaisa(item)),
      });
    }
    revalueMember(exchange, member);
  }
}
