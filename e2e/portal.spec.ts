import { readFileSync } from "node:fs";
import { TEA } from "@/server/api/testing/tea";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { DEMO_PASSWORD } from "@/server/office/market/mock";
import { rowsOf } from "./stack/dealing";
import { expect, expectAccessible, expectFitsWidth, key, test, USERS } from "./stack/fixtures";

test.use({ withTea: true });

const PHONE = { viewport: { width: 360, height: 740 } };
const open = (page, name) => page.getByRole("navigation").getByRole("link", { name, exact: true }).click();

test("the public sees live prices, and workspaces are for their own roles", async ({ haat }) => {
  const page = await haat.visit("/", PHONE);
  await expect(page.getByText("Mock exchange.")).toBeVisible();
  const [meghna, surma] = [await haat.api(USERS.meghnaDealer), await haat.api(USERS.surmaDealer)];
  const order = { symbol: TEA, lots: 1, price: "1012" };
  await meghna.orders.place.mutate({ ...order, account: "001-101-C1", side: "buy", key: key() });
  await surma.orders.place.mutate({ ...order, account: "001-201-C1", side: "sell", key: key() });
  await expect(rowsOf(page, "Contract").filter({ hasText: TEA })).toContainText("1,012+1.20%");
  await expect(page.getByRole("figure")).toHaveAttribute("data-state", "drawn");
  await expectFitsWidth(page);
  await expectAccessible(page);

  await page.goto("/terminal");
  await expect(page).toHaveURL(/\/sign-in$/);
  await expect(page.getByText("Live", { exact: true })).toBeAttached();
  await page.getByLabel("E-mail or client code").fill(USERS.client);
  await page.getByLabel("Password").fill("not the password");
  await page.keyboard.press("Enter");
  await expect(page.getByText("do not match")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: USERS.client }).click();
  await expect(page).toHaveURL(/\/client$/);
  await page.goto("/exchange");
  await expect(page).toHaveURL(/\/client$/);
  await expect(page.getByText("Live", { exact: true })).toBeAttached();
  await page.getByRole("button", { name: "Sign out" }).click();
  await expect(page).toHaveURL(/\/sign-in$/);
  await expect(page.getByText("Live", { exact: true })).toBeAttached();
  await page.getByLabel("E-mail or client code").fill(USERS.backOffice);
  await page.getByLabel("Password").fill(DEMO_PASSWORD);
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/\/broker$/);
});

test("a deposit needs two people at the broker, and the client sees it on a phone @extended", async ({ haat }) => {
  const [office, client] = [await haat.signIn(USERS.backOffice), await haat.signIn(USERS.client, PHONE)];
  const api = await haat.api(USERS.client);
  const balance = async () => (await api.accounts.get.query({ account: "001-101-C1" })).cash;
  const before = await balance();

  await expect(rowsOf(office, "Accounts")).toHaveCount(7);
  await expectAccessible(office);
  await office.getByRole("link", { name: "Shapla Jewellers" }).click();
  await office.getByRole("button", { name: "Pay out" }).click();
  await office.getByLabel("Amount in taka").fill("99,00,00,000");
  await office.getByLabel("Bank reference").fill("Cheque 7");
  await office.keyboard.press("Enter");
  await expect(office.getByRole("dialog").getByRole("alert")).toContainText("Cannot pay out ৳99,00,00,000.00");
  await office.keyboard.press("Escape");
  await office.getByRole("button", { name: "Record a deposit" }).click();
  await office.getByLabel("Amount in taka").fill("১,২৫,০০০.৫০");
  await office.getByLabel("Bank reference").fill("<b>BEFTN 19</b>");
  await office.keyboard.press("Enter");
  await expect(office.getByRole("dialog")).toBeHidden();
  expect(await balance()).toBe(before);

  const second = await haat.signIn(USERS.secondOfficer);
  await second.getByRole("link", { name: "Review" }).click();
  await expect(second.getByText("<b>BEFTN 19</b>")).toBeVisible();
  await second.getByRole("button", { name: "Review" }).click();
  await second.getByRole("dialog").getByRole("button", { name: "Approve" }).click();
  await expect(
    client.getByText(formatTaka(new Exact(before).plus("125000.50").toFixed()), { exact: true }),
  ).toBeVisible();

  for (const [link, table] of [
    ["Positions", "Positions"],
    ["Trades", "Trades"],
    ["Statements", "Daily statements"],
  ]) {
    await open(client, link);
    await expect(rowsOf(client, table).first()).toBeVisible();
    await expectFitsWidth(client);
    await expectAccessible(client);
  }
  await rowsOf(client, "Daily statements").first().getByRole("link").click();
  await expect(rowsOf(client, "Positions marked to market").first()).toBeVisible();
  await expectFitsWidth(client);
  await expectAccessible(client);

  await open(office, "Trades");
  await expect(rowsOf(office, "Trades")).toHaveCount(50);
  const [download] = await Promise.all([
    office.waitForEvent("download"),
    office.getByRole("button", { name: "Export CSV" }).click(),
  ]);
  const lines = readFileSync(await download.path(), "utf8")
    .trim()
    .split("\r\n");
  expect(lines[0]).toBe("Trade,Day,Time,Client,Client code,Contract,Made by,Side,Lots,Price,Value,Order,Currency");
  expect(lines.length - 1).toBe((await (await haat.api(USERS.backOffice)).accounts.trades.query({})).total);
  await open(office, "Obligations");
  await expect(rowsOf(office, "Obligations")).toHaveCount(3);
});
