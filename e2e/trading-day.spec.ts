import { TEA } from "@/server/api/testing/tea";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { chooseContract, rowsOf, sendTicket } from "./stack/dealing";
import { button, goTo, outcomeOf } from "./stack/desk";
import { expect, key, test, USERS } from "./stack/fixtures";

test.use({ withTea: true });

const teaRows = (page, table) => rowsOf(page, table).filter({ hasText: TEA });

test("two dealers trade, the operator closes the day, and the client sees the mark-to-market", async ({ haat }) => {
  const [buyer, seller] = [await haat.signIn(USERS.meghnaDealer), await haat.signIn(USERS.surmaDealer)];
  const [buyersApi, sellersApi] = [await haat.api(USERS.meghnaDealer), await haat.api(USERS.surmaDealer)];
  const { date } = await buyersApi.market.snapshot.query();
  const opening = (await buyersApi.accounts.get.query({ account: "001-101-C1" })).cash;
  let loads = 0;
  for (const page of [buyer, seller]) {
    page.on("load", () => loads++);
    await chooseContract(page, TEA);
  }

  await test.step("neither dealer can read or cancel the other's order", async () => {
    await sendTicket(buyer, "Buy", { Client: "Shapla", Lots: "6", Price: "1,004" });
    await sendTicket(seller, "Sell", { Client: "own account", Lots: "4", Price: "1,020" });
    for (const [own, other] of [
      [buyersApi, sellersApi],
      [sellersApi, buyersApi],
    ]) {
      const { rows } = await own.orders.list.query({ search: TEA });
      expect(rows).toHaveLength(1);
      expect(await outcomeOf(other.orders.history.query({ orderId: rows[0].id }))).toBe("not-found");
      expect(await outcomeOf(other.orders.cancel.mutate({ orderId: rows[0].id, key: key() }))).toBe("not-open");
    }
  });

  await test.step("each sees the fill without reloading", async () => {
    await expect(seller.getByRole("button", { name: "6 lots at 1,004" })).toBeVisible();
    await sendTicket(seller, "Sell", { Type: "Market", Lots: "6" });
    await expect(buyer.getByText(`Bought 6 ${TEA} at 1,004 for 001-101-C1.`)).toBeVisible();
    await expect(teaRows(buyer, "Orders")).toHaveCount(0);
    for (const [page, side] of [
      [buyer, "Buy"],
      [seller, "Sell"],
    ]) {
      await page.keyboard.press("F8");
      await expect(teaRows(page, "Trades")).toHaveText([new RegExp(`${side}6 lots1,004৳6,02,400\\.00`)]);
      await page.keyboard.press("Alt+F6");
      await page.getByRole("searchbox").fill(TEA);
    }
  });

  await test.step("profit and loss follows the last price", async () => {
    await sendTicket(buyer, "Buy", { Client: "Kadam", Lots: "4", Price: "1,020" });
    await expect(teaRows(buyer, "Positions").filter({ hasText: "Shapla" })).toContainText("+৳9,600.00");
    await expect(teaRows(seller, "Positions")).toContainText("−৳9,600.00");
    expect(loads).toBe(0);
  });

  await test.step("the operator closes the day", async () => {
    const operator = await haat.signIn(USERS.operator);
    await goTo(operator, "End of day");
    await button(operator, "Close the day").click();
    await button(operator, `Close ${formatDate(date)}`).click();
    await expect(operator.getByText("is closed, and its books balance.")).toBeVisible();
    await expect(buyer.getByRole("region", { name: "Contract" })).toContainText("Pre-trading");
  });

  await test.step("the client reads the statement", async () => {
    const client = await haat.signIn(USERS.client);
    await goTo(client, "Statements");
    await client.getByRole("link", { name: formatDate(date) }).click();
    // Six lots at 1,004 and four at 1,020 average 1,010.4, so tea settles at 1,010: six lots gain 6 × Tk 100 each.
    const lines = rowsOf(client, "Positions marked to market");
    await expect(lines.filter({ hasText: TEA }).getByRole("cell")).toHaveText([
      /TEA/,
      "0",
      "1,000",
      "6৳6,02,400.00",
      "—",
      "+6",
      "1,010",
      "+৳3,600.00",
    ]);
    async function sumOf(rows) {
      const shown = await rows.locator("td:last-child").allTextContents();
      return Exact.sum(...shown.map((text) => text.replace("−", "-").replace(/[+৳,]/g, "")));
    }
    const results = await sumOf(lines.or(rowsOf(client, "Options")));
    const total = results.minus(await sumOf(rowsOf(client, "Charges and taxes")));
    await expect(client.getByRole("region", { name: "Money" })).toContainText(
      `Closing balance${formatTaka(total.plus(opening).toFixed())}`,
    );
  });
});
