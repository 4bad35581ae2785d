// These reads avoid visiting a whole day's rows. Each must give what visiting them all would.
import { afterAll, beforeAll, expect, test } from "vitest";
import { english } from "@/components/messages/translator";
import { demoCopy } from "@/server/cli/demo/testing/demo-copy";
import { DEMO_DATE } from "@/server/cli/demo/testing/demo-date";
import { listInstructed } from "./compliance/instructions";
import { orders } from "./compliance/registers/records";
import { listPostings } from "./ledger/postings";
import { concentration } from "./surveillance/market";
import { participantOf } from "./surveillance/participants";
import { listTrades } from "./trading/trades";

const PERIOD = { from: "2026-12-01", to: DEMO_DATE };
const page = (page, pageSize) => ({ search: "", page, pageSize });
const sum = (numbers) => numbers.reduce((total, number) => total + Number(number), 0);

let database;
beforeAll(async () => void ({ database } = await demoCopy(1)));
afterAll(() => database.$disconnect());

test("a running balance is the same from either end", async () => {
  const list = (input) => listPostings(database, { book: "account", to: DEMO_DATE, ...input });
  const { rows, net } = await list({ ...page(1, 5000), descending: false });
  expect(rows.at(-1).running).toBe(net);
  expect((await list(page(3, 7))).rows).toEqual(rows.toReversed().slice(14, 21));
});

test.each(["id", "symbol", "account", "price", "lots"])(
  "a page of trades by %s is its part of them all",
  async (sort) => {
    const list = (input) => listTrades(database, { memberId: "101" }, { sort, ...input });
    const { rows, total } = await list(page(1, 5000));
    const keys = rows.map((row) => (sort === "price" ? Number(row.price) : row[sort]));
    expect([rows.length, total > 12]).toEqual([total, true]);
    expect(keys.every((key, index) => index === 0 || key <= keys[index - 1])).toBe(true);
    expect((await list(page(3, 4))).rows).toEqual(rows.slice(8, 12));
  },
);

test("a page of the register of orders is its part of the whole", async () => {
  const [steps] = await Promise.all(orders({ database, t: english, member: "101", period: PERIOD }));
  const all = await steps.load({ skip: 0, take: steps.count });
  expect(all).toHaveLength(steps.count);
  for (const skip of [0, 3, 40]) expect(await steps.load({ skip, take: 5 })).toEqual(all.slice(skip, skip + 5));
});

test("a long list of orders is counted only some way past its page, and says so", async () => {
  const list = (input) =>
    listInstructed(database, { organisationId: "exchange" }, { ...PERIOD, show: "all", ...input });
  const whole = await list(page(1, 50_000));
  expect(whole).toMatchObject({ total: whole.rows.length, more: false });
  expect(await list(page(2, 5))).toEqual({ rows: whole.rows.slice(5, 10), total: 1010, more: true });
});

test("a broker's dealing is the sum of its trades and orders", async () => {
  const commodities = (await database.contract.findMany()).map(({ symbol }) => symbol);
  const sides = [
    ...(await database.trade.findMany({ where: { board: "book", buyMemberId: "101" } })),
    ...(await database.trade.findMany({ where: { board: "book", sellMemberId: "101" } })),
  ];
  const ofCommodities = sides.filter(({ symbol }) => commodities.includes(symbol));
  const where = { memberId: "101", type: { not: "transfer" } };
  const { days, ...figures } = await participantOf(database, { kind: "broker", id: "101" });
  expect(sum(days.map(({ value }) => value))).toBe(sum(ofCommodities.map(({ lots }) => lots)));
  expect(figures).toMatchObject({
    trades: sides.length,
    value: (sum(ofCommodities.map(({ valuePaisa }) => valuePaisa)) / 100).toFixed(2),
    entered: await database.order.count({ where }),
    cancelled: await database.order.count({ where: { ...where, status: "cancelled" } }),
  });
});

test("the largest holders include owners and clubs whose accounts are each too small to be listed", async () => {
  const { symbol } = await database.contract.findFirstOrThrow();
  const accounts = await database.account.findMany({ where: { kind: "client" }, orderBy: { id: "asc" }, take: 24 });
  const ids = accounts.map(({ id }) => id);
  const flat = await database.position.findFirstOrThrow();
  await database.position.deleteMany({ where: { symbol } });
  await database.position.createMany({
    data: accounts.map(({ id, memberId }, index) => ({
      ...{ ...flat, symbol, accountId: id, memberId, boughtLots: 0, soldLots: 0 },
      carriedLots: index < 22 ? 10 + index : -index,
    })),
  });
  await database.$executeRaw`UPDATE "Account" SET ucc = CASE WHEN id = ANY (${ids.slice(0, 3)}) THEN 'one' ELSE id END`;
  await database.club.create({
    data: { id: 9001, name: "Club", reason: "", owners: ids.slice(3, 6), dissolved: false },
  });
  const { owners, openInterestLots } = await concentration(database, symbol);
  expect(owners.longs.map(({ lots }) => lots)).toEqual([42, 33, 31, 30, 29, 28, 27, 26]);
  expect(owners.longs.slice(0, 2)).toMatchObject([{ name: "Club", accounts: 3 }, { id: ids[0] }]);
  expect([owners.shorts.map(({ lots }) => lots), openInterestLots]).toEqual([[23, 22], 451]);
});
