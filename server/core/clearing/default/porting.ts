// Moves a defaulter's clients to a member that has agreed to take them. Their old accounts stay, with their history.
import { MAX_ORDER_LOTS } from "../../contracts/contract.schema";
import { moveGoods } from "../../delivery/holdings";
import { callForPayIns } from "../../delivery/settlement/pay-in";
import type { Exchange } from "../../exchange";
import { paisaToTaka } from "../../formats/money";
import { transferLots } from "../../matching/transfer";
import { changeClearer } from "../../members/clearing-agreement";
import { byId, type Account, type Member } from "../../members/member";
import { accountOf, addAccount, checkStanding } from "../../members/membership";
import type { Refusal } from "../../refusal";
import { raiseAlert } from "../../risk/alerts";
import { dayResultPaisa } from "../../risk/margin";
import { chargesOn, totalChargesPaisa } from "../charges";
import { post, postingsOf } from "../ledger";
import { positionIn } from "../position";
import type { Porting } from "./default.schema";
import { defaulterNamed } from "./defaulter";

function checkReceiver(exchange: Exchange, { to, accounts, brokers }: Porting): Refusal | null {
  const receiver = exchange.members.get(to);
  if (!receiver) return { code: "unknown-member", id: to };
  const { category } = receiver;
  if (accounts.length > 0 && category === "clearing-participant") return { code: "not-a-broker" };
  const clearsOthers = category === "full-clearing" || category === "clearing-participant";
  return brokers.length > 0 && !clearsOthers ? { code: "clearing-member" } : checkStanding(receiver);
}

export function checkPorting(exchange: Exchange, porting: Porting): Refusal | null {
  const defaulter = defaulterNamed(exchange, porting.member);
  if ("code" in defaulter) return defaulter;
  const { accounts, brokers } = porting;
  if (accounts.length + brokers.length === 0) return { code: "nothing-to-move" };
  const stranger = accounts.find((id) => accountOf(exchange, defaulter.id, id)?.kind !== "client");
  if (stranger !== undefined) return { code: "unknown-account", id: stranger };
  const other = brokers.find((id) => id === defaulter.id || exchange.members.get(id)?.clearer !== defaulter);
  if (other !== undefined) return { code: "unknown-member", id: other };
  const moving = new Set(accounts);
  const auctioned = [...exchange.auctions.values()].some(({ account }) => moving.has(account));
  return auctioned ? { code: "auction-under-way" } : checkReceiver(exchange, porting);
}

/** The client's account at the receiver or, failing that, a new one under the first free code. */
export function accountAt(exchange: Exchange, receiver: Member, from: Account, letters: string): Account {
  const { id, name, owner, member } = from;
  const held = byId(owner.accounts).find(
    (account) => account.member === receiver && account.kind === "client" && account.status !== "closed",
  );
  if (held) return held;
  const exchangeId = id.includes(`-${member.id}-`) ? id.slice(0, id.indexOf(`-${member.id}-`) + 1) : "";
  const codeOf = (number: number) => `${exchangeId}${receiver.id}-${letters}${number}`;
  let number = receiver.accounts.length + 1;
  while (exchange.accounts.has(codeOf(number))) number++;
  const opening = { id: codeOf(number), member: receiver.id, name, kind: "client", ucc: owner.ucc } as const;
  const account = addAccount(exchange, receiver, opening);
  exchange.changes.accounts.add(account);
  exchange.emit({ type: "account-opened", account: account.id, member: receiver.id });
  return account;
}

/** Futures go at the last price, and options for nothing: their premium has been paid. Gives the lots moved. */
function movePositions(exchange: Exchange, from: Account, to: Account): number {
  const positions = from.positions.sort((a, b) => a.contract.listingNumber - b.contract.listingNumber);
  let movedLots = 0;
  for (const position of positions.filter(({ netLots }) => netLots !== 0)) {
    const { contract } = position;
    const taken = positionIn(to, contract);
    taken.exerciseLots += position.exerciseLots;
    taken.abandonLots += position.abandonLots;
    position.exerciseLots = position.abandonLots = 0;
    const priceTicks = contract.underlying ? 0 : contract.day.markTicks;
    movedLots += Math.abs(position.netLots);
    while (position.netLots !== 0) {
      const lots = Math.min(Math.abs(position.netLots), MAX_ORDER_LOTS);
      transferLots(exchange, { from: position, to: taken, lots, priceTicks, board: "transfer" });
    }
  }
  return movedLots;
}

/** What today's result and charges leave of the client's money, so that the old account settles to no less than nil. */
function movablePaisa(exchange: Exchange, account: Account): bigint {
  const charges = account.positions.map((held) => totalChargesPaisa(chargesOn(exchange, held, 0n)));
  const moneyPaisa = BigInt(account.cashPaisa + dayResultPaisa(account) - account.premiumPaisa);
  return charges.reduce((left, paisa) => left - paisa, moneyPaisa);
}

function moveClient(exchange: Exchange, from: Account, receiver: Member, cashPercent: number): void {
  const to = accountAt(exchange, receiver, from, "T");
  const lots = movePositions(exchange, from, to);
  moveGoods(exchange, from, to);
  const moneyPaisa = movablePaisa(exchange, from);
  const paisa = moneyPaisa > 0n ? (moneyPaisa * BigInt(cashPercent)) / 100n : 0n;
  post(exchange, "client-moved", `${from.id} ${to.id}`, [
    ...postingsOf(paisa, ["client-bank", from.member.id], ["account", from.id]),
    ...postingsOf(paisa, ["account", to.id], ["client-bank", receiver.id]),
  ]);
  const moved = { lots, amount: paisaToTaka(paisa) };
  exchange.emit({ type: "client-moved", member: from.member.id, account: from.id, to: to.id, ...moved });
}

export function moveClients(exchange: Exchange, porting: Porting): Refusal | null {
  const refusal = checkPorting(exchange, porting);
  const [defaulter, receiver] = [exchange.members.get(porting.member), exchange.members.get(porting.to)];
  if (refusal || !defaulter || !receiver) return refusal;
  const accounts = byId(new Set(porting.accounts.flatMap((id) => exchange.accounts.get(id) ?? [])));
  const brokers = byId(new Set(porting.brokers.flatMap((id) => exchange.members.get(id) ?? [])));
  for (const account of accounts) moveClient(exchange, account, receiver, porting.cashPercent);
  for (const broker of brokers) changeClearer(exchange, broker, receiver);
  callForPayIns(exchange);
  const figures = { from: defaulter.name, to: receiver.name, accounts: accounts.length, brokers: brokers.length };
  for (const told of [defaulter, receiver, ...brokers])
    raiseAlert(exchange, told, { kind: "clients-moved", ...figures });
  return null;
}
