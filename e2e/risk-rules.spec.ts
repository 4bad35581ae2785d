import { TEA } from "@/server/api/testing/tea";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate, MINUTE_MS } from "@/server/core/formats/time";
import { chooseContract, fillTicket, rowsOf } from "./stack/dealing";
import { button, expectSettledAndAccessible, quoteOf, row } from "./stack/desk";
import { expect, key, test, USERS } from "./stack/fixtures";
import { approveAt, carryOut, region, RISK_USERS, send, tea } from "./stack/risk";

test.use({ withTea: true });

const OWN = "001-202-OWN";

test("the rules that act by themselves show on the screens of those whom they touch @extended", async ({ haat }) => {
  const [officerApi, checkerApi, teesta, operator, officeApi] = await Promise.all(
    [RISK_USERS.officer, RISK_USERS.checker, USERS.marketMaker, USERS.operator, USERS.backOffice].map(haat.api),
  );
  const [dealer, officer] = [await haat.signIn(USERS.marketMaker), await haat.signIn(RISK_USERS.officer)];
  const { date, nextDate, now, contracts } = await operator.market.snapshot.query();
  const [near, far] = contracts;
  const place = (account, symbol, side, lots, price) =>
    teesta.orders.place.mutate({ account, symbol, side, lots, price, key: key() });

  await test.step("a launch day's band moves to its first trades", async () => {
    await chooseContract(dealer, TEA);
    await expect(dealer.getByText(/940.*1,060/).first()).toBeVisible();
    await tea(teesta, "001-202-C1", "sell", 10, "1050");
    for (let trade = 0; trade < 10; trade++) await tea(teesta, "001-202-C2", "buy", 1, "1050");
    await operator.operations.advanceClock.mutate({ to: now + 31 * MINUTE_MS, key: key() });
    await expect(dealer.getByText(/987.*1,113/).first()).toBeVisible();
  });

  await test.step("a position limit refuses an order, and says which", async () => {
    const ticket = await fillTicket(dealer, "Buy", { Client: "own account", Lots: "3001", Price: "1000" });
    await dealer.keyboard.press("Enter");
    await expect(ticket).toContainText("past its position limit of 3,000 lots in Tea");
    await expectSettledAndAccessible(dealer);
    await dealer.keyboard.press("Escape");
  });

  await test.step("strikes are added as the price rises", async () => {
    const { series } = await teesta.market.optionChain.query({ symbol: near.symbol });
    const { strikes } = series[0];
    await chooseContract(dealer, near.symbol);
    await dealer.keyboard.press("F7");
    await expect(rowsOf(dealer, "Option chain")).toHaveCount(strikes.length);
    // Five strikes are kept above the money, so a price at the fifth from the top needs one more.
    const { strike } = strikes.at(-5);
    await place(OWN, near.symbol, "buy", 200, strike);
    await place("001-202-C1", near.symbol, "sell", 1, strike);
    await teesta.orders.cancelAll.mutate({ account: OWN, key: key() });
    await expect(rowsOf(dealer, "Option chain")).toHaveCount(strikes.length + 1);
    await expectSettledAndAccessible(dealer);
  });

  await test.step("a sale of the next month pairs off, and its benefit shows in the arithmetic", async () => {
    await place(OWN, far.symbol, "sell", 1, (await quoteOf(teesta, far.symbol)).bid.price);
    const [{ futures }] = await teesta.market.margins.query();
    const benefit = Exact.sum(...futures.slice(0, 2).map(({ lot }) => lot.spreadBenefit));
    await officer.goto(`/risk/accounts/${OWN}`);
    await expect(officer.getByRole("main")).toContainText(
      new RegExp(`Spread benefit.*${formatTaka(benefit.toFixed())}`),
    );
    await expectSettledAndAccessible(officer);
  });

  await test.step("a third breach of the exposure limit is called repeated", async () => {
    const { exposure } = (await officerApi.risk.member.query({ member: "201" })).clearing;
    for (const blocked of [exposure, "0", exposure, "0", exposure, "0"]) {
      const restriction = { member: "201", mode: "normal", blocked, reason: "Under inspection", key: key() };
      await carryOut(checkerApi, officerApi.risk.requestRestriction.mutate(restriction));
    }
    await officer.goto("/risk/members/201");
    await expect(region(officer, "Alerts")).toContainText("the whole exposure limit 3 times in 30 days");
    await expectSettledAndAccessible(officer);
  });

  const office = await haat.signIn(USERS.backOffice);

  await test.step("a limit on one issuer is announced for tomorrow", async () => {
    await officer.goto("/risk/settings");
    await button(region(officer, "Collateral"), "Propose a change").click();
    await send(officer, {
      "Most from one bank or issuer, %": "1",
      "Applies from (optional)": formatDate(nextDate),
      Reason: "Too much rests on one bank",
    });
    const checker = await haat.signIn(RISK_USERS.checker);
    await approveAt(checker, "/risk/settings", `Change a risk setting from ${formatDate(nextDate)}`, "announced now");
    await expect(region(checker, "Announced changes")).toContainText(/100%.*1%/);
    await expectSettledAndAccessible(checker);
    await office.goto("/announcements");
    await expect(office.getByRole("main")).toContainText(`Risk settings change on ${formatDate(nextDate)}`);
    await expectSettledAndAccessible(office);
  });

  await test.step("overnight the limit applies, and a fixed deposit matures", async () => {
    const terms = { issuer: "Doel Bank", reference: "FDR 9", quantity: 1, price: "100000", maturityDate: nextDate };
    const movement = { action: "pledge", pledge: { pool: "own", kind: "fixed-deposit", ...terms } };
    await carryOut(officerApi, officeApi.brokerRisk.requestCollateral.mutate({ movement, key: key() }));
    await office.goto("/broker/collateral");
    await expect(row(office, "FDR 9")).toContainText(formatDate(nextDate));
    await expect(office.getByText("Beyond the limits on one kind or issuer")).toHaveCount(0);
    await operator.endOfDay.close.mutate({ date, key: key() });
    await office.reload();
    await expect(row(office, "FDR 9")).toContainText("Matured");
    await expect(office.getByText("Beyond the limits on one kind or issuer")).toBeVisible();
    await expectSettledAndAccessible(office);
    await office.goto("/broker/risk");
    await expect(office.getByRole("main")).toContainText("FDR 9 of Doel Bank, worth ৳1,00,000.00, has matured");
    await expectSettledAndAccessible(office);
  });
});
