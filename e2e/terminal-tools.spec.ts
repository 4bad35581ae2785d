import { TEA } from "@/server/api/testing/tea";
import { chooseAccount, chooseContract, rowsOf } from "./stack/dealing";
import { button, chooseFile, expectSettledAndAccessible, field, fill, templateOf } from "./stack/desk";
import { expect, expectFitsWidth, key, test, USERS } from "./stack/fixtures";

test.use({ withTea: true });

const SHAPLA = "001-101-C1";
const offer = (api, side, lots, price, symbol = TEA) =>
  api.orders.place.mutate({ account: "001-201-C1", symbol, side, lots, price, key: key() });
const take = (api, side, lots, price, symbol = TEA) =>
  api.orders.place.mutate({ account: SHAPLA, symbol, side, lots, price, key: key() });
async function teaOrders(api, show = "live") {
  const { rows } = await api.orders.list.query({ symbol: TEA, show, descending: false });
  return rows.map(({ side, lots, price }) => `${side} ${lots} ${price}`);
}
async function press(page, ...keys) {
  for (const each of keys) await page.keyboard.press(each);
}
async function look(page, name) {
  await expectSettledAndAccessible(page);
  await page.screenshot({ path: test.info().outputPath(`${name}.png`) });
}
async function open(haat, options) {
  const page = await haat.signIn(USERS.meghnaDealer, options);
  await expect(page.getByRole("figure")).toHaveAttribute("data-state", "drawn");
  return [page, await haat.api(USERS.meghnaDealer), await haat.api(USERS.surmaDealer)];
}
async function command(page, words) {
  await press(page, "Control+k");
  await page.getByRole("combobox", { name: "Commands" }).fill(words);
  await expect(page.getByRole("dialog").getByRole("option").first()).toHaveAttribute("aria-selected", "true");
  await press(page, "Enter");
  await expect(page.getByRole("dialog", { name: "Commands" })).toBeHidden();
}
/** The request reaches the exchange, and its answer is lost. */
const loseAnswer = (page, path) =>
  page.route(`**/${path}*`, async (route) => (await route.fetch()) && route.abort(), { times: 1 });

test("the ladder places, moves and cancels by mouse and by key, and asks before a slip @extended", async ({ haat }) => {
  const [page, api, surma] = await open(haat);
  await offer(surma, "sell", 5, "1003");
  await offer(surma, "buy", 4, "997");
  await chooseContract(page, TEA);
  await expect(page.getByRole("button", { name: "4 lots at 997" })).toBeVisible();
  await press(page, "Alt+l");
  const ladder = page.getByRole("region", { name: "Ladder" });
  const [grid, question] = [ladder.getByRole("grid"), ladder.getByRole("status")];
  const expectOrders = (...orders) => expect.poll(() => teaOrders(api)).toEqual(orders);
  const centreOf = async (name) => {
    const { x, y, width, height } = await grid.getByRole("button", { name }).first().boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const ownAt = (price) => grid.getByRole("row").filter({ hasText: price }).getByRole("button", { name: "Move order" });

  await test.step("it needs a client, asks first, and a held Enter sends once", async () => {
    await page.mouse.click(...(await centreOf("Buy at 998")));
    await expect(ladder.getByRole("alert")).toHaveText("Choose an account from the list.");
    await chooseAccount(ladder, "Client", "Shapla");
    await field(ladder, "Lots").fill("2");
    await page.mouse.click(...(await centreOf("Buy at 998")));
    await expect(question).toContainText("Buy 2 lots at 998 for Shapla JewellersMargin needed ৳18,000.00");
    expect(await teaOrders(api)).toEqual([]);
    await look(page, "ladder");
    for (let repeat = 0; repeat < 10; repeat++) await page.keyboard.down("Enter");
    await page.keyboard.up("Enter");
    await expect(ownAt("998")).toHaveText(/: 2$/);
    await expectOrders("buy 2 998");
  });

  await test.step("a drag amends, unless it ends outside", async () => {
    async function drag(to) {
      await page.mouse.move(...(await centreOf("Move order")));
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 4 });
      await page.mouse.up();
    }
    await drag([600, 300]);
    await expect(question).toContainText("Click the bid side");
    await drag(await centreOf("Buy at 995"));
    await expect(question).toContainText(/Move order \d+ to 995/);
    await press(page, "Enter");
    await expect(ownAt("995")).toBeVisible();
    await expectOrders("buy 2 995");
  });

  await test.step("keys do the same", async () => {
    await press(page, "Home", "ArrowUp", "s", "Enter");
    await expect(ownAt("1,001")).toBeVisible();
    await expect(question).toContainText("Click the bid side");
    await press(page, "m", "ArrowUp", "Enter", "Enter");
    await expect(ownAt("1,002")).toBeVisible();
    await expectOrders("buy 2 995", "sell 2 1002");
    await press(page, "Delete");
    await expect(ownAt("1,002")).toBeHidden();
  });

  await test.step("with one click on, a double click sends once and a price beyond the best still asks", async () => {
    await ladder.getByLabel("One click").check();
    await page.mouse.dblclick(...(await centreOf("Buy at 994")), { delay: 150 });
    await expect(ownAt("994")).toHaveText(/: 2$/);
    await expect(question).toContainText("One click sends at once");
    await page.mouse.click(...(await centreOf("Buy at 1,005")));
    await expect(question).toContainText("beyond the best price");
    await press(page, "Escape");
    await expect(ladder.getByLabel("One click")).not.toBeChecked();
  });

  await test.step("an order whose answer was lost is sent again, and not doubled", async () => {
    await loseAnswer(page, "orders.place");
    await page.mouse.click(...(await centreOf("Buy at 993")));
    await press(page, "Enter");
    await expect(ladder.getByRole("alert")).toContainText("may or may not have gone through");
    await press(page, "Enter");
    await expect(question).toContainText("Click the bid side");
    await page.mouse.click(...(await centreOf("Cancel order")));
    await expectOrders("buy 2 994", "buy 2 993");
    expect(await teaOrders(api, "day")).toHaveLength(4);
  });
});

test("a basket shows its margin first, and sent again after a failure doubles nothing @extended", async ({ haat }) => {
  const [page, api] = await open(haat);
  await press(page, "Alt+b");
  const dialog = page.getByRole("dialog", { name: "Basket" });
  const [rows, totals] = [rowsOf(page, "Basket"), dialog.getByRole("region")];
  await chooseAccount(dialog, "Client", "Shapla");
  await fill(dialog, { Contract: "tea-test", Quantity: "3", Price: "990" });
  await press(page, "Enter");
  await expect(totals).toContainText("Total margin৳27,000.00");

  await dialog.getByRole("radio", { name: "Import" }).click();
  const [header] = (await templateOf(page)).split(/\r?\n/);
  await chooseFile(page, `${header}\n${SHAPLA},${TEA},Hold,2,1010,,\n001-201-C1,${TEA},Buy,2,,,`);
  await expect(dialog.getByRole("list", { name: "Problems" }).getByRole("listitem")).toContainText([
    "Row 2, Side",
    "Row 3, Client code",
    "Row 3, Price",
  ]);
  const { securities } = await api.market.snapshot.query();
  const shares = securities.quotes.find(({ symbol }) => symbol === "NODIBANK");
  const lines = [`${TEA},Sell,5,1010`, `${TEA},Sell,1,2000`, `NODIBANK,Buy,100,${shares.band.low}`];
  const file = [header, ...lines.map((line) => `${SHAPLA},${line},,`)].join("\n");
  await chooseFile(page, file);
  // Three bought and five sold hold five lots' margin, and not eight.
  await expect(totals).toContainText(/Total margin৳45,000\.00Securities to buy৳\d/);
  await expect(rows.nth(2)).toContainText("Would be refused");
  await look(page, "basket");
  expect(await teaOrders(api)).toEqual([]);

  await loseAnswer(page, "orders.place");
  await button(dialog, "Send 4 orders").click();
  await expect(rows).toContainText(["No answer", "Not sent", "Would be refused", "Not sent"]);
  await page.reload();
  await page.getByRole("button", { name: "Basket" }).click();
  await button(dialog, "Send 4 orders").click();
  await expect(rows).toContainText(["Accepted as order", "Accepted as order", "Refused:", "Accepted as order"]);
  await button(dialog, "Change row 3").click();
  await fill(dialog, { Price: "1020" });
  await press(page, "Enter");
  await button(dialog, "Send 1 order").click();
  await expect(dialog).toContainText("4 of 4 accepted");
  expect(await teaOrders(api)).toEqual(["buy 3 990", "sell 5 1010", "sell 1 1020"]);

  await button(dialog, "Empty the basket").click();
  await dialog.getByRole("radio", { name: "Import" }).click();
  await chooseFile(page, file);
  await expect(rows).toContainText(Array(3).fill("Sent earlier today"));
  await expect(button(dialog, "Send")).toBeDisabled();
});

test("a position is squared off and rolled over, and the dealer is told what was left @extended", async ({ haat }) => {
  const [page, api, surma] = await open(haat);
  const dialog = page.getByRole("dialog");
  await offer(surma, "sell", 5, "1000");
  await take(api, "buy", 5, "1000");
  await offer(surma, "buy", 3, "999");
  await press(page, "Alt+F6");
  await expect(page.getByRole("region", { name: "Market watch" })).toContainText("999");
  await button(page, `Square off ${TEA} for Shapla Jewellers`).click();
  await expect(field(dialog, "Sell at no less than")).toHaveValue("999");
  await press(page, "Enter");
  await expect(dialog).toContainText(`Closed 3 lots of ${TEA}. 2 lots of ${TEA} did not trade`);
  await press(page, "Escape");

  const [near, far] = (await api.market.snapshot.query()).contracts;
  const netLots = async () => {
    const { rows } = await api.accounts.positions.query({ account: SHAPLA });
    return [near, far].map(({ symbol }) => rows.find((row) => row.symbol === symbol)?.netLots ?? 0);
  };
  const before = await netLots();
  const way = Math.sign(before[0]);
  expect(way).not.toBe(0);
  // At this edge of their bands the closing order trades, and the opening one cannot.
  const edge = way > 0 ? "low" : "high";
  await button(page, `Roll over ${near.symbol} for Shapla Jewellers`).click();
  await expect(dialog).toContainText("one can fill without the other");
  await field(dialog, "Lots").fill("1");
  await dialog.locator("[name=price]").fill(near.band[edge]);
  await dialog.locator("[name=intoPrice]").fill(far.band[edge]);
  await expect(dialog).toContainText("Opening the new lots holds");
  await look(page, "roll-over");
  await press(page, "Enter");
  await expect(dialog.getByRole("alert")).toContainText(`1 lot closed in ${near.symbol} did not open in ${far.symbol}`);
  expect(await netLots()).toEqual([before[0] - way, before[1]]);
  await press(page, "Escape");

  await press(page, "Shift+F9");
  await button(page, "Square off NODIBANK for Shapla Jewellers").click();
  const ticket = page.getByRole("form", { name: "Sell ticket" });
  await expect(ticket).toContainText(/NODIBANK.*001-101-C1/);
  await expect(field(ticket, "Shares")).toHaveValue("200000");
});

test("a price alert shows at once, and reaches the inbox of a dealer who has gone @extended", async ({ haat }) => {
  const [page, api, surma] = await open(haat);
  const trade = (price) => offer(surma, "sell", 1, price).then(() => take(api, "buy", 1, price));
  await chooseContract(page, TEA);
  await press(page, "Alt+a");
  const alerts = rowsOf(page, "Price alerts").filter({ hasText: TEA });
  for (const [count, Price] of ["1,010", "990"].entries()) {
    await fill(page.getByRole("dialog"), { Price });
    await press(page, "Enter");
    await expect(alerts).toHaveCount(count + 1);
  }
  await expect(alerts).toContainText([/At or below990Waiting/, /At or above1,010Waiting/]);
  await look(page, "alerts");
  await press(page, "Escape");
  await trade("1012");
  await expect(page.getByText(`Price alert: ${TEA} traded at 1,012.`)).toBeVisible();
  await page.close();
  for (const price of ["1015", "990", "1000"]) await trade(price);
  const [later] = await open(haat);
  await later.goto("/terminal/inbox");
  await expect(later.getByText(/^Price alert/)).toHaveText([/at 990/, /at 1,012/]);
});

test("keys, the palette, watch lists, layouts and themes, which are there next time @extended", async ({ haat }) => {
  const [page, api] = await open(haat);
  const dialog = page.getByRole("dialog");
  const watched = (on) => on.getByRole("region", { name: "Market watch" }).getByRole("rowheader");

  await test.step("the keys are listed, and do what the list says", async () => {
    await press(page, "?");
    await expect(dialog).toContainText(/Cancel the chosen orderShift\+F1.*Market watchF4.*TradesF8PositionsAlt\+F6/);
    await look(page, "keys");
    await press(page, "Escape");
    await expect(dialog).toBeHidden();
    for (const [chord, name] of Object.entries({ F8: "Trades", "Alt+F6": "Positions", F3: "Orders" })) {
      await press(page, chord);
      await expect(page.getByRole("tab", { name, selected: true })).toBeFocused();
    }
    for (const [chord, name] of Object.entries({ F6: "Full", F5: "Best 5" })) {
      await press(page, chord);
      await expect(page.getByRole("radio", { name })).toBeChecked();
    }
    await press(page, "F4");
    await expect(watched(page).first().getByRole("button")).toBeFocused();
    for (const price of ["980", "981"]) await take(api, "buy", 1, price);
    await expect(rowsOf(page, "Orders").first()).toContainText("981");
    await press(page, "Shift+F1");
    await expect(page.getByText("Choose a live order")).toBeVisible();
    await press(page, "ArrowDown", "ArrowDown", "Shift+F2");
    await expect(field(dialog, "Price")).toHaveValue("980");
    await press(page, "Escape");
    await expect(rowsOf(page, "Orders").nth(1)).toBeFocused();
    await press(page, "Shift+F1");
    await expect.poll(() => teaOrders(api)).toEqual(["buy 1 981"]);
  });

  await test.step("the palette finds a security, and fills in a ticket without sending it", async () => {
    await command(page, "nodibank");
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("NODIBANK");
    await command(page, "sell 7 tea @ 1,011");
    const ticket = page.getByRole("form", { name: "Sell ticket" });
    await expect(field(ticket, "Lots")).toHaveValue("7");
    await expect(field(ticket, "Price")).toHaveValue("1011");
    await expect(ticket.getByRole("combobox", { name: "Client" })).toBeFocused();
    await button(ticket, "Close Esc").click();
  });

  await test.step("a watch list mixes markets, and a layout remembers it", async () => {
    await command(page, "edit watch");
    await fill(dialog, { Name: "Morning" });
    await button(dialog, "Add").click();
    await fill(dialog, { "Contract or security": "nodibank" });
    await press(page, "Enter");
    await button(dialog, "Move NODIBANK up").click();
    await look(page, "watch-lists");
    await button(dialog, "Save list").click();
    await expect(watched(page)).toHaveText(["NODIBANK", TEA]);
    await page.getByRole("separator").press("ArrowUp");
    await press(page, "Alt+y");
    await dialog.getByLabel("Tape").uncheck();
    await fill(dialog, { "Save the present layout as": "No tape" });
    await press(page, "Enter");
    await expect(button(dialog, "Use No tape")).toBeVisible();
    await look(page, "layouts");
    await button(dialog, "Use Standard").click();
    await expect(page.getByRole("region", { name: "Tape" })).toBeVisible();
    await command(page, "no tape");
  });

  await test.step("the light theme reaches the chart, and another browser starts with it all", async () => {
    const chartColour = () =>
      page
        .locator("figure canvas")
        .first()
        .evaluate((canvas) => canvas.getContext("2d").getImageData(1, 1, 1, 1).data[0]);
    await command(page, "gold");
    await expect.poll(chartColour).toBe(0x12);
    await press(page, "Alt+m", "Alt+l");
    await expect.poll(chartColour).toBe(0xff);
    await expect.poll(async () => (await api.terminal.saved.query()).layout.panels).toContain("ladder");
    const next = await haat.signIn(USERS.meghnaDealer);
    expect(await (await next.request.get("/terminal")).text()).toContain('<div data-theme="light">');
    await expect(watched(next)).toHaveText(["NODIBANK", TEA]);
    await expect(next.getByRole("region", { name: "Tape" })).toBeHidden();
    await expect(next.getByRole("separator")).toHaveAttribute("aria-valuenow", "35");
    await press(next, "ArrowDown", "F2");
    await look(next, "light");
    await press(page, "Control+k");
    await look(page, "palette");
    await next.setViewportSize({ width: 360, height: 740 });
    await next.screenshot({ path: test.info().outputPath("phone.png"), fullPage: true });
    await expectFitsWidth(next);
  });
});
