// Colombo 7: a stake of a tenth or more, offered whole to the best answer.
import { isBefore } from "../../calendar/calendar.schema";
import { nextId, type Plan } from "../../delivery/depot";
import type { Exchange } from "../../exchange";
import { Exact, formatNumber } from "../../formats/decimals";
import { dateOf, formatDate, instantOf, MINUTE_MS, timeOf } from "../../formats/time";
import { checkLots, readPrice } from "../../matching/validation";
import { checkedAccount } from "../../members/checked";
import type { Account } from "../../members/member";
import { accountOf } from "../../members/membership";
import type { Refusal } from "../../refusal";
import { checkAccountStatus, checkQualified, type Proposal } from "../checks";
import type { SecuritiesInputs } from "../command.schema";
import { checkedSecurity, checkForeignRoom, checkFree, handOver, securityNamed } from "../holdings";
import type { Consortium } from "../order.schema";
import type { Call } from "../records.schema";
import { investorOf, keep } from "../register";
import type { Security } from "../security";
import { bad } from "../tickets";
import { checkWithinCall } from "./auction";
import { isBoardOpen } from "./checks";
import { BLANK_CALL, callOn } from "./matching";

const EXTENSION_MS = 30 * MINUTE_MS;

interface Stake {
  security: Security;
  account: Account;
  side: Call["side"];
  lots: number;
}

/** 7.6 and 7.7: its members are the broker's own clients, and only the government sells as one. */
function checkConsortium(
  exchange: Exchange,
  { security, account, side, lots }: Stake,
  consortium: Consortium,
): Refusal | null {
  if (consortium.reduce((sum, share) => sum + share.lots, 0) !== lots) return { code: "consortium", lots };
  let foreignLots = 0;
  for (const share of consortium) {
    const member = accountOf(exchange, account.member.id, share.account);
    if (!member || member === account) return { code: "unknown-account", id: share.account };
    const { government, foreign } = investorOf(exchange, member);
    if (foreign) foreignLots += share.lots;
    const refusal =
      side === "sell"
        ? ((government ? null : ({ code: "not-government" } as const)) ?? checkFree(security, member, share.lots))
        : (checkAccountStatus(member, false) ??
          checkQualified(exchange, security, member) ??
          checkForeignRoom(exchange, security, member, foreignLots));
    if (refusal) return refusal;
  }
  return null;
}

/** 7.3. A selling consortium's shares go to the account that will offer them. */
export function planBlock(exchange: Exchange, input: SecuritiesInputs["notify-block"]): Plan {
  const { symbol, side, lots, consortium, shortlist } = input;
  const [security, account] = [securityNamed(exchange, symbol), accountOf(exchange, input.member, input.account)];
  if ("code" in security) return security;
  if (!account) return { code: "unknown-account", id: input.account };
  if (!isBoardOpen(exchange, security, "block")) return { code: "board-closed", symbol };
  if (callOn(exchange, security, "block")) return { code: "call-under-way", symbol };
  const contract = security.board("block");
  const { scale, ceilingTicks } = contract.day;
  const ticks = readPrice(contract.day, input.price);
  if (typeof ticks === "object") return ticks;
  const least = new Exact(security.rules.blockLeastPercent)
    .times(security.terms.issuedLots)
    .dividedBy(100)
    .ceil()
    .toNumber();
  if (lots < least) return { code: "parcel-too-small", lots: least };
  if (shortlist && (side === "buy" || !investorOf(exchange, account).government)) return { code: "not-government" };
  const stranger = shortlist?.find((id) => !exchange.members.has(id));
  if (stranger !== undefined) return { code: "unknown-member", id: stranger };
  const ownHolding = side === "sell" ? checkFree(security, account, lots) : null;
  const refusal =
    checkAccountStatus(account, false) ??
    checkLots(contract, lots, 0) ??
    (consortium ? checkConsortium(exchange, { security, account, side, lots }, consortium) : ownHolding);
  if (refusal) return refusal;
  return () => {
    for (const share of side === "sell" ? (consortium ?? []) : []) {
      handOver(
        exchange,
        { security, from: checkedAccount(exchange, share.account), to: account, lots: share.lots },
        "consortium",
        "",
      );
    }
    const [low, high] = side === "sell" ? [ticks, ceilingTicks] : [1, ticks];
    const band = { price: scale.toPrice(ticks), low: scale.toPrice(low), high: scale.toPrice(high) };
    const about = {
      board: "block",
      status: "notified",
      symbol,
      side,
      lots,
      account: account.id,
      closesAt: null,
    } as const;
    keep(exchange, "call", {
      ...BLANK_CALL,
      ...about,
      ...band,
      consortium,
      shortlist,
      id: nextId(exchange),
      date: exchange.date,
    });
  };
}

/** 7.4 and 7.10: the initial order starts the clock, and the market is told without names. */
export function openBlock(exchange: Exchange, security: Security): void {
  const call = callOn(exchange, security, "block");
  if (call?.status !== "notified") return;
  const { blockDays, hours } = security.rules;
  const lastDay = exchange.calendar.addTradingDays(exchange.date, blockDays - 1);
  keep(exchange, "call", { ...call, status: "open", closesAt: instantOf(lastDay, hours["closing-price"]) });
  const limit = call.side === "sell" ? "no less" : "no more";
  const body = `An order to ${call.side} ${formatNumber(String(call.lots))} at ${limit} than ${formatNumber(call.price)} has been placed, all or none. It will be executed at the close of ${formatDate(lastDay)}.`;
  exchange.emit({ type: "notice", title: `All-or-none block of ${call.symbol}`, body });
}

/** What a selling consortium has not sold goes back to its members. */
export function returnToConsortium(exchange: Exchange, security: Security, { side, consortium, account }: Call): void {
  if (side === "buy" || !consortium || account === null) return;
  const from = checkedAccount(exchange, account);
  for (const share of consortium) {
    const [to, lots] = [checkedAccount(exchange, share.account), Math.min(share.lots, security.freeLotsOf(from))];
    if (lots > 0 && to.status !== "closed") handOver(exchange, { security, from, to, lots }, "consortium", "");
  }
}

function hasAnswered({ security, account }: Pick<Proposal, "security" | "account">, { side }: Call): boolean {
  return [...security.board("block").book.opposite(side).orders()].some(
    ({ position }) => position.account.member === account.member,
  );
}

const isPast = ({ now }: Exchange, { closesAt }: Call, time: string) =>
  closesAt !== null && now >= instantOf(dateOf(closesAt), time);

function checkInitialOrder(call: Call, { contract, account, terms }: Proposal): Refusal | null {
  const { session } = contract.day;
  if (account.id !== call.account) return { code: "board-closed", symbol: contract.symbol };
  if (session !== "regular") return { code: "session", symbol: call.symbol, session };
  if (terms.side !== call.side) return { code: "call-side" };
  if (terms.extras?.consortium) return bad("extra-not-taken");
  return terms.priceTicks === contract.day.scale.nearestTicks(call.price)
    ? null
    : { code: "call-price", price: call.price };
}

/** 7.8, 7.9, 7.11 and 7.12. */
function checkAnswer(exchange: Exchange, call: Call, proposal: Proposal): Refusal | null {
  const { security, contract, account, terms, replaced } = proposal;
  const { side, priceTicks, extras, lots } = terms;
  const { session } = contract.day;
  const inExtension = call.extended.includes("minutes") && dateOf(call.closesAt ?? 0) === exchange.date;
  if (side === call.side) return replaced ? { code: "order-bound" } : { code: "call-side" };
  if (session !== "regular" && !(inExtension && !isBefore(session, "regular")))
    return { code: "session", symbol: call.symbol, session };
  if (call.shortlist && !call.shortlist.includes(account.member.id)) return { code: "call-barred" };
  if (call.account !== null && checkedAccount(exchange, call.account).owner === account.owner)
    return { code: "self-trade" };
  const time = security.rules.blockEntryEnds;
  if (isPast(exchange, call, time) && !hasAnswered(proposal, call))
    return { code: "block-too-late", time: time.slice(0, 5) };
  if (replaced) {
    const better = ((priceTicks ?? 0) - (replaced.priceTicks ?? 0)) * (side === "buy" ? 1 : -1) > 0;
    if (!better || replaced.position.account !== account)
      return { code: "block-not-better", price: replaced.price ?? "" };
  }
  if (extras?.consortium && side === "sell") return bad("extra-not-taken");
  return (
    checkWithinCall(call, proposal) ??
    (extras?.consortium ? checkConsortium(exchange, { security, account, side, lots }, extras.consortium) : null)
  );
}

export function checkBlockOrder(exchange: Exchange, proposal: Proposal): Refusal | null {
  const call = callOn(exchange, proposal.security, "block");
  if (!call) return { code: "board-closed", symbol: proposal.contract.symbol };
  const refusal =
    call.status === "notified" ? checkInitialOrder(call, proposal) : checkAnswer(exchange, call, proposal);
  return refusal ?? (proposal.terms.lots === call.lots ? null : { code: "block-quantity", lots: call.lots });
}

function openBlockOf({ securities }: Exchange, id: number): Call | undefined {
  const call = securities.register.find("call", id);
  return call?.board === "block" && call.status === "open" ? call : undefined;
}

/** 7.11(A)(iii). */
export function planExtensionRequest(exchange: Exchange, { member, id }: SecuritiesInputs["ask-extension"]): Plan {
  const call = openBlockOf(exchange, id);
  const security = call && checkedSecurity(exchange, call.symbol);
  const account = exchange.members.get(member)?.accounts[0];
  if (!call || !security || !account || !hasAnswered({ security, account }, call)) return { code: "no-longer-open" };
  const time = security.rules.blockExtensionAskedBy;
  if (isPast(exchange, call, time)) return { code: "block-too-late", time: time.slice(0, 5) };
  return () => void keep(exchange, "call", { ...call, extensionAsked: true });
}

/** 7.10 and 7.11: by a day, or by half an hour if a broker has asked; each once. */
export function planExtension(exchange: Exchange, { id, by }: SecuritiesInputs["extend-block"]): Plan {
  const call = openBlockOf(exchange, id);
  if (!call?.closesAt) return { code: "no-longer-open" };
  if (call.extended.includes(by) || (by === "minutes" && !call.extensionAsked)) return { code: "not-extensible" };
  const nextDay = instantOf(exchange.calendar.nextTradingDay(dateOf(call.closesAt)), timeOf(call.closesAt));
  const closesAt = by === "day" ? nextDay : call.closesAt + EXTENSION_MS;
  return () => {
    keep(exchange, "call", { ...call, closesAt, extended: [...call.extended, by] });
    const body = `It will be executed at ${timeOf(closesAt).slice(0, 5)} on ${formatDate(dateOf(closesAt))}.`;
    exchange.emit({ type: "notice", title: `The block of ${call.symbol} is extended`, body });
  };
}
