// Reg. 26, with annexure 5 of NCCL's procedures: a client who trades through a broker and settles through a custodian.
import { assert } from "../../assert";
import type { Exchange } from "../../exchange";
import { paisaToTaka } from "../../formats/money";
import { transferLots } from "../../matching/transfer";
import type { Member } from "../../members/member";
import { checkStanding } from "../../members/membership";
import type { Refusal } from "../../refusal";
import { addedMarginPaisa, moveOf, type OrderLots } from "../../risk/pre-trade";
import { accountAt } from "../default/porting";
import { positionIn } from "../position";
import type { CustodyAppointment, CustodyDecision } from "./back-office.schema";
import { clientOf } from "./client-money";
import { endWaiting, type CustodyTrade } from "./custody-trades";

export function checkAppointment(exchange: Exchange, appointment: CustodyAppointment): Refusal | null {
  const account = clientOf(exchange, appointment.member, appointment.account);
  if ("code" in account) return account;
  if (account.member.category === "clearing-participant") return { code: "not-a-broker" };
  if (appointment.custodian === null) return account.custodyAccount === null ? { code: "no-custodian" } : null;
  const custodian = exchange.members.get(appointment.custodian);
  return custodian?.category === "clearing-participant" ? checkStanding(custodian) : { code: "not-a-custodian" };
}

/** The client gets an account at the participant, unless it has one. Trades that already wait go on waiting. */
export function appointCustodian(exchange: Exchange, appointment: CustodyAppointment): Refusal | null {
  const refusal = checkAppointment(exchange, appointment);
  const account = exchange.accounts.get(appointment.account);
  if (refusal || !account) return refusal;
  const custodian = appointment.custodian === null ? undefined : exchange.members.get(appointment.custodian);
  account.custodyAccount = custodian ? accountAt(exchange, custodian, account, "CP").id : null;
  exchange.changes.accounts.add(account);
  const { member } = appointment;
  exchange.emit({ type: "custodian-appointed", member, account: account.id, custodian: custodian?.id ?? null });
  return null;
}

function partsOf(exchange: Exchange, trade: CustodyTrade) {
  const [from, to] = [exchange.accounts.get(trade.account), exchange.accounts.get(trade.custodyAccount)];
  const contract = exchange.contracts.get(trade.symbol);
  const priceTicks = contract?.day.scale.toTicks(trade.price);
  assert(from && to && contract && typeof priceTicks === "number", "a waiting trade has its accounts and its contract");
  return { from, to, contract, priceTicks };
}

/** The trades hold margin as orders would, and must leave both positions within what the arithmetic can hold. */
function neededPaisaFor(exchange: Exchange, trades: readonly CustodyTrade[]): number | Refusal {
  const groups = new Map<string, ReturnType<typeof partsOf> & { orders: OrderLots[] }>();
  const addedLots = new Map<string, number>();
  for (const trade of trades) {
    const parts = partsOf(exchange, trade);
    const { from, to, contract, priceTicks } = parts;
    const { clearer } = from.member;
    const defaulter = [from.member, clearer].find(({ clearing }) => clearing.defaultedOn !== null);
    if (defaulter) return { code: "defaulter", name: defaulter.name };
    for (const account of [from, to]) {
      const key = `${account.id} ${trade.symbol}`;
      const lots = (addedLots.get(key) ?? 0) + trade.lots;
      const roomLots = contract.day.maxAccountLots - (account.positionIn(contract)?.grossLots ?? 0);
      if (lots > roomLots) return { code: "max-order", most: Math.max(roomLots, 0) };
      addedLots.set(key, lots);
    }
    const group = groups.get(`${to.id} ${trade.symbol}`) ?? { ...parts, orders: [] };
    group.orders.push({ side: trade.side, lots: trade.lots, priceTicks });
    groups.set(`${to.id} ${trade.symbol}`, group);
  }
  return [...groups.values()].reduce(
    (sum, { to, contract, orders }) => sum + addedMarginPaisa(moveOf(to, contract, orders)),
    0,
  );
}

/** A participant that is short of margin can still confirm what closes its clients' positions. */
function checkConfirmation(exchange: Exchange, custodian: Member, trades: readonly CustodyTrade[]): Refusal | null {
  const neededPaisa = checkStanding(custodian) ?? neededPaisaFor(exchange, trades);
  if (typeof neededPaisa !== "number") return neededPaisa;
  if (neededPaisa === 0) return null;
  const { name, risk } = custodian;
  if (risk.state.mode === "square-off") return { code: "risk-reduction", mode: risk.state.mode, name };
  const roomPaisa = risk.thresholds.exposurePaisa - risk.cleared.usedPaisa - risk.cleared.orderPaisa;
  if (neededPaisa <= roomPaisa) return null;
  return { code: "member-margin", limit: "exposure", needed: paisaToTaka(neededPaisa), free: paisaToTaka(roomPaisa) };
}

function waitingFor({ custodyTrades }: Exchange, { member, ids }: CustodyDecision): CustodyTrade[] {
  return ids.flatMap((id) => custodyTrades.get(id) ?? []).filter(({ custodian }) => custodian === member);
}

export function checkDecision(exchange: Exchange, decision: CustodyDecision): Refusal | null {
  const trades = waitingFor(exchange, decision);
  const custodian = exchange.members.get(decision.member);
  if (!custodian || trades.length < decision.ids.length) return { code: "not-waiting" };
  return decision.decision === "confirmed" ? checkConfirmation(exchange, custodian, trades) : null;
}

/** At the trade's own price, so its whole result moves. The exchange's charges go with it; the brokerage stays. */
function handOver(exchange: Exchange, trade: CustodyTrade): void {
  const { contract, priceTicks, ...accounts } = partsOf(exchange, trade);
  const [from, to] = [positionIn(accounts.from, contract), positionIn(accounts.to, contract)];
  const { lots, side } = trade;
  const valuePaisa = Math.abs(priceTicks) * lots * contract.day.tickValuePaisa;
  from.handOver(side, lots, valuePaisa);
  to.handOver(side, -lots, -valuePaisa);
  transferLots(exchange, { from, to, selling: side === "buy", lots, priceTicks, board: "custody" });
}

export function decideCustodyTrades(exchange: Exchange, decision: CustodyDecision): Refusal | null {
  const refusal = checkDecision(exchange, decision);
  if (refusal) return refusal;
  const trades = waitingFor(exchange, decision);
  if (decision.decision === "confirmed") for (const trade of trades) handOver(exchange, trade);
  endWaiting(exchange, trades, decision.decision, decision.note);
  return null;
}
