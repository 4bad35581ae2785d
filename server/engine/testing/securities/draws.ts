// Random commands for the securities market, each drawn with an eye on the state so that most are accepted.
import { addDays } from "@/server/core/formats/time";
import { accruedPaisa } from "@/server/core/securities/debt";
import { Calendar } from "@/server/core/calendar/calendar";
import { paisaToTaka } from "@/server/core/formats/money";
import { ordersOf } from "@/server/core/testing/snapshot";
import { ACCOUNTS, drawRules, investor, MEMBERS, securities, SECURITIES } from "./market";

const reference = "Drawn";
const SESSIONS = [
  "pre-trading",
  "opening-auction",
  "open-price",
  "regular",
  "closing-price",
  "closing-trade",
  "post-close",
];
const BOARDS = { book: 20, spot: 1, "odd-lot": 2, "bulk-lot": 2, "big-lot": 1, tom: 2, crossing: 2 };
const brokerOf = (account) => ACCOUNTS.find(({ id }) => id === account).member;
const termsOf = (symbol) => SECURITIES.find((terms) => terms.symbol === symbol);
const other = (side) => (side === "buy" ? "sell" : "buy");
const place = (account, ticket) => ({
  type: "order.place",
  member: brokerOf(account),
  ticket: { account, type: "limit", tif: "day", ...ticket },
});

/** Each method gives a command, or nothing if the state has no room for one. */
class Draws {
  constructor(dice, state) {
    Object.assign(this, { dice, state, ...state.securities });
    this.rules = this.records.market[0].rules;
    this.security = dice.pick([...this.listed, this.listed[0], this.listed[0]]);
    this.symbol = this.security.symbol;
    ({ id: this.account, member: this.member } = dice.pick(ACCOUNTS));
    this.side = dice.pick(["buy", "sell"]);
    this.lots = dice.between(1, 6) * 5;
    this.orders = this.listed.flatMap(({ boards }) => boards.flatMap(ordersOf));
  }

  price(reach = 3) {
    const [{ lastTicks, baseTicks }] = this.security.boards;
    return String(Math.max((lastTicks ?? baseTicks) + this.dice.between(-reach, reach), 1) * termsOf(this.symbol).tick);
  }

  order() {
    const { dice, side, rules } = this;
    const name = dice.weighted(BOARDS);
    const { symbol, board } = this.security.boards.find((each) => each.board === name) ?? this.security.boards[0];
    const ticket = {
      symbol,
      side,
      lots: board === "odd-lot" ? dice.between(1, 2) : board === "book" ? this.lots : 15,
      price: this.price(),
    };
    if (board === "crossing") {
      const settleOn = termsOf(this.symbol).debt ? this.state.nextDate : undefined;
      return place(this.account, { ...ticket, securities: { contra: dice.pick(MEMBERS), settleOn } });
    }
    if (board !== "book")
      return place(this.account, { ...ticket, securities: { direct: board === "bulk-lot" && dice.percent(30) } });
    const unpriced = {
      price: undefined,
      securities: rules.marketProtection === null ? { protection: "2" } : undefined,
    };
    const kinds = {
      limit: { tif: dice.pick(["day", "day", "gtc", "ioc", "fok"]) },
      iceberg: { lots: 30, disclosedLots: 5, tif: "gtc" },
      market: { type: "market", tif: dice.pick(["day", "ioc"]), ...unpriced },
      stop: { type: "stop", trigger: this.price(), ...unpriced },
      close: { type: "at-close", price: undefined },
      short: { side: "sell", lots: this.lots * 5, securities: { short: true } },
    };
    return place(this.account, {
      ...ticket,
      ...kinds[dice.weighted({ limit: 10, iceberg: 2, market: 2, stop: 2, close: 1, short: 2 })],
    });
  }

  /** The other side of an order that waits for its exact match. */
  meet() {
    const order = this.dice.pick(this.orders.filter(({ symbol }) => /\.(ODD|BULK|BIG|CROSS|SPOT|TOM)$/.test(symbol)));
    if (!order) return;
    const { symbol, side, openLots: lots, priceTicks, contra, settleOn, direct, member } = order;
    const { id } = this.dice.pick(ACCOUNTS.filter((account) => !contra || account.member === contra));
    const price = String(priceTicks * termsOf(symbol.split(".")[0]).tick);
    return place(id, {
      symbol,
      side: other(side),
      lots,
      price,
      securities: { contra: contra && member, settleOn, direct },
    });
  }

  change() {
    const { dice } = this;
    const order = dice.pick(this.orders);
    if (!order) return;
    const { id: orderId, member } = order;
    if (dice.percent(40)) return { type: "order.cancel", member, orderId };
    return {
      type: "order.amend",
      member,
      amendment: { orderId, ...(dice.percent(50) ? { price: this.price() } : { lots: this.lots }) },
    };
  }

  advance() {
    const [{ session }] = this.listed[0].boards;
    if (session === "regular" && this.dice.percent(75)) return;
    if (session === "opening-auction" && this.dice.percent(50)) return;
    const to = SESSIONS[SESSIONS.indexOf(session) + 1];
    return to ? { type: "session.advance", symbol: null, to } : { type: "day.close", date: this.state.date };
  }

  clock = () => ({ type: "clock.advance", to: this.state.now + this.dice.between(1, 40) * 60_000 });

  halt() {
    const halted = this.records.listing.find(({ haltReason, status }) => haltReason && status === "live");
    return halted
      ? { type: "market.resume", symbol: halted.id }
      : { type: "market.halt", symbol: this.symbol, reason: reference };
  }

  reconcile() {
    const { account, symbol } = this;
    const from = this.security.holdings.find((holding) => holding.account === account)?.heldLots ?? 0;
    return securities("reconcile", {
      reference,
      differences: [{ account, symbol, from, to: this.dice.pick([0, 0, 100]) }],
    });
  }

  call() {
    const { dice, symbol, account, member, side, lots } = this;
    const about = { symbol, account, side, lots, price: this.price() };
    if (dice.percent(50)) return securities("open-auction", { ...about, bandPercent: "5", minutes: 60 });
    const consortium = dice.percent(50) ? ["a1", "a3"].map((id) => ({ account: id, lots: 15 })) : null;
    return securities("notify-block", {
      ...about,
      member,
      lots: 30,
      consortium,
      shortlist: null,
      ...(consortium && { member: "A", account: "ao" }),
    });
  }

  answer() {
    const call = this.dice.pick(this.records.call);
    if (!call) return;
    const { board, side, price, status } = call;
    const ticket = {
      symbol: `${call.symbol}.${{ auction: "AUCTION", block: "AON", "buy-in": "BUYIN" }[board]}`,
      price,
    };
    if (status === "notified") return place(call.account, { ...ticket, side, lots: call.lots });
    return place(this.account, { ...ticket, side: other(side), lots: board === "block" ? call.lots : this.lots });
  }

  buyIn() {
    const to = { initiation: "call", call: "done" }[this.records.market[0].buyInStage] ?? "initiation";
    return securities("advance-buy-in", { to });
  }

  cancelTrade() {
    const { dice } = this;
    const request = dice.pick(this.records.cancellation);
    const answering = request && [request.buyer, request.seller].map(brokerOf).find((id) => id !== request.askedBy);
    if (request?.status === "asked")
      return securities("answer-cancellation", { member: answering, tradeId: request.id, agree: dice.percent(80) });
    if (request) return securities("cancel-trade", { tradeId: request.id, ground: "agreement", reason: reference });
    const { tradeId, buyer } = (dice.percent(70) ? this.bargains.at(-1) : dice.pick(this.bargains)) ?? {};
    if (!tradeId) return;
    if (dice.percent(50))
      return securities("ask-cancellation", { member: brokerOf(buyer), tradeId, reason: reference });
    return securities("cancel-trade", {
      tradeId,
      ground: dice.pick(["surveillance", "not-qualified", "custodian"]),
      reason: reference,
    });
  }

  money() {
    const { dice, member, account } = this;
    const [demand] = this.records.demand;
    const movement = {
      currency: dice.pick(["BDT", "USD"]),
      direction: dice.pick(["deposit", "withdrawal"]),
      amount: "700.35",
      reference,
    };
    if (demand)
      return securities("move-funds", {
        member: demand.member,
        currency: demand.currency,
        direction: "deposit",
        amount: "6000",
        reference,
      });
    return dice.percent(50)
      ? securities("move-funds", { member, ...movement })
      : securities("move-client-money", { member, account, ...movement });
  }

  margin() {
    const { dice, member, symbol, lots } = this;
    const [instrument, refund] = [dice.pick(this.records.instrument), dice.pick(this.records.refund)];
    const pledged = this.records.instrument.find((held) => held.member === this.records.demand[0]?.member);
    if (pledged) return securities("realise", { id: pledged.id, proceeds: "450", costs: "7" });
    return dice.pick([
      securities("deposit-margin", { member, amount: "2000", reference }),
      securities("pledge", {
        member: "C",
        reference,
        pledge: { kind: "draft", issuer: "Bank", value: "500", expiresOn: null },
      }),
      securities("pledge", {
        member,
        reference,
        pledge: { kind: "listed", account: `${member.toLowerCase()}o`, symbol, lots },
      }),
      instrument && securities("ask-refund", { member: instrument.member, instrument: instrument.id }),
      securities("ask-refund", { member, amount: "1000" }),
      refund && securities("decide-refund", { id: refund.id, refund: dice.percent(80) }),
      securities("set-net-limit", { member, limit: dice.percent(20) ? { basis: "net", amount: "3000" } : null }),
    ]);
  }

  loan() {
    const { dice, member, account, symbol, lots } = this;
    const loan = dice.percent(60) && dice.pick(this.records.loan);
    if (loan) return securities("return-loan", { member: brokerOf(loan.borrower), id: loan.id, lots: loan.lots });
    return securities("lend", {
      member,
      account,
      symbol,
      lots,
      borrower: dice.pick(ACCOUNTS).id,
      returnBy: "2030-01-01",
      reference,
    });
  }

  deal() {
    const { dice, state, lots } = this;
    const repo = dice.percent(60) && dice.pick(this.records.repo);
    const calendar = new Calendar(state.settings.weekend);
    const later = (date) => calendar.addTradingDays(date, dice.between(1, 2));
    const loan = (from) => ({
      purchasePrice: "900",
      ratePercent: "7",
      repurchasePrice: "901",
      repurchaseOn: later(from),
    });
    const [account, counterparty] = repo
      ? [repo.lender, repo.borrower]
      : dice.pick([
          ["ao", "bo"],
          ["a3", "a2"],
          ["co", "ao"],
        ]);
    const settleOn = dice.pick([state.date, state.nextDate]);
    const accrued = accruedPaisa(termsOf("PERP").debt, calendar.addTradingDays(state.date, 2), lots);
    const settlementValue = paisaToTaka(BigInt(lots * 10000) + accrued);
    const agreed = this.records.agreement.some(({ id }) => id === [account, counterparty].sort().join(" "));
    const deals = repo
      ? [
          {
            kind: "substitution",
            repo: repo.id,
            effectiveOn: settleOn,
            returned: repo.collateral[0],
            given: { symbol: "PERP", lots },
            document: reference,
          },
          { kind: "roll-over", repo: repo.id, ...loan(repo.repurchaseOn), additional: [{ symbol: "BOND", lots: 5 }] },
        ]
      : [
          agreed
            ? {
                kind: "repo",
                lender: account,
                settleOn,
                ...loan(settleOn),
                collateral: [{ symbol: dice.pick(["BOND", "BILL"]), lots }],
              }
            : { kind: "agreement", signedOn: addDays(state.date, -1) },
          { kind: "perpetual", buyer: account, symbol: "PERP", price: "100", lots, settlementValue, yield: "9.35" },
        ];
    return { account, other: counterparty, reference, deal: dice.pick(deals) };
  }

  otc() {
    const { dice } = this;
    const [waiting] = this.records["otc-entry"];
    const due = this.records.repo.find(({ repurchaseOn }) => repurchaseOn === this.state.date);
    if (due && dice.percent(15))
      return securities("declare-repo-default", { member: brokerOf(due.lender), id: due.id });
    if (waiting && dice.percent(10)) return securities("withdraw-otc", { member: waiting.member, id: waiting.id });
    const entry = waiting
      ? {
          account: waiting.other,
          other: waiting.account,
          reference,
          deal: dice.percent(90) ? waiting.deal : this.deal().deal,
        }
      : this.deal();
    return securities("enter-otc", { member: brokerOf(entry.account), ...entry });
  }

  rare() {
    const { dice, symbol } = this;
    const { terms } = this.records.listing.find(({ id }) => id === symbol);
    return dice.pick([
      drawRules(dice),
      investor({ ...dice.pick(ACCOUNTS), foreign: dice.percent(40) }),
      securities("amend", { terms: { ...terms, issuedLots: dice.pick([900, 2000, 2500]) }, reason: reference }),
      symbol === "SHIP" ? securities("delist", { symbol, reason: reference }) : undefined,
    ]);
  }
}

const WEIGHTS = {
  ...{ order: 60, meet: 8, change: 8, advance: 12, clock: 3, halt: 1, reconcile: 3, call: 2, answer: 9, buyIn: 3 },
  ...{ cancelTrade: 3, money: 4, margin: 5, loan: 2, otc: 12, rare: 1 },
};

export function drawSecuritiesCommand(dice, state) {
  const [{ session }] = state.securities.listed[0].boards;
  const idle = session !== "regular" && session !== "opening-auction" && dice.percent(50);
  return new Draws(dice, state)[idle ? "advance" : dice.weighted(WEIGHTS)]() ?? drawSecuritiesCommand(dice, state);
}
