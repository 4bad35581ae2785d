// What a broker sees of its own accounts and standing, and the exchange of everyone's.
import type { Exchange } from "../../exchange";
import { paisaToTaka, TAKA } from "../../formats/money";
import { byId, type Account, type Member } from "../../members/member";
import { accountOf, checkStanding } from "../../members/membership";
import { most } from "../../risk/valuation";
import { buyInTicks, shortfalls } from "../boards/buy-in";
import { demandsOn } from "../clearing/default";
import * as margin from "../clearing/margin";
import { expectedPaisa, fundsPaisa } from "../clearing/money";
import { netLimitUsePaisa, suspensionOf } from "../clearing/standing";
import { investorOf, traderOf } from "../register";
import type { Holding } from "../security";
import { currencySchema } from "../security.schema";

function holdingView(holding: Holding) {
  const { security, heldLots, lockedLots, pendingInLots, pendingOutLots, coverLots } = holding;
  const { symbol, name, currency, kind } = security.terms;
  const { scale, tickValuePaisa, closeTicks, markTicks } = security.main.day;
  const ticks = closeTicks ?? markTicks;
  return {
    ...{ symbol, name, currency, kind, heldLots, lockedLots, pendingInLots, pendingOutLots },
    onSaleLots: holding.openLots("sell"),
    freeLots: Math.max(security.freeLotsOf(holding.account, true), 0),
    shortLots: Math.max(-coverLots, 0),
    price: scale.toPrice(ticks),
    /** Of what it will hold once its trades have settled. */
    value: paisaToTaka(BigInt(heldLots + pendingInLots - pendingOutLots) * BigInt(ticks) * BigInt(tickValuePaisa)),
  };
}

function accountView(exchange: Exchange, account: Account) {
  const { id, name, kind, status } = account;
  const holdings = [...(account.holdings ?? [])]
    .filter(({ isEmpty }) => !isEmpty)
    .sort((a, b) => (a.security.symbol < b.security.symbol ? -1 : 1));
  const money = currencySchema.options
    .map((currency) => ({ currency, paisa: exchange.ledger.paisaOf("securities-account", id, currency) }))
    .filter(({ currency, paisa }) => currency === TAKA || paisa !== 0n)
    .map(({ currency, paisa }) => ({ currency, balance: paisaToTaka(paisa) }));
  const { depositoryId, foreign, government, borrows, qualified } = investorOf(exchange, account);
  return {
    id,
    name,
    kind,
    status,
    money,
    holdings: holdings.map(holdingView),
    investor: { depositoryId, foreign, government, borrows, qualified },
  };
}

export function securitiesAccountsView(exchange: Exchange, { member, ids }: { member: string; ids: string[] }) {
  return ids.flatMap((id) => accountOf(exchange, member, id) ?? []).map((account) => accountView(exchange, account));
}

/** By member, then by currency and due date. What is overdue counts as today's. */
function duesByMember(exchange: Exchange) {
  const dues = new Map<Member, Map<string, bigint>>();
  for (const bargain of exchange.securities.bargains.values()) {
    const key = `${bargain.currency} ${bargain.dueOn < exchange.date ? exchange.date : bargain.dueOn}`;
    for (const member of new Set([bargain.buyer.account.member, bargain.seller.account.member])) {
      const own = dues.get(member) ?? new Map<string, bigint>();
      dues.set(member, own.set(key, (own.get(key) ?? 0n) + expectedPaisa(exchange, bargain, member)));
    }
  }
  return dues;
}

function fundsOf(exchange: Exchange, member: Member, dues: Map<string, bigint>) {
  return currencySchema.options.flatMap((currency) => {
    const paisa = fundsPaisa(exchange, member, currency);
    const own = [...dues].filter(([key]) => key.startsWith(currency)).sort(([a], [b]) => (a < b ? -1 : 1));
    if (currency !== TAKA && paisa === 0n && own.length === 0) return [];
    return {
      currency,
      balance: paisaToTaka(paisa),
      /** Received; negative for a pay-in. */
      due: own.map(([key, net]) => ({ date: key.slice(currency.length + 1), net: paisaToTaka(net) })),
      /** What it must pay in before today closes. */
      short: paisaToTaka(most(-paisa - (dues.get(`${currency} ${exchange.date}`) ?? 0n), 0n)),
    };
  });
}

function marginOf(exchange: Exchange, member: Member) {
  const { rules, totals } = exchange.securities;
  const exposurePaisa = totals.get(member)?.exposurePaisa ?? 0n;
  const [requiredPaisa, coverPaisa] = [margin.requiredPaisa(exchange, member), margin.coverPaisa(exchange, member)];
  const slabs = margin.marginSlabs(rules, exposurePaisa);
  return {
    exposure: paisaToTaka(exposurePaisa),
    slabs: slabs.map(({ percent, paisa, marginPaisa }) => ({
      percent,
      exposure: paisaToTaka(paisa),
      margin: paisaToTaka(marginPaisa),
    })),
    required: paisaToTaka(requiredPaisa),
    cash: paisaToTaka(margin.marginCashPaisa(exchange, member)),
    cover: paisaToTaka(coverPaisa),
    short: paisaToTaka(most(requiredPaisa - coverPaisa, 0n)),
    instruments: margin.instrumentsOf(exchange, member).map((instrument) => {
      const { valuePaisa, countedPaisa } = margin.worthOf(exchange, instrument);
      return {
        ...instrument,
        value: paisaToTaka(valuePaisa),
        counted: paisaToTaka(countedPaisa),
        verifyBy: margin.verifyBy(exchange, instrument),
      };
    }),
  };
}

/** With no member, every broker. */
export function tradersView(exchange: Exchange, { member: id }: { member: string | null }) {
  const { securities, members } = exchange;
  if (!securities.isOpen) return [];
  const dues = duesByMember(exchange);
  const brokers = byId(members.values()).filter(
    (member) => member.category !== "clearing-participant" && (id ?? member.id) === member.id,
  );
  return brokers.map((member) => {
    const trader = traderOf(exchange, member);
    const { boughtPaisa = 0n, soldPaisa = 0n } = securities.totals.get(member) ?? {};
    const owed = (currency: Parameters<typeof fundsPaisa>[2]) =>
      paisaToTaka(most(-fundsPaisa(exchange, member, currency), 0n));
    return {
      ...trader,
      name: member.name,
      suspension: suspensionOf(trader),
      /** Its enrolment, or its clearing member's, stops it as well. */
      status: suspensionOf(trader) ?? (checkStanding(member) ? ("member-barred" as const) : ("trading" as const)),
      bought: paisaToTaka(boughtPaisa),
      sold: paisaToTaka(soldPaisa),
      netLimitUsed: paisaToTaka(netLimitUsePaisa(exchange, member, trader.netLimit?.basis ?? "net")),
      funds: fundsOf(exchange, member, dues.get(member) ?? new Map<string, bigint>()),
      margin: marginOf(exchange, member),
      refunds: securities.register.all("refund", (refund) => refund.member === member.id),
      demands: demandsOn(exchange, member).map((demand) => ({ ...demand, outstanding: owed(demand.currency) })),
    };
  });
}

export function shortfallsView(exchange: Exchange, { member }: { member: string | null }) {
  const own = [...shortfalls(exchange)].filter(([{ account }]) => (member ?? account.member.id) === account.member.id);
  return own.map(([{ account, security }, lots]) => ({
    ...{ account: account.id, accountName: account.name, member: account.member.id, memberName: account.member.name },
    ...{ symbol: security.symbol, currency: security.terms.currency, lots },
    buyInPrice: security.main.day.scale.toPrice(buyInTicks(security)),
  }));
}
