import { expect, test } from "vitest";
import { measureOrders } from "./accounts-bench";
import { CrowdedMarket } from "./crowded-market";

test("every account starts with a position in each traded contract", () => {
  const { exchange } = new CrowdedMarket(100).withPositions();
  const sizes = [...exchange.accounts.values()].map(({ positions }) =>
    positions.map(({ netLots }) => Math.abs(netLots)),
  );
  expect(sizes).toEqual(Array.from({ length: 100 }, () => [2, 2, 2]));
});

test("the flow does much the same work whatever the number of accounts", () => {
  const [few, many] = [200, 1000].map((accounts) => measureOrders(accounts, 300));
  expect(few.priceMoves).toBeGreaterThan(300);
  expect(many.trades / few.trades).toBeCloseTo(1, 1);
});
