import { readFileSync } from "node:fs";
import { rowsOf } from "./stack/dealing";
import { button, expectSettledAndAccessible, field, goTo, row } from "./stack/desk";
import { expect, expectFitsWidth, key, test, USERS } from "./stack/fixtures";

test("the public reads curves, files, circulars and members, and subscribes to prices @extended", async ({ haat }) => {
  const operator = await haat.api(USERS.operator);
  await operator.operations.announce.mutate({
    title: "Hours in Ramadan",
    body: "Trading <i>ends</i> early.",
    key: key(),
  });
  const page = await haat.visit("/curves");
  await field(page, "Commodity").selectOption({ label: "Silver" });
  await expect(rowsOf(page, "By expiry").first()).toContainText("SILVER");
  await expectSettledAndAccessible(page);

  await goTo(page, "Market file");
  const [latest] = await operator.market.pastDays.query();
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page
      .getByRole("link", { name: /^Download CSV/ })
      .first()
      .click(),
  ]);
  const csv = readFileSync(await file.path(), "utf8");
  expect(csv).toMatch(new RegExp(`^Date,Instrument,Symbol,.*Open interest\r\n${latest},FUTCOM,`));
  expect(await (await fetch(`${haat.url}/api/market-file/latest.csv`)).text()).toBe(csv);
  expect((await fetch(`${haat.url}/api/market-file/2099-01-01.csv`)).status).toBe(404);
  await expectSettledAndAccessible(page);

  await goTo(page, "Circulars");
  await page.getByRole("link", { name: "Hours in Ramadan" }).click();
  await expect(page.getByRole("main")).toContainText("Trading <i>ends</i> early.");
  await expectSettledAndAccessible(page);
  await goTo(page, "Members");
  await expect(row(page, "Meghna").first()).toContainText("Active");
  await expectSettledAndAccessible(page);

  await page.getByRole("link", { name: "Committees" }).click();
  const bullion = page.getByRole("region", { name: "Bullion advisory committee" });
  await expect(bullion.getByRole("listitem")).toHaveCount(5);
  await expect(bullion).toContainText("Fictitious Jewellers' Association");
  await expect(bullion).toContainText("The contracts' design.");
  await expectSettledAndAccessible(page);

  const phone = await haat.visit("/", { viewport: { width: 360, height: 740 } });
  await phone.getByRole("link", { name: "Get daily prices" }).click();
  await phone.getByRole("radio", { name: "SMS" }).click();
  await field(phone, "Mobile number").fill("12345");
  await button(phone, "Send me the link").click();
  await expect(phone.getByRole("main").getByRole("alert")).toContainText("01");
  await field(phone, "Mobile number").fill("01712 345678");
  await field(phone, "Gold").check();
  await expectSettledAndAccessible(phone);
  await button(phone, "Send me the link").click();
  await phone.getByRole("link", { name: "Open the link" }).click();
  await button(phone, "Start the prices").click();
  await expect(phone.getByText("The daily prices go to +8801712345678.")).toBeVisible();
  const sent = async () =>
    (await operator.notices.outbox.query({ search: "1712345678" })).rows.map(({ title }) => title);
  await expect.poll(sent).toContainEqual(expect.stringContaining("Closing prices for"));
  await button(phone, "Stop, and forget me").click();
  await expect(phone.getByText("your address has been removed")).toBeVisible();

  for (const path of ["/curves", "/market-file", "/circulars", "/calendar", "/members", "/committees"]) {
    expect((await phone.goto(path)).status()).toBe(200);
    await expectSettledAndAccessible(phone);
    await expectFitsWidth(phone);
  }
});
