// The demo's securities market: its opening, a few days of trading, and something waiting on each board.
import { assert } from "@/server/core/assert";
import type { OrderCommand } from "@/server/core/commands";
import { Exact } from "@/server/core/formats/decimals";
import type { Side } from "@/server/core/matching/book";
import type { Ticket } from "@/server/core/matching/order.schema";
import type { Deal } from "@/server/core/securities/otc/otc.schema";
import { qualificationSchema } from "@/server/core/securities/records.schema";
import type { ContractQuote } from "@/server/core/views/market";
import { CRORE } from "./collateral";
import type { Floor } from "./floor";
import { BROKERS, CLIENTS, PROPRIETARY_ACCOUNTS, USERS } from "./participants";
import type { Random } from "./random";
import { DEMO_RULES, demoSecurities } from "./securities-listings";

const reference = "Opening balance";
const ACCOUNTS = [...CLIENTS, ...PROPRIETARY_ACCOUNTS];
const memberOf = (account: string) => ACCOUNTS.find(({ id }) => id === account)?.member ?? "";

/** At each broker, the first client may borrow, the second is a qualified investor, and the third a foreign one. */
const isForeign = (account: string) => account.endsWith("C3");
const isQualified = (account: string) => /(C2|C3|OWN)$/.test(account);

const [SHORT_SELLER, SHORT_BUYER] = ["001-304-C1", "001-102-C4"];

/** The brokers whose dealers one can sign in as are left alone, so that their order books hold only one's own. */
const TRADING = CLIENTS.filter((client) => !USERS.some((user) => user.member === client.member))
  .map(({ id }) => id)
  .filter((id) => id !== SHORT_SELLER && id !== SHORT_BUYER);

function mayHold(
  account: string,
  { currency, debt }: Pick<NonNullable<ContractQuote["security"]>, "currency" | "debt">,
): boolean {
  if (currency !== "BDT") return isForeign(account);
  return debt?.baselIII || debt?.maturityDate === null ? isQualified(account) : true;
}

export async function openSecurities(floor: Floor, today: string): Promise<void> {
  const securities = demoSecurities(today);
  await floor.arrange({
    type: "securities.set-rules",
    rules: DEMO_RULES,
    reason: "Every share and bond listed here is fictitious.",
  });
  const sent = securities.map((terms) => floor.arrange({ type: "securities.list", terms }));
  for (const [place, { id: account, member }] of ACCOUNTS.entries()) {
    const foreign = isForeign(account);
    const qualified = isQualified(account)
      ? qualificationSchema.options.filter((each) => foreign || each !== "foreign-currency")
      : [];
    const investor = {
      depositoryId: `1201000000${100_000 + place}`,
      foreign,
      government: false,
      borrows: account.endsWith("C1"),
      qualified,
    };
    const money = { member, account, direction: "deposit", reference } as const;
    sent.push(floor.arrange({ type: "securities.set-investor", member, account, investor }));
    sent.push(
      floor.arrange({ type: "securities.move-client-money", ...money, currency: "BDT", amount: String(5 * CRORE) }),
    );
    if (foreign)
      sent.push(floor.arrange({ type: "securities.move-client-money", ...money, currency: "USD", amount: "200000" }));
  }
  for (const { id: member } of BROKERS) {
    const money = { member, direction: "deposit", reference } as const;
    sent.push(floor.arrange({ type: "securities.move-funds", ...money, currency: "BDT", amount: String(50 * CRORE) }));
    sent.push(floor.arrange({ type: "securities.move-funds", ...money, currency: "USD", amount: "1000000" }));
    sent.push(floor.arrange({ type: "securities.deposit-margin", member, amount: String(CRORE / 2), reference }));
    sent.push(
      floor.arrange({ type: "securities.set-net-limit", member, limit: { basis: "net", amount: String(40 * CRORE) } }),
    );
  }
  const differences = securities.flatMap((terms) =>
    ACCOUNTS.filter(({ id }) => mayHold(id, terms)).map(({ id: account }, place) => {
      // Two accounts have a stake in Alo Power that is large enough for a block.
      const stake = terms.symbol === "ALOPOWER" && ["001-101-C2", "001-103-C2"].includes(account) ? 600_000 : 0;
      return { account, symbol: terms.symbol, from: 0, to: stake + terms.issuedLots / 100 + (terms.debt ? 0 : place) };
    }),
  );
  sent.push(floor.arrange({ type: "securities.reconcile", reference, differences }));
  const guarantee = { kind: "guarantee", issuer: "Nodi Bank", value: String(CRORE), expiresOn: null } as const;
  sent.push(floor.arrange({ type: "securities.pledge", member: "101", pledge: guarantee, reference: "BG-2041" }));
  await Promise.all(sent);
}

function order(
  account: string,
  symbol: string,
  side: Side,
  lots: number,
  price: string,
  more: Partial<Ticket> = {},
): OrderCommand {
  return {
    type: "order.place",
    member: memberOf(account),
    ticket: { account, symbol, side, type: "limit", tif: "day", lots, price, ...more },
  };
}

const priceOff = ({ last, previousClose, tick }: ContractQuote, ticks: number) =>
  new Exact(tick)
    .times(ticks)
    .plus(last ?? previousClose)
    .toFixed();

/** Orders near the last price, of which some trade. */
export function drawSecuritiesOrders(quotes: ContractQuote[], random: Random, each: number): OrderCommand[] {
  return quotes.flatMap((quote) => {
    const { security, session, symbol } = quote;
    if (!security?.boards.includes("book") || session !== "regular") return [];
    const accounts = TRADING.filter((account) => mayHold(account, security));
    const drift = random.between(-1, 1);
    return Array.from({ length: Math.floor(each + random.next()) }, () => {
      const side = random.pick<Side>(["buy", "sell"]);
      const away = random.chance(0.5) ? 0 : random.between(1, 5);
      const price = priceOff(quote, drift + (side === "buy" ? -away : away));
      return order(random.pick(accounts), symbol, side, security.marketLot * random.between(3, 9), price);
    });
  });
}

async function quotesOn(floor: Floor): Promise<ContractQuote[]> {
  return (await floor.engine.read("market", undefined)).securities?.quotes ?? [];
}

async function pricesOn(floor: Floor): Promise<(symbol: string, ticks?: number) => string> {
  const quotes = await quotesOn(floor);
  return (symbol, ticks = 0) => {
    const quote = quotes.find((each) => each.symbol === symbol);
    assert(quote, "the demo lists it");
    return priceOff(quote, ticks);
  };
}

/** A client sells short more than it holds and does not borrow, which leaves something to buy in on the next day. */
export async function sellShort(floor: Floor): Promise<void> {
  const price = (await pricesOn(floor))("DHEUSHIP");
  await floor.trade(order(SHORT_BUYER, "DHEUSHIP", "buy", 202_000, price));
  await floor.trade(
    order(SHORT_SELLER, "DHEUSHIP", "sell", 202_000, price, { tif: "ioc", securities: { short: true } }),
  );
}

async function dealOverTheCounter(
  floor: Floor,
  [first, second]: [string, string],
  name: string,
  deal: Deal,
): Promise<void> {
  for (const [account, other] of [
    [first, second],
    [second, first],
  ] as const) {
    await floor.arrange({
      type: "securities.enter-otc",
      member: memberOf(account),
      account,
      other,
      reference: name,
      deal,
    });
  }
}

export async function stageBoards(floor: Floor, today: string, nextWeek: string): Promise<void> {
  const at = await pricesOn(floor);
  const standing = [
    order("001-102-C1", "PAHARTEA.SPOT", "sell", 500, at("PAHARTEA", 2)),
    order("001-103-C1", "NODIBANK.ODD", "sell", 35, at("NODIBANK", -2)),
    order("001-203-C1", "NODIBANK.BULK", "sell", 20_000, at("NODIBANK", -1)),
    order("001-301-C1", "NODIBANK.BIG", "sell", 5000, at("NODIBANK")),
    order("001-302-C1", "SHANKO-B.TOM", "sell", 200, at("SHANKO-B", 5)),
  ];
  await Promise.all(standing.map((command) => floor.trade(command)));
  const auction = {
    symbol: "PAHARTEA",
    account: "001-303-C1",
    side: "buy",
    lots: 1000,
    bandPercent: "5",
    minutes: 120,
  } as const;
  await floor.arrange({ type: "securities.open-auction", ...auction, price: at("PAHARTEA") });
  const block = {
    symbol: "ALOPOWER",
    account: "001-103-C2",
    side: "sell",
    lots: 500_000,
    price: at("ALOPOWER", 10),
  } as const;
  await floor.arrange({ type: "securities.notify-block", member: "103", ...block, consortium: null, shortlist: null });
  await floor.trade(order(block.account, "ALOPOWER.AON", "sell", block.lots, block.price));

  const clients: [string, string] = ["001-101-C2", "001-101-C3"];
  await dealOverTheCounter(floor, clients, "MRA-1", { kind: "agreement", signedOn: today });
  const loan = { purchasePrice: "9000000", ratePercent: "9.125", repurchaseOn: nextWeek, repurchasePrice: "9015750" };
  const collateral = [{ symbol: "SHANKO-B", lots: 2000 }];
  await dealOverTheCounter(floor, clients, "REPO-1", {
    kind: "repo",
    lender: clients[0],
    settleOn: today,
    ...loan,
    collateral,
  });
  const figures = await floor.engine.read("dealFigures", { symbol: "NODI-PERP.OTC", price: "96.25", lots: 400 });
  assert(figures?.yield, "a perpetual bond has a yield");
  const perpetual = {
    symbol: "NODI-PERP",
    price: figures.price,
    lots: 400,
    settlementValue: figures.value,
    yield: figures.yield,
  };
  await dealOverTheCounter(floor, ["001-102-C2", "001-203-C2"], "PERP-1", {
    kind: "perpetual",
    buyer: "001-102-C2",
    ...perpetual,
  });
}
