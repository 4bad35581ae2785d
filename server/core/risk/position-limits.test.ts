import { describe, expect, test } from "vitest";
import { certainMarket } from "../testing/option-market";
import { alertsIn, marginTerms, reason, RiskMarket } from "../testing/risk-market";
import { order } from "../testing/test-market";

const JAN = { symbol: "JAN", expiryDate: "2027-01-28" };

function limited(contract, listed = [JAN]) {
  const settings = { memberPositionLimits: true };
  const market = new RiskMarket({ contract: { clientLimitLots: 30, ...contract }, listed, settings });
  market.do(hedge("bela", 1000));
  return market;
}

const hedge = (account, lots, until = "2027-12-30") => ({
  type: "risk.grant-hedge-limit",
  account,
  commodity: "GOLD",
  lots,
  until,
  reason,
});
const club = (...accounts) => ({ type: "risk.club", name: "Family", accounts, reason });

/** The most lots that the account may order, and the limit that stops one more. */
function room(market, account, side, symbol = "GOLD") {
  const price = symbol.startsWith("C") || symbol.startsWith("P") ? "20" : "1000";
  for (let lots = 1; ; lots++) {
    const { member, ticket } = order(account, side, lots, price, { symbol });
    const { refusal } = market.view("ticketPreview", { member, userId: "tester", ticket });
    if (refusal) return `${lots - 1} by ${refusal.holder} ${refusal.scope}`;
  }
}

describe("a client in a non-agricultural commodity", () => {
  test("nets its expiries, and counts its open orders at their worst", () => {
    const market = limited();
    market.hold("amin", -20, "JAN");
    market.do(order("amin", "buy", 5, "990"));
    expect(room(market, "amin", "buy")).toBe("45 by client futures");
    expect(room(market, "amin", "sell")).toBe("10 by client futures");
  });

  test("has 5% of longs and shorts together, if that is more", () => {
    const market = limited({ memberLimitLots: 1000 });
    market.do(hedge("asha", 1000));
    market.hold("asha", 410);
    expect(room(market, "amin", "buy")).toBe("41 by client futures");
  });

  test("counts a variant by its size", () => {
    const market = limited({}, [{ symbol: "MINI", contractSize: "0.1", clientLimitLots: 300 }]);
    market.hold("amin", 25);
    expect(room(market, "amin", "buy", "MINI")).toBe("50 by client futures");
  });
});

test("a client in a farm commodity adds longs and shorts, and has a third for the near month", () => {
  const market = limited({ category: "agri", clientLimitLots: 32 });
  expect(room(market, "amin", "buy", "JAN")).toBe("10 by client near-month");
  market.hold("amin", -25);
  expect(room(market, "amin", "buy", "JAN")).toBe("7 by client futures");
});

describe("a broker", () => {
  test("has ten times a client's limit, on the larger of its clients' longs and shorts", () => {
    const market = limited();
    for (const account of ["amin", "asha"]) market.do(hedge(account, 1000));
    market.hold("amin", 200);
    market.hold("asha", -50);
    expect(room(market, "amin", "buy")).toBe("100 by broker futures");
    expect(room(market, "asha", "sell")).toBe("250 by broker futures");
  });

  test.each([
    ["non-agri", "40 by broker futures"],
    ["agri", "30 by broker futures"],
  ])("in a %s commodity has its share of the market, if that is more", (category, most) => {
    const market = limited({ category, clientLimitLots: 100, memberLimitLots: 100 });
    market.addBroker("C");
    market.hold("C", 100);
    market.do({
      type: "contract.amend",
      spec: { ...market.exchange.contracts.get("GOLD").spec, memberLimitLots: 5 },
      reason,
    });
    expect(room(market, "amin", "buy")).toBe(most);
  });

  test("has a third for a farm commodity's near month", () => {
    const market = limited({ category: "agri", memberLimitLots: 36 });
    market.hold("asha", 8, "JAN");
    expect(room(market, "amin", "buy", "JAN")).toBe("4 by broker near-month");
  });
});

describe("options", () => {
  test("have twice the limit, apart from futures, with a put counted against a call", () => {
    const market = certainMarket(["C900", "P1100"], { contract: { clientLimitLots: 30 } });
    market.hold("amin", 30);
    expect(room(market, "amin", "buy", "C900")).toBe("60 by client options");
    market.hold("amin", 10, "P1100");
    expect(room(market, "amin", "buy", "C900")).toBe("70 by client options");
  });

  test("count by their delta", () => {
    const market = certainMarket(["C1000"], {
      contract: { clientLimitLots: 30 },
      fields: { expiryDate: "2027-03-24" },
    });
    market.at("17:00:00");
    market.do(marginTerms({ volatilityFloorPercent: "20" }));
    // The delta is N(0.0447) = 0.5178, and 60 ÷ 0.5178 = 115.9.
    expect(room(market, "amin", "buy", "C1000")).toBe("115 by client options");
  });
});

test("an owner's accounts at all brokers share one limit, and so do owners while they are clubbed", () => {
  const market = limited();
  market.addBroker("C", "amin");
  market.hold("C", 10);
  market.hold("asha", 5);
  expect(room(market, "amin", "buy")).toBe("20 by client futures");
  expect(market.refusalOf(club("amin", "C"))).toEqual({ code: "one-owner" });
  const [{ clubId }] = market.do(club("asha", "C"));
  expect(market.refusalOf(club("amin", "bela"))).toEqual({ code: "already-clubbed", name: "Family" });
  expect(room(market, "amin", "buy")).toBe("15 by client futures");
  market.do({ type: "risk.dissolve-club", clubId, reason });
  expect(room(market, "amin", "buy")).toBe("20 by client futures");
});

test("a hedge limit is its holder's alone, is not for the near month, and ends on its date", () => {
  const market = limited({ category: "agri" });
  market.do(hedge("amin", 20, "2027-01-10"));
  market.do(club("amin", "asha"));
  expect(room(market, "amin", "buy")).toBe("50 by client futures");
  expect(room(market, "asha", "buy")).toBe("30 by client futures");
  expect(room(market, "amin", "buy", "JAN")).toBe("10 by client near-month");
  market.nextDay();
  expect(room(market, "amin", "buy")).toBe("30 by client futures");
});

describe("a breach that no order made", () => {
  test("may be reduced but not raised, and is recorded at the end of the day", () => {
    const market = limited();
    for (const account of ["amin", "asha"]) market.hold(account, 20);
    market.do(club("amin", "asha"));
    expect(room(market, "amin", "buy")).toBe("0 by client futures");
    market.hold("amin", -4);
    const breach = { lots: 36, limitLots: 30, nearMonth: false, options: false };
    expect(alertsIn(market.closeDay(), "position-limit")).toMatchObject([
      { account: "amin", ...breach },
      { account: "asha", ...breach },
    ]);
  });

  test("is recorded when only a smaller variant has a limit", () => {
    const market = limited({ clientLimitLots: null }, [{ symbol: "MINI", contractSize: "0.1", clientLimitLots: 100 }]);
    market.hold("amin", 11);
    expect(alertsIn(market.closeDay(), "position-limit")).toMatchObject([
      { account: "amin", lots: 110, limitLots: 100 },
    ]);
  });
});

test("a large exchange lists the clients who near a limit, and any other that is searched for", () => {
  const market = limited({ clientLimitLots: 300 });
  market.hold("amin", 31);
  market.hold("asha", 2);
  const listed = (search) =>
    market
      .view("limitStandings", { member: null, search, skip: 0, take: 50 })
      .rows.flatMap(({ accounts }) => accounts.map(({ id }) => id));
  expect(listed("")).toEqual(expect.arrayContaining(["amin", "asha"]));
  for (let client = 0; client < 2000; client++) {
    const id = `idle-${client}`;
    market.do({ type: "account.open", opening: { id, member: "A", name: id, kind: "client", ucc: id } });
  }
  expect(listed("")).toContain("amin");
  expect(listed("")).not.toContain("asha");
  expect(listed("asha")).toEqual(["asha"]);
});

test("clubbed brokers share one broker's limit, before an order and at the close", () => {
  const market = limited({ clientLimitLots: 1000, memberLimitLots: 40 });
  market.addBroker("C");
  market.hold("C", 25);
  market.hold("asha", 10);
  expect(room(market, "amin", "buy")).toBe("30 by broker futures");
  expect(market.refusalOf({ ...club("amin", "asha"), brokers: true })).toEqual({ code: "one-broker" });
  const [{ clubId }] = market.do({ ...club("asha", "C"), brokers: true });
  expect(room(market, "amin", "buy")).toBe("5 by broker futures");
  market.do({ type: "risk.dissolve-club", clubId, reason });
  market.addBroker("D");
  market.hold("amin", 10, "GOLD", "D");
  market.do({ ...club("asha", "C"), brokers: true });
  const breaches = alertsIn(market.closeDay(), "position-limit");
  expect(breaches.map(({ member, lots }) => [member, lots])).toEqual([
    ["A", 45],
    ["C", 45],
  ]);
});
