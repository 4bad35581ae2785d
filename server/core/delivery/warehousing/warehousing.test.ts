import { expect, test } from "vitest";
import { reason } from "../../testing/risk-market";
import { DEFAULT_DELIVERY_SETTINGS } from "../delivery-settings.schema";
import { application, cash, command, DeliveryMarket, STANDARD, warehouse } from "../testing/delivery-market";
import { slabPaisa } from "./cover";

const provider = "W1";
const movement = (...terms) => command("move-deposit", { provider, movement: cash(...terms) });
const release = (receipts, identity = "1") => command("release", { provider, receipts, identity, vehicle: "Truck" });

test.each([
  [250n, 5n],
  [300n, 9n],
  [500n, 15n],
  [600n, 24n],
])("goods of Tk %i crore need Tk %i crore", (goods, cover) => {
  const crore = 1_000_000_000n;
  expect(slabPaisa(DEFAULT_DELIVERY_SETTINGS, goods * crore)).toBe(cover * crore);
});

test.each([
  [{ warehouses: [warehouse("Dhaka", { distanceKm: 101 })] }, "too-far"],
  [{ paidUpCapital: "99999999" }, "provider-capital"],
  [{ netWorth: "74999999" }, "provider-net-worth"],
  [{ deposit: cash("security", "9999999") }, "deposit-needed"],
  [{ bin: "1" }, "already-accredited"],
])("an application with %j is refused as %s", (fields, code) => {
  expect(new DeliveryMarket().refusalOf(application({ bin: "9", ...fields })).code).toBe(code);
});

test("no goods are taken without cover, or past 33 times net worth", () => {
  const market = new DeliveryMarket({ standard: { lotQuantity: "100000" } });
  const allotment = market.request("amin", 33);
  expect(market.refusalOf(allotment)).toMatchObject({ code: "cover-short", amount: "98000000.00" });
  market.do(movement("financial", "98000000"));
  market.do(allotment);
  expect(market.refusalOf(market.request("amin", 1))).toMatchObject({ code: "past-net-worth", most: "3300000000.00" });
});

test("a lot that a count misses is paid for from the deposits, which have seven days to be topped up", () => {
  const market = new DeliveryMarket();
  const [lost, kept] = market.store("amin", 2);
  const found = [
    { receipt: lost, quantity: "0" },
    { receipt: kept, quantity: "100" },
  ];
  market.do(command("count", { provider, warehouse: "W1-1", countedBy: "Auditor", found }));
  expect(market.refusalOf(market.by("amin", "request-revalidation", { receipts: [lost] })).code).toBe(
    "receipt-missing",
  );
  market.do(command("compensate", { provider, account: "amin", amount: "1100000", receipts: [lost], reason }));
  expect([market.gain("amin"), market.book("provider-deposit", provider)]).toEqual([1_100_000, 9_900_000]);
  market.until("2027-01-17");
  expect(market.last("provider")).toMatchObject({ standing: "accredited", topUpBy: "2027-01-17" });
  market.nextDay();
  expect(market.last("provider").standing).toBe("suspended");
});

test("after a surrender, the security deposit and a tenth of the other stay for six months", () => {
  const market = new DeliveryMarket();
  market.do(command("surrender", { provider, reason }));
  market.do(movement("financial", "900000", "withdraw-cash"));
  market.until("2027-07-08");
  const rest = [movement("financial", "100000", "withdraw-cash"), movement("security", "1", "withdraw-cash")];
  expect(rest.map((one) => market.refusalOf(one)?.code)).toEqual(["deposit-needed", "deposit-needed"]);
  market.nextDay();
  expect(rest.map((one) => market.try(one).ok)).toEqual([true, true]);
});

test("an agent deposits only as much as the owner has authorised", () => {
  const market = new DeliveryMarket();
  market.do(command("register-depositor", { provider, name: "Agent", identity: "7", account: null }));
  const depositor = market.last("depositor").id;
  expect(() => market.request("amin", 1, "Dhaka", depositor)).toThrow("unknown-depositor");
  market.do(command("authorise", { account: "amin", depositor, warehouse: "W1-1", commodity: "GOLD", lots: 3 }));
  market.request("amin", 2, "Dhaka", depositor);
  expect(() => market.request("amin", 2, "Dhaka", depositor)).toThrow("no-authority");
});

test("each owner bears its own days of rent, and goods leave only with the named collector", () => {
  const market = new DeliveryMarket({ rent: "10" });
  const receipts = market.store("amin", 2);
  market.until("2027-01-13");
  market.act("amin", "transfer", { receipts, to: "bela", toName: "Bela" });
  market.until("2027-01-17");
  market.act("bela", "request-withdrawal", { receipts, collector: "Driver", identity: "1" });
  expect(market.refusalOf(release(receipts, "2")).code).toBe("wrong-collector");
  market.do(release(receipts));
  expect([market.gain("amin"), market.gain("bela"), market.book("provider-rent", provider)]).toEqual([-60, -80, 140]);
});

test("a lot is rejected below grade, revalidated up to its final expiry, and then removed", () => {
  const market = new DeliveryMarket({ standard: { validityDays: 2, lifeDays: 4 } });
  market.do(release(market.store("amin", 1, { purity: "89" })));
  expect(market.last("receipt").status).toBe("returned");
  const receipts = market.store("amin", 1);
  expect(market.refusalOf(market.by("amin", "pay-in-early", { symbol: "GOLD", receipts })).code).toBe(
    "receipt-invalid",
  );
  market.until("2027-01-13");
  market.act("amin", "request-revalidation", { receipts });
  market.assay(receipts);
  expect([market.last("receipt").validUntil, market.refusalOf(release(receipts)).code]).toEqual([
    "2027-01-14",
    "not-releasable",
  ]);
  market.until("2027-01-17");
  market.do(release(receipts));
  expect(market.last("receipt").status).toBe("removed");
});

test("goods that need cold storage are accredited only to a warehouse that has it", () => {
  const market = new DeliveryMarket();
  market.do(command("set-standard", { standard: { ...STANDARD, coldStorage: true } }));
  const withSite = (fields) => application({ bin: "3", warehouses: [warehouse("Dhaka", fields)] });
  expect(market.refusalOf(withSite())).toEqual({ code: "needs-cold-storage", commodity: "GOLD" });
  market.do(withSite({ coldStorage: true }));
});
