// Reg. 22(16)(b)-(c): the exchange closes a defaulter's positions. First in the market, then by auction, then by tear-up.
import { addDues } from "../clearing/dues";
import { EXCHANGE_HOLDER, post, type Posting } from "../clearing/ledger";
import type { Position } from "../clearing/position";
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { paisaToTaka } from "../formats/money";
import { runElected, runOrder } from "../matching/execution";
import { acceptOrder } from "../matching/order-life";
import { immediateTerms, transferLots } from "../matching/transfer";
import type { Member } from "../members/member";
import { accountsClearedBy, clearerOf } from "../members/membership";
import type { Refusal } from "../refusal";
import { raiseAlert, raiseCloseOutAlert } from "./alerts";
import { isInDefault } from "./modes";
import type { SquareOff, TearUp } from "./risk.schema";

/** A trading broker that has been declared a defaulter is closed out too, though its clearing member is sound. */
function defaulterOf(exchange: Exchange, id: string): Member | Refusal {
  const declared = exchange.members.get(id);
  const member = declared?.clearing.defaultedOn ? declared : clearerOf(exchange, id);
  return "code" in member || isInDefault(member) ? member : { code: "not-in-default", name: member.name };
}

function byAccountAndContract(a: Position, b: Position): number {
  if (a.account === b.account) return a.contract.listingNumber - b.contract.listingNumber;
  return a.account.id < b.account.id ? -1 : 1;
}

/** Against the account's broker and its clearing member, whichever of them is in default. */
export function noteTried(exchange: Exchange, broker: Member, tool: "squaredOff" | "auctioned", symbol: string): void {
  for (const member of new Set([broker.clearer, ...(broker.clearing.defaultedOn ? [broker] : [])])) {
    const { state } = member.risk;
    if (!state[tool].includes(symbol)) state[tool] = [...state[tool], symbol];
    exchange.changes.members.add(member);
  }
}

/** The chosen positions that can be traded now. */
export function squareOffTargets(exchange: Exchange, { member: id, account, symbol }: SquareOff): Position[] | Refusal {
  const member = defaulterOf(exchange, id);
  if ("code" in member) return member;
  const accounts = accountsClearedBy(exchange, member).filter((held) => (account ?? held.id) === held.id);
  const chosen = accounts
    .flatMap((held) => held.positions)
    .filter(({ contract, netLots }) => netLots !== 0 && (symbol ?? contract.symbol) === contract.symbol);
  const tradable = chosen.filter(
    ({ contract }) => contract.day.session === "regular" && exchange.haltOf(contract) === null,
  );
  return tradable.length > 0 ? tradable.sort(byAccountAndContract) : { code: "nothing-to-close" };
}

/** Alternative 1: market orders, immediate or cancel, that no margin or limit holds back. */
export function squareOff(exchange: Exchange, terms: SquareOff): Refusal | null {
  const positions = squareOffTargets(exchange, terms);
  if ("code" in positions) return positions;
  const outcomes = new Map<Member, { lots: number; askedLots: number }>();
  for (const position of positions) {
    const { member } = position.account;
    const askedLots = Math.ceil((Math.abs(position.netLots) * terms.percent) / 100);
    const order = acceptOrder(
      exchange,
      position,
      immediateTerms("market", position.netLots > 0 ? "sell" : "buy", askedLots, null),
    );
    runOrder(exchange, order, 0);
    runElected(exchange);
    noteTried(exchange, member, "squaredOff", position.contract.symbol);
    for (const told of new Set([member.clearer, member])) {
      const outcome = outcomes.get(told) ?? { lots: 0, askedLots: 0 };
      outcomes.set(told, { lots: outcome.lots + order.filledLots, askedLots: outcome.askedLots + askedLots });
    }
  }
  for (const [member, outcome] of outcomes)
    raiseAlert(exchange, member, { kind: "squared-off", ...outcome, reason: terms.reason });
  return null;
}

/** The position for an auction or a tear-up, each of which needs the tool before it to have been tried. */
export function closeOutTarget(
  exchange: Exchange,
  terms: TearUp,
  after: "squaredOff" | "auctioned",
): Position | Refusal {
  const member = defaulterOf(exchange, terms.member);
  if ("code" in member) return member;
  const [account, contract] = [exchange.accounts.get(terms.account), exchange.contracts.get(terms.symbol)];
  const own = account?.member === member || account?.member.clearer === member;
  const position = own && contract ? account.positionIn(contract) : undefined;
  if (!position || position.netLots === 0) return { code: "nothing-to-close" };
  if (terms.lots > Math.abs(position.netLots)) return { code: "max-order", most: Math.abs(position.netLots) };
  if (
    [...exchange.auctions.values()].some(
      (auction) => auction.account === terms.account && auction.symbol === terms.symbol,
    )
  ) {
    return { code: "auction-under-way" };
  }
  return member.risk.state[after].includes(terms.symbol)
    ? position
    : { code: "tool-out-of-order", first: after === "squaredOff" ? "square-off" : "auction" };
}

/** In proportion to size; the lots left over go to the largest remainders, then the larger positions. */
function shareOut(lots: number, positions: Position[]): [Position, number][] {
  const sizeOf = (position: Position) => BigInt(Math.abs(position.netLots));
  const allLots = positions.reduce((sum, position) => sum + sizeOf(position), 0n);
  const shares = positions.map((position) => {
    const exact = BigInt(lots) * sizeOf(position);
    return { position, lots: Number(exact / allLots), remainder: exact % allLots };
  });
  const leftOver = lots - shares.reduce((sum, share) => sum + share.lots, 0);
  const byClaim = shares.toSorted(
    (a, b) => Number(b.remainder - a.remainder) || Number(sizeOf(b.position) - sizeOf(a.position)),
  );
  for (const share of byClaim.slice(0, leftOver)) share.lots++;
  return shares.filter((share) => share.lots > 0).map((share) => [share.position, share.lots]);
}

function oppositeTo({ contract, netLots }: Position): Position[] {
  return [...contract.positions].filter((other) => other.netLots * netLots < 0).sort(byAccountAndContract);
}

/** The brokers on the other side are told to close, today, the lots that a tear-up would take from them. */
export function directReduction(exchange: Exchange, terms: TearUp): Refusal | null {
  const position = closeOutTarget(exchange, terms, "squaredOff");
  if ("code" in position) return position;
  const byBroker = new Map<Member, number>();
  for (const [{ account }, lots] of shareOut(terms.lots, oppositeTo(position))) {
    byBroker.set(account.member, (byBroker.get(account.member) ?? 0) + lots);
  }
  const [{ symbol, reason }, side] = [terms, position.netLots > 0 ? "short" : "long"] as const;
  for (const [broker, lots] of byBroker)
    raiseAlert(exchange, broker, { kind: "reduction-directed", symbol, side, lots, reason });
  return null;
}

/** Credits an account now, and leaves its clearing member to settle for it with the day's obligation. */
function credit(exchange: Exchange, { account, contract }: Position, lots: number, paisa: bigint): Posting[] {
  const { clearer } = account.member;
  addDues(exchange, account.member, "otherDues", -paisa);
  const price = contract.day.scale.toPrice(contract.day.baseTicks);
  raiseCloseOutAlert(exchange, account, {
    kind: "torn-up",
    account: account.id,
    symbol: contract.symbol,
    lots,
    price,
    amount: paisaToTaka(paisa),
  });
  return [
    { book: "account", holder: account.id, paisa },
    { book: "settlement", holder: clearer.id, paisa: -paisa },
  ];
}

/** Alternative 3: at the last settlement price, against all opposite positions pro rata, with compensation and a fine. */
export function tearUp(exchange: Exchange, terms: TearUp): Refusal | null {
  const position = closeOutTarget(exchange, terms, "auctioned");
  if ("code" in position) return position;
  const { contract } = position;
  const { baseTicks, tickValuePaisa, symbol } = contract.day;
  const { tearUpCompensationPercent, tearUpFinePercent } = exchange.settings;
  const share = (percent: string, lots: number) =>
    BigInt(new Exact(Math.abs(baseTicks) * tickValuePaisa).times(lots).times(percent).dividedBy(100).toFixed(0));
  const finePaisa = share(tearUpFinePercent, terms.lots);
  const postings: Posting[] = [
    { book: "guarantee-fund", holder: EXCHANGE_HOLDER, paisa: finePaisa },
    { book: "exchange-receivable", holder: EXCHANGE_HOLDER, paisa: -finePaisa },
  ];
  let owedPaisa = finePaisa;
  for (const [other, lots] of shareOut(terms.lots, oppositeTo(position))) {
    transferLots(exchange, { from: position, to: other, lots, priceTicks: baseTicks, board: "tear-up" });
    postings.push(...credit(exchange, other, lots, share(tearUpCompensationPercent, lots)));
    owedPaisa += share(tearUpCompensationPercent, lots);
  }
  post(exchange, "tear-up", symbol, [...postings, ...credit(exchange, position, terms.lots, -owedPaisa)]);
  // The obligation shows the fine among penalties, apart from the compensation.
  addDues(exchange, position.account.member, "otherDues", -finePaisa);
  addDues(exchange, position.account.member, "penalties", finePaisa);
  return null;
}
