import { expect, test } from "vitest";
import { readBasket } from "./basket-file";

const HEADER = "Client code,Contract,Side,Quantity,Price,Type,Validity";
const read = (...lines) =>
  readBasket(Buffer.from(lines.join("\n")), [{ id: "001-101-C1", name: "Shapla" }], [{ symbol: "GOLD-JAN27" }]);

test("a basket takes dealers' spellings", () => {
  const { rows } = read("Morning list", "b/s;Qty;Symbol;Rate;Account", "s;১২;gold-jan27;1,52,400.00;001-101-c1");
  const ticket = { account: "001-101-C1", symbol: "GOLD-JAN27", side: "sell", type: "limit", tif: "day" };
  expect(rows).toEqual([{ accountName: "Shapla", ticket: { ...ticket, lots: 12, price: "152400" } }]);
});

test.each([
  ["001-201-C1,GOLD-JAN27,Buy,1,5,,", "Client code", "client-code"],
  ["001-101-C1,GOLD,Buy,1,5,,", "Contract", "symbol"],
  ["001-101-C1,GOLD-JAN27,Short,1,5,,", "Side", "side"],
  ["001-101-C1,GOLD-JAN27,Buy,1.5,5,,", "Quantity", "not-whole"],
  ["001-101-C1,GOLD-JAN27,Buy,1.000,5,,", "Quantity", "ambiguous-point"],
  ["001-101-C1,GOLD-JAN27,Buy,-1,5,,", "Quantity", "not-positive"],
  ["001-101-C1,GOLD-JAN27,Buy,1,,,", "Price", "empty"],
  ["001-101-C1,GOLD-JAN27,Buy,1,5,Market,", "Price", "market-price"],
  ["001-101-C1,GOLD-JAN27,Buy,1,5,Stop,", "Type", "choice"],
  ["001-101-C1,GOLD-JAN27,Buy,1,5,,GTD", "Validity", "choice"],
])("%s is refused in %s as %s, and takes the whole file with it", (line, column, cause) => {
  const reading = read(HEADER, "001-101-C1,GOLD-JAN27,Buy,1,,market,IOC", line);
  expect(reading).toMatchObject({ rows: null, problems: [{ row: 3, column, cause }] });
});

test("a basket has at most 200 orders", () => {
  const lines = (count) => Array(count).fill("001-101-C1,GOLD-JAN27,Buy,1,5,,");
  expect(read(HEADER, ...lines(200)).rows).toHaveLength(200);
  expect(read(HEADER, ...lines(205)).problems).toMatchObject([{ row: 202, cause: "long-basket" }]);
});
