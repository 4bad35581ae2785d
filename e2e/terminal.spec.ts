import { TEA } from "@/server/api/testing/tea";
import { addDays, formatDate } from "@/server/core/formats/time";
import { chooseAccount, chooseContract, fillTicket, rowsOf, sendTicket } from "./stack/dealing";
import { expect, expectAccessible, key, test, USERS } from "./stack/fixtures";

test.use({ withTea: true });

const teaOrders = async (api, show = "day") =>
  (await api.orders.list.query({ search: TEA, show, descending: false })).rows;
const teaRows = (page, table) => rowsOf(page, table).filter({ hasText: TEA });
const sellTea = (api, fields) =>
  api.orders.place.mutate({ account: "001-201-C1", symbol: TEA, side: "sell", key: key(), ...fields });

test("a dealer works from the keyboard, and nothing is ever sent twice", async ({ haat }) => {
  const page = await haat.signIn(USERS.meghnaDealer);
  const api = await haat.api(USERS.meghnaDealer);
  const ticket = page.getByRole("form", { name: "Buy ticket" });

  await test.step("arrows choose the contract, F1 and F2 open tickets, Esc closes", async () => {
    await expect(page.getByRole("figure")).toHaveAttribute("data-state", "drawn");
    const { contracts } = await api.market.snapshot.query();
    for (let row = 1; row < contracts.filter((quote) => !quote.option).length; row++)
      await page.keyboard.press("ArrowDown");
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(TEA);
    await page.keyboard.press("F2");
    await expect(page.getByRole("form", { name: "Sell ticket" })).toBeVisible();
    await page.keyboard.press("Escape");
    await expect(page.getByRole("form")).toBeHidden();
  });

  await test.step("value and margin show before sending, and a held Enter sends once", async () => {
    await page.keyboard.press("F1");
    await page.keyboard.type("shapla");
    await expect(ticket.getByRole("option", { name: "Shapla Jewellers" })).toBeVisible();
    await page.keyboard.press("Tab");
    await page.keyboard.type("৩");
    await page.keyboard.press("Tab");
    await page.keyboard.type("991");
    await page.keyboard.press("ArrowDown");
    await expect(ticket).toContainText(/Value৳2,97,000\.00Margin needed৳27,000\.00/);
    await expectAccessible(page);
    for (let repeat = 0; repeat < 15; repeat++) await page.keyboard.down("Enter");
    await expect(ticket).toBeHidden();
    await fillTicket(page, "Buy", { Lots: "4", Price: "989" });
    for (let repeat = 0; repeat < 5; repeat++) await page.keyboard.down("Enter");
    await page.keyboard.up("Enter");
    await expect(teaRows(page, "Orders")).toHaveCount(1);
  });

  await test.step("a double click sends once", async () => {
    await ticket.getByRole("button", { name: "Send buy" }).dblclick();
    await expect(ticket).toBeHidden();
  });

  await test.step("an order whose answer was lost is not doubled by sending it again", async () => {
    await page.route("**/orders.place*", async (route) => (await route.fetch()) && route.abort(), { times: 1 });
    await fillTicket(page, "Buy", { Lots: "5", Price: "988" });
    await page.keyboard.press("Enter");
    await expect(ticket.getByRole("alert")).toContainText("may or may not have gone through");
    await page.keyboard.press("Enter");
    await expect(ticket).toBeHidden();
    expect((await teaOrders(api)).map(({ lots, price }) => [lots, price])).toEqual([
      [3, "990"],
      [4, "989"],
      [5, "988"],
    ]);
  });

  await test.step("a refusal gives its figures and keeps what was typed", async () => {
    await fillTicket(page, "Buy", { Lots: "50,000", Price: "1,000" });
    await page.keyboard.press("Enter");
    await expect(ticket.getByRole("alert")).toContainText(/Needs ৳45,00,00,000\.00 margin; ৳[\d,.]+ is free/);
    await ticket.getByLabel("Lots").fill("two");
    await expect(ticket.getByRole("alert")).toHaveText("Enter a whole number.");
    await page.keyboard.press("Escape");
  });

  await test.step("a double click on Cancel cancels one order", async () => {
    await teaRows(page, "Orders").first().getByRole("button", { name: "Cancel order" }).dblclick({ delay: 150 });
    await expect(teaRows(page, "Orders")).toHaveCount(2);
    expect((await teaOrders(api)).map((order) => order.status)).toEqual(["open", "open", "cancelled"]);
  });
});

test("the ticket sends every type and validity, and the order book amends and cancels @extended", async ({ haat }) => {
  const page = await haat.signIn(USERS.meghnaDealer);
  const [api, surma] = [await haat.api(USERS.meghnaDealer), await haat.api(USERS.surmaDealer)];
  const until = addDays((await api.market.snapshot.query()).date, 5);
  await chooseContract(page, TEA);
  await sellTea(surma, { lots: 3, price: "1005" });

  await sendTicket(page, "Buy", {
    Client: "Shapla",
    Type: "Iceberg",
    Validity: "Good till cancelled",
    Lots: "20",
    Price: "990",
    Disclosed: "4",
  });
  await sendTicket(page, "Buy", { Validity: "Good till date", Lots: "1", Price: "989", Until: formatDate(until) });
  await sendTicket(page, "Buy", { Validity: "Good till time", Lots: "1", Price: "988", Until: "15:30" });
  await sendTicket(page, "Buy", { Validity: "Fill or kill", Lots: "4", Price: "1005" });
  await sendTicket(page, "Buy", { Lots: "9", Price: "1005", "Minimum fill": "4" });
  await sendTicket(page, "Buy", { Type: "Market", Validity: "Immediate or cancel", Lots: "1" });
  await sendTicket(page, "Buy", { Type: "Market to limit", Lots: "3" });
  await sendTicket(page, "Buy", { Type: "Stop", Lots: "1", Trigger: "1020" });
  await sendTicket(page, "Sell", { Type: "Stop limit", Lots: "1", Trigger: "980", Price: "975" });
  await sendTicket(page, "Sell", { Type: "Market if touched", Lots: "1", Trigger: "1030" });
  const orders = await teaOrders(api);
  expect(orders).toMatchObject([
    { type: "limit", tif: "gtc", disclosedLots: 4, status: "open" },
    { tif: "gtd", untilDate: until },
    { tif: "gtt", status: "open" },
    { tif: "fok", status: "expired", filledLots: 0 },
    { minFillLots: 4, endReason: "minimum-not-met" },
    { type: "market", tif: "ioc", status: "filled" },
    { type: "market-to-limit", filledLots: 2, price: "1005", status: "open" },
    { type: "stop", trigger: "1020", status: "waiting" },
    { type: "stop-limit", side: "sell", trigger: "980", price: "975" },
    { type: "market-if-touched", trigger: "1030", status: "waiting" },
  ]);
  for (const fields of [{ Type: "At closing price" }, { Validity: "At the opening" }]) {
    const ticket = await fillTicket(page, "Buy", { ...fields, Lots: "1" });
    await expect(ticket.getByRole("status")).toContainText("regular trading session, which does not allow this");
    await page.keyboard.press("Escape");
  }

  await test.step("depth shows five levels or all, and a price opens a ticket", async () => {
    for (let price = 1040; price < 1047; price++) await sellTea(surma, { lots: 1, price: String(price) });
    const asks = page.getByRole("group", { name: "Asks" }).getByRole("button");
    await expect(asks).toHaveCount(5);
    await page.getByRole("radio", { name: "Full" }).click();
    await expect(asks).toHaveCount(7);
    await page.getByRole("button", { name: "4 lots at 990" }).click();
    await expect(page.getByRole("form", { name: "Sell ticket" }).getByLabel("Price")).toHaveValue("990");
    await page.keyboard.press("Escape");
  });

  await test.step("an amendment corrects the client, and the history shows who did what", async () => {
    const { id } = orders[0];
    await page.getByRole("button", { name: `Amend order ${id}` }).click();
    const dialog = page.getByRole("dialog");
    await dialog.getByLabel("Price").fill("1,040");
    await chooseAccount(dialog, "Client", "Kadam");
    await expectAccessible(page);
    await dialog.getByRole("button", { name: "Amend order" }).click();
    await expect(dialog).toBeHidden();
    await page.getByRole("button", { name: `History of order ${id}` }).click();
    await expect(rowsOf(page, "Steps")).toContainText([
      /Accepted: 20 lots at 990, for 001-101-C1, showing 4.*Meghna dealer/,
      /Amended and queued again: 20 lots at 1,040, for 001-101-C2.*Meghna dealer/,
      /Traded 1 lot at 1,040/,
    ]);
    await page.keyboard.press("Escape");
  });

  await test.step("cancel all takes only what was chosen", async () => {
    const others = async () => (await api.orders.list.query({ search: "GOLD" })).total;
    const [gold] = (await api.market.snapshot.query()).contracts;
    await api.orders.place.mutate({
      account: "001-101-OWN",
      symbol: gold.symbol,
      side: "buy",
      lots: 1,
      price: gold.band.low,
      key: "KEEP",
    });
    expect(await others()).toBeGreaterThan(0);
    await page.getByRole("button", { name: "Cancel all" }).click();
    await page.getByRole("dialog").getByLabel("Contract").selectOption(TEA);
    await page.getByRole("button", { name: "Cancel orders" }).click();
    await expect(page.getByRole("dialog")).toBeHidden();
    await expect(teaRows(page, "Orders")).toHaveCount(0);
    expect((await api.orders.list.query({ search: "KEEP" })).total).toBe(1);
    await expect(page.getByRole("button", { name: "Quote" })).toBeHidden();
  });
});

test("a market maker's quote replaces its last @extended", async ({ haat }) => {
  const page = await haat.signIn(USERS.marketMaker);
  await chooseContract(page, TEA);
  const dialog = page.getByRole("dialog", { name: "Quotes" });
  const levels = page.getByRole("region", { name: "Depth" }).getByRole("button", { name: /lots? at/ });
  async function quote(cells) {
    for (const [label, text] of Object.entries(cells)) await dialog.getByLabel(`${TEA} ${label}`).fill(text);
    await page.keyboard.press("Enter");
  }
  await page.getByRole("button", { name: "Quote" }).click();
  await chooseAccount(dialog, "Account", "own account");
  await quote({ "Bid lots": "5", "Bid price": "1003", "Ask price": "1002", "Ask lots": "6" });
  await expect(dialog.getByRole("alert")).toHaveText(`${TEA}: A quote's bid must be below its ask.`);
  await expectAccessible(page);
  await quote({ "Bid price": "998" });
  await expect(levels).toHaveText(["1 order: 5 lots at 998", "1 order: 6 lots at 1,002"]);
  await page.keyboard.press("F10");
  await quote({ "Bid price": "999", "Ask lots": "7" });
  await expect(levels).toHaveText(["1 order: 5 lots at 999", "1 order: 7 lots at 1,002"]);
  await page.keyboard.press("F10");
  await dialog.getByRole("button", { name: "Withdraw all quotes" }).click();
  await expect(dialog).toBeHidden();
  await expect(levels).toHaveCount(0);
});

test("the terminal says when it is cut off, and catches up by itself @extended", async ({ haat }) => {
  const page = await haat.signIn(USERS.meghnaDealer);
  const surma = await haat.api(USERS.surmaDealer);
  await chooseContract(page, TEA);
  await sendTicket(page, "Buy", { Client: "Shapla", Lots: "2", Price: "995" });
  await expect(teaRows(page, "Orders")).toHaveCount(1);

  // Kept offline until the order has traded, the terminal can only learn of it by catching up.
  await haat.kill();
  await expect(page.getByText("Disconnected.")).toBeVisible();
  await page.context().setOffline(true);
  await haat.restart();
  await sellTea(surma, { lots: 2, price: "995" });
  await expect(teaRows(page, "Orders")).toHaveCount(1);
  await page.context().setOffline(false);

  await expect(page.getByText("Disconnected.")).toBeHidden();
  await expect(teaRows(page, "Orders")).toHaveCount(0);
  await expect(rowsOf(page, "Tape")).toHaveText([/Sell2995$/]);
  await expect(page.getByRole("figure")).toHaveAttribute("data-state", "drawn");
});
