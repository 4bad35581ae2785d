import { button, confirm, expectSettledAndAccessible, field, fill, goTo, row } from "./stack/desk";
import { expect, key, test, USERS } from "./stack/fixtures";

test(
  "thresholds are tried on past days, made live, and then judge real orders",
  { tag: "@extended" },
  async ({ haat }) => {
    const page = await haat.signIn("surveillance@exchange.example");
    await goTo(page, "Detection");
    await expect(page.getByText("Up to date")).toBeVisible();
    await expect(page.getByRole("region", { name: "Spoofing" })).toContainText("1 today");
    await expectSettledAndAccessible(page);

    await page.getByRole("link", { name: "Past days" }).click();
    await button(page, "Run over past days").click();
    const dialog = page.getByRole("dialog");
    await field(dialog, "Thresholds of").selectOption("Quote stuffing");
    await fill(dialog, { "Messages in one contract": "2.5" });
    await field(dialog, "Thresholds of").selectOption("Spoofing");
    await button(dialog, "Start the run").click();
    await expect(dialog.getByRole("alert")).toHaveText("Enter a whole number.");
    await fill(dialog, { "Messages in one contract": "500", "What it tries (optional)": "A higher bar" });
    await button(dialog, "Start the run").click();
    await expect(page.getByText("Finished")).toBeVisible();
    await expect(row(page, "Quote stuffing").getByRole("cell")).toHaveText(["Quote stuffing", "1", "0", "0", "1"]);
    await expectSettledAndAccessible(page);
    await button(page, "Make these live").click();
    await confirm(page, "Change thresholds", { Reason: "It flags a program that we know" });
    await page.getByRole("link", { name: "See its alerts" }).click();
    await expect(row(page, "Dhutura Metals")).toContainText("Spoofing");

    await goTo(page, "Detection");
    await expect(page.getByRole("region", { name: "Quote stuffing" })).toContainText("500Default 100");
    await button(page, "Change Warehouse trading").click();
    await confirm(page, "Change thresholds", { "Least traded in a day (lots)": "২", Reason: "Single lots are errors" });
    await page.getByRole("link", { name: "Panellists and warehouses" }).click();
    await button(page, "Record an interest").click();
    await field(dialog, "Panellist or operator").selectOption("Shitalakhya Warehousing (Warehouse operator)");
    await field(dialog, "Account").fill("001-101-C1");
    await page.getByRole("option", { name: /Shapla/ }).click();
    await confirm(page, "Record an interest", { Reason: "Owned by a director" });
    await expect(row(page, "Shapla Jewellers")).toContainText("Owned by a director");
    await expectSettledAndAccessible(page);

    const dealer = await haat.api(USERS.meghnaDealer);
    const { symbol } = (await dealer.market.snapshot.query()).contracts.find(
      (quote) => quote.commodity === "COTTON" && quote.ask,
    );
    await dealer.orders.place.mutate({
      account: "001-101-C1",
      symbol,
      side: "buy",
      lots: 2,
      type: "market",
      key: key(),
    });
    await page.goto("/surveillance?pattern=warehouse-trading");
    await expect(row(page, "Shapla Jewellers")).toContainText("Warehouse trading");

    await page.goto("/surveillance/audit");
    await expect(row(page, "Changed the thresholds of detection")).toHaveCount(2);
    const regulator = await haat.signIn(USERS.regulator);
    await regulator.goto("/surveillance/detection");
    await expect(regulator.getByRole("region", { name: "Spoofing" })).toBeVisible();
    await expect(button(regulator, "Change Spoofing")).toHaveCount(0);
  },
);
