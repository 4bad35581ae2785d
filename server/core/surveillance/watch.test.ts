import { describe, expect, test } from "vitest";
import { SECOND_MS } from "../formats/time";
import { cashMovement, opening, order, session, TestMarket } from "../testing/test-market";
import { blankTape } from "./tape";
import { DEFAULT_THRESHOLDS, THRESHOLDS_OF, thresholdNameSchema, thresholdsSchema } from "./thresholds.schema";
import { Ties } from "./ties";
import { watch } from "./watch";

/** The test market with a journal, more clients, and a usual trade of two lots. */
class Watched extends TestMarket {
  constructor(options) {
    super(options);
    for (const [id, kind] of [["cora"], ["dina"], ["desk", "proprietary"]]) {
      this.do(opening(id, "A", id, kind));
      this.do(cashMovement("A", id, "deposit", "1000000"));
    }
    this.do(session("regular"));
    const { basePrice } = this.exchange.contracts.get("GOLD").spec;
    for (let trade = 0; trade < 20; trade++) {
      this.place("dina", "sell", 2, basePrice);
      this.wait(70);
      this.place("bela", "buy", 2, basePrice);
    }
  }

  try(command) {
    const { date, now: at } = this.exchange;
    const outcome = super.try(command);
    this.entries ??= [];
    if (outcome.ok) this.entries.push({ seq: this.entries.length + 1, at, date, command, events: outcome.events });
    return outcome;
  }

  wait(seconds) {
    this.do({ type: "clock.advance", to: this.exchange.now + seconds * SECOND_MS });
  }

  place(account, side, lots, price, terms) {
    const member = this.exchange.accounts.get(account).member.id;
    const [{ orderId }] = this.do({ ...order(account, side, lots, String(price), terms), member });
    return { orderId, member, seq: this.entries.length };
  }

  cancel({ orderId, member }) {
    this.do({ type: "order.cancel", member, orderId });
    return this.entries.length;
  }

  cross(seller, buyer, lots, price) {
    this.place(seller, "sell", lots, price);
    this.wait(2);
    this.place(buyer, "buy", lots, price);
  }

  found({ linked = [], ...thresholds } = {}) {
    this.wait(10);
    const particulars = linked.map((id) => ({ kind: "account", id, by: "phone", value: "1" }));
    const ties = new Ties({ particulars, ownAccounts: [{ id: "desk", member: "A" }], names: [] });
    return watch(blankTape(), this.entries, { ...DEFAULT_THRESHOLDS, ...thresholds }, ties);
  }
}

describe("spoofing", () => {
  function baited(prices, shower = "amin") {
    const market = new Watched();
    const meant = market.place("amin", "sell", 3, 1002);
    const shown = prices.map((price) => market.place(shower, "buy", 60 / prices.length, price));
    market.wait(4);
    market.place("bela", "buy", 3, 1002);
    market.wait(1);
    return { market, meant, shown };
  }

  test("is found with its orders, its trade and the stretch of the journal that shows it", () => {
    const { market, meant, shown } = baited([999]);
    const toSeq = market.cancel(shown[0]);
    expect(market.found()).toMatchObject([
      {
        pattern: "spoofing",
        severity: "high",
        accounts: ["amin"],
        fromSeq: meant.seq,
        toSeq,
        orderIds: [meant.orderId, shown[0].orderId],
        tradeIds: [21],
        figures: {
          side: "buy",
          shownLots: 60,
          price: "999",
          depthPercent: 100,
          tradedLots: 3,
          tradedPrice: "1002",
          seconds: 5,
          filledLots: 0,
        },
      },
    ]);
    expect(market.found({ off: ["spoofing"] })).toEqual([]);
    expect(market.found({ baitTimes: 31 })).toEqual([]);
  });

  test("over several prices is layering, and ends with its last layer", () => {
    const { market, shown } = baited([999, 998, 997, 996]);
    const toSeq = shown.map((layer) => market.cancel(layer)).at(-1);
    expect(market.found()).toMatchObject([{ pattern: "layering", toSeq, figures: { levels: 4, price: "999" } }]);
  });

  test("through two accounts needs them to be linked", () => {
    const { market, shown } = baited([999], "cora");
    market.cancel(shown[0]);
    expect(market.found()).toEqual([]);
    expect(market.found({ linked: ["amin", "cora"] })).toMatchObject([{ accounts: ["amin", "cora"] }]);
  });

  test.each([
    ["replaced", (market) => market.place("amin", "buy", 50, 998), false],
    ["left to stand", (market) => market.wait(300), true],
    ["largely filled", (market) => market.place("dina", "sell", 30, 999), true],
  ])("is not an order that is %s", (_, act, first) => {
    const { market, shown } = baited([999]);
    if (first) act(market);
    market.cancel(shown[0]);
    if (!first) act(market);
    expect(market.found()).toEqual([]);
  });
});

describe("arranged trades", () => {
  test.each(["1000", "-1000"])("between linked accounts are wash trades, at a price of %s", (basePrice) => {
    const market = new Watched({ contract: { basePrice } });
    market.cross("amin", "asha", 1, basePrice);
    expect(market.found()).toEqual([]);
    expect(market.found({ linked: ["amin", "asha"] })).toMatchObject([
      {
        pattern: "wash-trade",
        tradeIds: [21],
        figures: { buyerAccount: "asha", price: basePrice, valueAmount: "1000.00", link: "phone", seconds: 2 },
      },
    ]);
  });

  test("entered far apart are wash trades once they are a habit", () => {
    const market = new Watched();
    const found = [1, 2, 3].map(() => {
      market.place("amin", "sell", 4, 1000);
      market.wait(600);
      market.place("asha", "buy", 4, 1000);
      return market.found({ linked: ["amin", "asha"] });
    });
    expect(found).toMatchObject([[], [], [{ tradeIds: [21, 22, 23], figures: { meetings: 3 } }]]);
  });

  test("are not what the exchange does off the book, though that moves positions", () => {
    const market = new Watched();
    market.cross("amin", "asha", 600, 1000);
    market.entries.at(-1).events.find(({ type }) => type === "trade").board = "tear-up";
    market.do(session("closing-price"));
    expect(market.found({ linked: ["amin", "asha"] })).toEqual([]);
    expect(market.found().map(({ pattern, accounts, figures }) => [pattern, ...accounts, figures.lots])).toEqual([
      ["concentration", "amin", 600],
      ["concentration", "asha", 600],
    ]);
  });

  test("that come back at another price move the difference", () => {
    const market = new Watched();
    market.cross("amin", "cora", 300, 990);
    market.cross("cora", "amin", 300, 1010);
    const figures = {
      gainerAccount: "cora",
      loserAccount: "amin",
      buyPrice: "990",
      sellPrice: "1010",
      movedAmount: "6000.00",
    };
    expect(market.found()).toMatchObject([{ pattern: "reversal", figures }]);
    expect(market.found({ reversalTaka: 6001 })).toEqual([]);
  });

  test("make a ring in whatever order they are done, and not before it closes", () => {
    const market = new Watched();
    market.cross("asha", "cora", 20, 1000);
    market.cross("amin", "asha", 21, 1000);
    expect(market.found()).toEqual([]);
    market.cross("cora", "amin", 19, 1000);
    expect(market.found()).toMatchObject([
      {
        pattern: "circular-trading",
        accounts: ["amin", "asha", "cora"],
        tradeIds: [21, 22, 23],
        figures: { valueAmount: "60000.00" },
      },
    ]);
  });
});

test.each([
  [
    "its own client",
    "amin",
    [
      {
        pattern: "front-running",
        accounts: ["desk"],
        figures: { clientAccount: "amin", outcome: "gain", resultAmount: "20.00" },
      },
    ],
  ],
  ["another broker's", "bela", []],
])("a desk that deals ahead of %s", (_, client, found) => {
  const market = new Watched();
  market.place("dina", "sell", 10, 1000);
  market.place("dina", "sell", 30, 1001);
  market.wait(100);
  market.place("desk", "buy", 10, 1000);
  market.wait(20);
  market.place(client, "buy", 50, 1002);
  market.place("desk", "sell", 10, 1002);
  expect(market.found()).toMatchObject(found);
});

test("a holding is flagged once, and again only when its share has grown", () => {
  const market = new Watched();
  market.cross("amin", "asha", 300, 1000);
  market.cross("dina", "bela", 500, 1000);
  for (const lots of [1, 1, 200]) {
    market.do(session("regular"));
    market.cross("dina", "asha", lots, 1000);
    market.closeDay();
  }
  const hers = market.found().filter(({ pattern, accounts }) => pattern === "concentration" && accounts[0] === "asha");
  expect(hers.map(({ date, figures }) => [date, figures.sharePercent])).toEqual([
    ["2027-01-10", 36],
    ["2027-01-12", 48],
  ]);
});

test("what is remembered does not grow with the orders and trades that have been read", () => {
  const market = new Watched();
  const tape = blankTape();
  const ties = new Ties({ particulars: [], ownAccounts: [], names: [] });
  for (let trade = 0; trade < 2050; trade++)
    market.trade(...(trade % 2 ? ["amin", "bela"] : ["bela", "amin"]), 1, "1000");
  watch(tape, market.entries, DEFAULT_THRESHOLDS, ties);
  const { day, dealers } = tape.contracts.get("GOLD");
  const {
    fills,
    day: { messages },
  } = dealers.get("amin");
  expect([
    day.prints.length < 2000,
    day.matched.length < 400,
    fills.length < 400,
    messages.length < 1000,
  ]).not.toContain(false);
  expect(tape.orders.size).toBe(0);
});

test("thresholds are checked, and each belongs to a pattern", () => {
  for (const wrong of [
    { baitSeconds: 0 },
    { ringAccounts: 3.5 },
    { pollFavoured: 7 },
    { off: ["other"] },
    { other: 1 },
  ]) {
    expect(thresholdsSchema.safeParse(wrong).success).toBe(false);
  }
  expect(new Set(Object.values(THRESHOLDS_OF).flat())).toEqual(new Set(thresholdNameSchema.options));
});
