import { TEA } from "@/server/api/testing/tea";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { addDays } from "@/server/core/formats/time";
import { chooseAccount, rowsOf } from "./stack/dealing";
import {
  button,
  chooseFile,
  expectSettledAndAccessible,
  field,
  fill,
  goTo,
  outcomeOf,
  quoteOf,
  row,
  templateOf,
} from "./stack/desk";
import { expect, expectFitsWidth, key, test, USERS } from "./stack/fixtures";
import { approveAt, region, RISK_USERS, send, tea } from "./stack/risk";

test.use({ withTea: true });

async function visit(page, name) {
  await goTo(page, name);
  await expectSettledAndAccessible(page);
}

test("the risk desk changes margins, limits, prices and settings, and tests the result @extended", async ({ haat }) => {
  const [api, meghnaApi, surmaApi] = await Promise.all(
    [RISK_USERS.officer, USERS.meghnaDealer, USERS.surmaDealer].map(haat.api),
  );
  const [officer, checker] = [await haat.signIn(RISK_USERS.officer), await haat.signIn(USERS.administrator)];
  const { date } = await api.market.snapshot.query();
  const approve = (title, says) => approveAt(checker, "/risk/approvals", title, says);
  await tea(meghnaApi, "001-101-C1", "buy", 5, "1000");
  await tea(surmaApi, "001-201-C1", "sell", 5, "1000");
  const seller = (await api.risk.account.query({ account: "001-201-C1" })).name;

  await test.step("the administrator moves between the two desks", async () => {
    await checker.getByRole("link", { name: "Risk desk" }).click();
    await visit(checker, "Alerts");
    await checker.getByRole("link", { name: "Operations" }).click();
    await expect(checker).toHaveURL("/exchange");
  });

  await test.step("an ad hoc margin on longs shows in a client's arithmetic", async () => {
    await visit(officer, "Margins");
    await button(region(officer, "Tea"), "Change terms").click();
    await send(officer, { "Ad hoc margin, long, %": "2", Reason: "Longs are crowded" });
    await approve("Change the margin terms of Tea", "Ad hoc margin, long0%2%");
    await field(region(officer, "Kept parameter sets"), "Contract").selectOption(TEA);
    await expect(rowsOf(officer, `Parameter sets of ${TEA}`).first()).toContainText("New terms");
    await officer.goto("/risk/accounts/001-101-C1");
    await expect(region(officer, "Tea")).toContainText(`Ad hoc margin+৳10,000.00${TEA}: 5 lots × ৳2,000.00`);
    await expectSettledAndAccessible(officer);
  });

  await test.step("a relaxed band takes a price beyond the old one, and a refresh margins at it", async () => {
    const buy = () => outcomeOf(tea(meghnaApi, "001-101-C2", "buy", 1, "1080"));
    expect(await buy()).toBe("price-band");
    await goTo(officer, "Margins");
    await button(officer, "Relax a band").click();
    const dialog = officer.getByRole("dialog");
    await field(dialog, "Contract").selectOption(TEA);
    await expect(dialog).toContainText("940 to 1,060");
    await send(officer, { "Step, %": "3", Reason: "Mombasa has risen" });
    await approve(`Relax the band of ${TEA} by 3%`, "Mombasa has risen");
    expect((await quoteOf(api, TEA)).band).toMatchObject({ low: "910", high: "1090" });
    expect(await buy()).toBe("accepted");
    await tea(surmaApi, "001-201-C2", "sell", 1, "1080");
    const lot = row(region(officer, "Tea"), TEA);
    await expect(lot).toContainText("৳8,000.00");
    await button(officer, "Refresh now").click();
    await send(officer, {}, "Refresh now");
    await expect(lot).toContainText("৳8,640.00");
    await expectSettledAndAccessible(officer);
  });

  await test.step("accounts at two brokers are clubbed, and a hedger gets more room", async () => {
    await visit(officer, "Position limits");
    await button(officer, "Club accounts").click();
    await chooseAccount(officer, "Account 1", "001-101-C1");
    await chooseAccount(officer, "Account 2", "001-201-C1");
    await officer.getByRole("checkbox", { name: "Club their brokers too" }).check();
    await send(officer, { "Name of the club": "One family", Reason: "The same directors" });
    await approve("Club 2 accounts as One family", seller);
    await button(officer, "Grant a hedge limit").click();
    await chooseAccount(officer, "Hedger", "001-101-C1");
    await field(officer.getByRole("dialog"), "Commodity").selectOption("Tea");
    await send(officer, { "Extra lots": "250", Until: addDays(date, 30), Grounds: "Export orders" });
    await approve("Grant Shapla Jewellers a hedge limit of 250 lots in Tea", "Export orders");
    await expect(rowsOf(officer, "Clubs")).toContainText([seller]);
    await expect(rowsOf(officer, "Clubs")).toContainText(["share a limit: Meghna Commodities, Surma Brokerage"]);
    await expect(rowsOf(officer, "Hedge limits")).toContainText(["Tea250"]);
  });

  await test.step("the club is dissolved, and each owner stands alone again", async () => {
    const standings = rowsOf(officer, "Use of position limits");
    await officer.getByRole("searchbox").fill("one family");
    await expect(standings.first()).toContainText("Club: One family");
    await button(officer, "Dissolve").click();
    await send(officer, { Reason: "The directors have changed" });
    await approve("Dissolve the club One family", "The directors have changed");
    await expect(officer.getByText("No accounts are clubbed.")).toBeVisible();
    await officer.getByRole("searchbox").fill("tea");
    await expect(standings.filter({ hasText: "Shapla Jewellers" }).filter({ hasText: "TeaFutures5" })).toHaveCount(1);
    await expectSettledAndAccessible(officer);
  });

  await test.step("securities are priced by hand and from a file, and a haircut raised", async () => {
    await visit(officer, "Collateral");
    const [{ issuer }] = await api.risk.securities.query();
    await button(officer, "Enter the day's prices").click();
    await send(officer, { [issuer]: "101.25" });
    await approve("Price a security", "৳101.25");
    await expect(row(officer, issuer).first()).toContainText("at ৳101.25");
    await button(officer, "Import prices").click();
    const file = `${(await templateOf(officer)).replace(/,(\r?\n)/g, ",99.5$1")}${date},Not pledged,7`;
    await chooseFile(officer, file);
    await expect(row(officer.getByRole("dialog"), issuer)).toContainText("৳101.25৳99.50");
    await send(officer, {});
    await approve("Price 2 securities", "৳99.50");
    await expect(row(officer, issuer).first()).toContainText("at ৳99.50");
    await officer.goto("/risk/settings");
    await button(region(officer, "Collateral"), "Propose a change").click();
    await fill(officer.getByRole("group", { name: "Haircuts" }), { "Mutual fund": "15" });
    await send(officer, { Reason: "Funds are less liquid" });
    await approve("Change a risk setting", "Mutual fund: 15%");
    await officer.reload();
    await expect(region(officer, "Collateral")).toContainText("Mutual fund: 15%");
    await expectSettledAndAccessible(officer);
  });

  await test.step("a higher base deposit leaves a broker short, and it can take no new position", async () => {
    await button(region(officer, "Base minimum deposit"), "Propose a change").click();
    await send(officer, { "Self-clearing broker, taka": "60,00,000", Reason: "A new guideline" });
    await approve("Change a risk setting", "৳60,00,000.00");
    await officer.goto("/risk/members/201");
    await expect(officer.getByText("The base minimum deposit is short by ৳10,00,000.00.").first()).toBeVisible();
    expect(await outcomeOf(tea(surmaApi, "001-201-C3", "buy", 1, "1000"))).toBe("base-deposit");
    await expectSettledAndAccessible(officer);
  });

  await test.step("a stress test names who fails, and by how much", async () => {
    await visit(officer, "Stress test");
    const { commodities } = await api.risk.margins.query();
    await fill(officer, Object.fromEntries(commodities.map(({ name }) => [`${name}, %`, "500"])));
    await button(officer, "Run the test").click();
    const shocks = commodities.map(({ code }) => ({ commodity: code, percent: "500" }));
    const [worst] = (await api.risk.stress.query({ shocks, volatilityScans: 1 })).members;
    // Options' values move with the clock, so the figure is compared in lakh.
    const lakhs = formatTaka(worst.shortfall).slice(0, -10);
    await expect(rowsOf(officer, "Clearing members").first()).toContainText(new RegExp(`${worst.name}Fails.*${lakhs}`));
    await expectSettledAndAccessible(officer);
  });

  await test.step("an option written is margined over sixteen scenarios", async () => {
    await visit(officer, "What if");
    const { symbol } = (await api.market.snapshot.query()).contracts.find(({ option }) => option);
    await field(officer, "Contract").selectOption(symbol);
    await field(officer, "Side").selectOption("Sell");
    await button(officer, "Work out the margin").click();
    const scenarios = officer.getByRole("table", { name: "Scenarios for" }).locator("tbody tr");
    await expect(scenarios).toHaveCount(16);
    await expect(scenarios.filter({ hasText: "Worst" })).toHaveCount(1);
    await expectSettledAndAccessible(officer);
  });
});

test("a broker sets limits and moves collateral, and its client reads the margin on a phone @extended", async ({
  haat,
}) => {
  const [meghnaApi, surmaApi] = await Promise.all([USERS.meghnaDealer, USERS.surmaDealer].map(haat.api));
  const [office, colleague] = [await haat.signIn(USERS.backOffice), await haat.signIn(USERS.secondOfficer)];
  const officerApi = await haat.api(RISK_USERS.officer);
  const account = "001-101-C1";
  const { date } = await meghnaApi.market.snapshot.query();
  await tea(meghnaApi, account, "buy", 2, "1000");
  await tea(surmaApi, "001-201-C1", "sell", 2, "1000");

  await test.step("a colleague approves a limit, which then refuses an order", async () => {
    await visit(office, "Risk");
    await expect(rowsOf(office, "Trading brokers")).toContainText(["Padma Traders", "Atrai Trading"]);
    await expect(office.getByRole("main")).not.toContainText("001-301");
    await button(row(region(office, "Accounts by utilisation"), account), "Set limit").click();
    await send(office, { "Most margin": "1,000" });
    await approveAt(colleague, "/broker/risk", "Set the limit for Shapla Jewellers", "No limit৳1,000.00");
    expect(await outcomeOf(tea(meghnaApi, account, "buy", 1, "1000"))).toBe("client-limit");
  });

  await test.step("a trading broker's sub-limit takes one lot, and refuses a second", async () => {
    const padma = await haat.api(RISK_USERS.padmaDealer);
    await padma.orders.cancelAll.mutate({ key: key() });
    const { used } = (await officerApi.risk.member.query({ member: "101" })).brokers.find(({ id }) => id === "301");
    const limit = new Exact(used).plus(10_000).toFixed();
    const padmaRow = row(region(office, "Trading brokers"), "Padma Traders");
    await button(padmaRow, "Set limit").click();
    await send(office, { "Most margin": limit });
    await approveAt(colleague, "/broker/risk", "Set the limit for Padma Traders", formatTaka(limit));
    await expect(padmaRow).toContainText(formatTaka(limit));
    expect(await outcomeOf(tea(padma, "001-301-C1", "buy", 1, "990"))).toBe("accepted");
    expect(await outcomeOf(tea(padma, "001-301-C1", "buy", 1, "990"))).toBe("member-margin");
  });

  await test.step("a dealer's limit on one order takes one lot, and refuses two", async () => {
    const dealerRow = row(region(office, "Dealers"), "Meghna dealer");
    await button(dealerRow, "Set limit").click();
    await send(office, { "Most in one order": "1,50,000" });
    await approveAt(colleague, "/broker/risk", "Set the limit for Meghna dealer", "৳1,50,000.00");
    await expect(dealerRow).toContainText("৳1,50,000.00");
    expect(await outcomeOf(tea(meghnaApi, "001-101-C2", "buy", 2, "990"))).toBe("dealer-limit");
    expect(await outcomeOf(tea(meghnaApi, "001-101-C2", "buy", 1, "990"))).toBe("accepted");
    await expectSettledAndAccessible(office);
  });

  const officer = await haat.signIn(RISK_USERS.officer);

  await test.step("a fixed deposit is typed as one amount, and held once the exchange approves", async () => {
    await visit(office, "Collateral");
    await button(office, "Pledge an instrument").click();
    const deposit = {
      Bank: "Mayna Bank",
      Reference: "FDR 88",
      "Amount in taka": "12,50,000",
      Matures: addDays(date, 90),
    };
    await send(office, deposit, "Send to the exchange");
    await approveAt(officer, "/risk/collateral", "Accept a pledge of ৳12,50,000.00 from Meghna Commodities", "FDR 88");
    await expect(row(region(office, "Pledged instruments"), "Mayna Bank")).toContainText("৳12,50,000.00");
  });

  await test.step("the exchange's own shares are lodged toward the base deposit", async () => {
    await button(office, "Pledge an instrument").click();
    await field(office, "Lodged as").selectOption("base");
    await field(office, "Kind").selectOption("exchange-share");
    const shares = { Security: "Haat Mock Exchange", Reference: "Folio 7", Units: "1,000", "Price of a unit": "40" };
    await send(office, shares, "Send to the exchange");
    await approveAt(officer, "/risk/collateral", "Accept a pledge", "Folio 7");
    await expect(row(region(office, "Pledged instruments"), "Folio 7")).toContainText("Base minimum deposit");
  });

  await test.step("the deposit is released, and cash that is free is withdrawn", async () => {
    const deposit = row(region(office, "Pledged instruments"), "Mayna Bank");
    await button(deposit, "Release").click();
    await send(office, {}, "Send to the exchange");
    await approveAt(officer, "/risk/collateral", "Release a pledge of ৳12,50,000.00 to Meghna Commodities", "FDR 88");
    await expect(deposit).toHaveCount(0);

    const { own } = (await officerApi.risk.member.query({ member: "101" })).collateral.cash;
    await button(office, "Withdraw cash").click();
    await fill(office, { "Amount in taka": own, "Bank reference": "RTGS 90" });
    await button(office, "Send to the exchange").click();
    await expect(office.getByRole("dialog")).toContainText("That is not free");
    await send(office, { "Amount in taka": "1,00,000" }, "Send to the exchange");
    await approveAt(officer, "/risk/collateral", "Return ৳1,00,000.00 of cash to Meghna Commodities", "RTGS 90");
    await expect(region(office, "Exposure limit")).toContainText(formatTaka(new Exact(own).minus(100_000).toFixed()));
    await expectSettledAndAccessible(office);
  });

  await test.step("the broker tries closing the position", async () => {
    await visit(office, "What if");
    await chooseAccount(office, "Start from the positions of", "Shapla");
    await field(office, "Contract").selectOption(TEA);
    await field(office, "Side").selectOption("Sell");
    await fill(office, { Lots: "2" });
    await button(office, "Work out the margin").click();
    const { total } = (await meghnaApi.accounts.margin.query({ account })).portfolios.find(
      ({ commodity }) => commodity === "TEA",
    );
    await expect(office.getByRole("main")).toContainText(`Change−${formatTaka(total)}`);
    await office.goto(`/broker/accounts/${account}`);
    await expect(region(office, "Tea")).toContainText(`Margin on Tea=${formatTaka(total)}`);
    await expectSettledAndAccessible(office);
  });

  await test.step("the client has the same arithmetic", async () => {
    const client = await haat.signIn(USERS.client, { viewport: { width: 360, height: 740 } });
    await visit(client, "Margin");
    await expect(region(client, "Tea")).toContainText(`${TEA}: 2 lots × ৳8,000.00`);
    await expectFitsWidth(client);
  });
});
