// What some orders would hold and meet together, if they were sent in turn and all came to rest.
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { paisaToTaka, TAKA, takaToPaisa } from "../formats/money";
import { checkTicket } from "../matching/entry";
import type { Ticket } from "../matching/order.schema";
import { readTerms, tradedContract } from "../matching/validation";
import type { Account } from "../members/member";
import { accountOf } from "../members/membership";
import type { Refusal } from "../refusal";
import { freePaisa } from "../risk/margin";
import { addedMarginPaisa, checkMoves, moveOf, type OrderLots } from "../risk/pre-trade";
import { previewTicket } from "./accounts";

export interface BasketPreview {
  /** One for each order. Its refusal allows for the same account's earlier orders. */
  rows: { value: string | null; currency: string; refusal: Refusal | null }[];
  /** The worst case in each account and contract, less what is held already. It counts orders that lack the money. */
  margin: string;
  accounts: { id: string; name: string; margin: string; free: string }[];
  /** Securities hold no margin, and are paid for. */
  securities: { currency: string; purchases: string; sales: string }[];
}

interface BasketInput {
  member: string;
  userId: string;
  tickets: Ticket[];
}

type Orders = ReadonlyMap<Contract, OrderLots[]>;

const adding = (orders: Orders, contract: Contract, order: OrderLots): Orders =>
  new Map(orders).set(contract, [...(orders.get(contract) ?? []), order]);

/** One account's part of the basket. */
class Share {
  private wanted: Orders = new Map();
  private taken: Orders = new Map();
  private readonly soldLots = new Map<Contract, number>();

  constructor(
    private readonly exchange: Exchange,
    readonly account: Account,
  ) {}

  get marginPaisa(): bigint {
    return this.movesOf(this.wanted).reduce((sum, move) => sum + BigInt(addedMarginPaisa(move)), 0n);
  }

  get needsMargin(): boolean {
    return this.wanted.size > 0;
  }

  /** `alone` is what the order would meet by itself. */
  addContract(contract: Contract, ticket: Ticket, alone: Refusal | null): Refusal | null {
    const terms = readTerms(this.exchange, contract, ticket);
    if ("code" in terms) return alone;
    this.wanted = adding(this.wanted, contract, terms);
    const taken = adding(this.taken, contract, terms);
    const refusal = alone ?? checkMoves(this.exchange, this.account, this.movesOf(taken));
    if (!refusal) this.taken = taken;
    return refusal;
  }

  /** Two sales cannot both count on the same shares. */
  addSale(contract: Contract, userId: string, ticket: Ticket): Refusal | null {
    const earlierLots = this.soldLots.get(contract) ?? 0;
    const lots = earlierLots + ticket.lots;
    const together = checkTicket(this.exchange, this.account.member.id, userId, { ...ticket, lots });
    if ("code" in together && together.code === "short-holding")
      return { ...together, lots: together.lots - earlierLots };
    this.soldLots.set(contract, lots);
    return null;
  }

  private movesOf(orders: Orders) {
    return [...orders].map(([contract, each]) => moveOf(this.account, contract, each));
  }
}

export function basketView(exchange: Exchange, { member, userId, tickets }: BasketInput): BasketPreview {
  const shares = new Map<Account, Share>();
  const paid = new Map<string, { buy: bigint; sell: bigint }>();

  const rows = tickets.map((ticket): BasketPreview["rows"][number] => {
    const [contract, account] = [tradedContract(exchange, ticket.symbol), accountOf(exchange, member, ticket.account)];
    const preview = previewTicket(exchange, member, userId, ticket);
    if (!preview || !contract || !account) {
      const checked = checkTicket(exchange, member, userId, ticket);
      return { value: null, currency: TAKA, refusal: "code" in checked ? checked : null };
    }
    const share = shares.get(account) ?? new Share(exchange, account);
    shares.set(account, share);
    const { value, security, refusal: alone } = preview;
    if (!security) return { value, currency: TAKA, refusal: share.addContract(contract, ticket, alone) };
    const { currency } = security;
    const sums = paid.get(currency) ?? { buy: 0n, sell: 0n };
    sums[ticket.side] += takaToPaisa(value);
    paid.set(currency, sums);
    const sells = ticket.side === "sell" && !ticket.securities?.short;
    return { value, currency, refusal: alone ?? (sells ? share.addSale(contract, userId, ticket) : null) };
  });

  const margined = [...shares.values()].filter((share) => share.needsMargin);
  return {
    rows,
    margin: paisaToTaka(margined.reduce((sum, share) => sum + share.marginPaisa, 0n)),
    accounts: margined.map(({ account, marginPaisa }) => ({
      id: account.id,
      name: account.name,
      margin: paisaToTaka(marginPaisa),
      free: paisaToTaka(freePaisa(account)),
    })),
    securities: [...paid].map(([currency, { buy, sell }]) => ({
      currency,
      purchases: paisaToTaka(buy),
      sales: paisaToTaka(sell),
    })),
  };
}
