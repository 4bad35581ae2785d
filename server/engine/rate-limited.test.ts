import { expect, test } from "vitest";
import { Allowances } from "@/server/platform/rates/allowances";
import { SYSTEM_ACTOR } from "./client";
import { RateLimited } from "./rate-limited";

function limited({ orders = 10, cancels = 4, mostWaiting, submit = async () => ({ ok: true }) } = {}) {
  const clock = { now: 0 };
  const allowances = new Allowances(() => clock.now);
  allowances.limits = { standard: { orders, cancels, reads: 1 }, byMember: new Map() };
  const engine = new RateLimited({ submit }, allowances, mostWaiting);
  const send = (type, { member = "A", actor = { organisationId: `member:${member}` }, ...more } = {}) =>
    engine.submit({ command: { type, member, ...more }, actor }).then(
      () => "taken",
      ({ reason, retryAfterMs }) => `${reason} ${retryAfterMs}`,
    );
  const taken = async (count, ...what) =>
    (await Promise.all(Array.from({ length: count }, () => send(...what)))).filter((one) => one === "taken").length;
  return { clock, allowances, send, taken };
}

test("a member gets a second's worth at once, and is told exactly when the next will pass", async () => {
  const { clock, send, taken } = limited();
  expect(await taken(50, "order.place")).toBe(10);
  expect(await send("order.amend")).toBe("rate-limit 100");
  clock.now = 99;
  expect(await send("order.place")).toBe("rate-limit 1");
  clock.now = 100;
  expect(await taken(5, "order.place")).toBe(1);
  clock.now = 60_000;
  expect(await taken(50, "order.place")).toBe(10);
});

test("a flood of orders costs nothing to cancellations, other members, other commands or the exchange", async () => {
  const { send, taken } = limited();
  await taken(50, "order.place");
  expect((await taken(2, "order.cancel")) + (await taken(9, "order.cancel-all"))).toBe(4);
  expect(await taken(50, "order.place", { member: "B" })).toBe(10);
  expect(await send("account.move-cash")).toBe("taken");
  expect(await send("order.place", { actor: SYSTEM_ACTOR })).toBe("taken");
});

test("each quote counts, and a mass quote larger than the limit is paid for afterwards", async () => {
  const { clock, send } = limited();
  const quotes = (length) => ({ massQuote: { quotes: Array.from({ length }) } });
  expect([await send("order.quote", quotes(6)), await send("order.quote", quotes(6))]).toEqual([
    "taken",
    "rate-limit 200",
  ]);
  clock.now = 1000;
  expect([await send("order.quote", quotes(30)), await send("order.place")]).toEqual(["taken", "rate-limit 2100"]);
});

test("a member's own limits take the place of the standard ones", async () => {
  const { allowances, taken } = limited();
  allowances.limits.byMember.set("B", { orders: 30, cancels: 1, reads: 1 });
  expect([await taken(50, "order.place"), await taken(50, "order.place", { member: "B" })]).toEqual([10, 30]);
});

test("orders leave room in a crowded queue for cancellations, and have it back when they are answered", async () => {
  const waiting = [];
  const { send } = limited({ mostWaiting: 2, submit: () => new Promise((...settle) => waiting.push(settle)) });
  const sent = [send("order.place"), send("order.place"), send("order.cancel")];
  expect(await send("order.place")).toBe("queue-full 1000");
  waiting.forEach(([resolve, reject], index) => (index === 0 ? reject(new Error()) : resolve()));
  expect((await Promise.all(sent)).slice(1)).toEqual(["taken", "taken"]);
  void [send("order.place"), send("order.place")];
  expect(waiting).toHaveLength(5);
});
