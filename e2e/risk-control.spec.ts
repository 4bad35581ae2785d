import { TEA } from "@/server/api/testing/tea";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { MINUTE_MS, timeOf } from "@/server/core/formats/time";
import { chooseAccount, chooseContract, fillTicket, rowsOf, sendTicket } from "./stack/dealing";
import { button, expectSettledAndAccessible, field, fill, goTo, row } from "./stack/desk";
import { expect, key, test, USERS } from "./stack/fixtures";
import { approveAt, carryOut, region, RISK_USERS, send, tea } from "./stack/risk";

test.use({ withTea: true });

test("a price fall puts a broker into risk reduction, and an approved deposit lets it trade again", async ({
  haat,
}) => {
  const [officerApi, checkerApi, surmaApi, teestaApi] = await Promise.all(
    [RISK_USERS.officer, RISK_USERS.checker, USERS.surmaDealer, USERS.marketMaker].map(haat.api),
  );
  const surma = async () => (await officerApi.risk.member.query({ member: "201" })).clearing;
  const officer = await haat.signIn(RISK_USERS.officer);
  const dealer = await haat.signIn(USERS.surmaDealer);
  const onBoard = row(region(officer, "Clearing members"), "Surma Brokerage");
  const banner = dealer.getByRole("alert", { name: "Risk" });
  const order = { Client: "own account", Validity: "Day", Lots: "1", Price: "890" };

  await test.step("Surma buys tea at the top of a relaxed band", async () => {
    const { date: until } = await surmaApi.market.snapshot.query();
    const ask = (request, fields) =>
      carryOut(checkerApi, request.mutate({ ...fields, reason: "A poor crop", key: key() }));
    await surmaApi.orders.cancelAll.mutate({ key: key() });
    // From 1,120 to 880 a lot loses Tk 24,000, so this many lose 93% of the exposure limit.
    const { exposure, result } = await surma();
    const lots = new Exact(exposure).times("0.93").plus(result).dividedBy(24_000).ceil().toNumber();
    for (const account of ["001-201-OWN", "001-202-OWN"]) {
      await ask(officerApi.risk.requestRelaxation, { symbol: TEA, percent: "3" });
      await ask(officerApi.risk.requestHedgeLimit, { account, commodity: "TEA", lots, until });
    }
    await tea(teestaApi, "001-202-OWN", "sell", lots, "1120");
    await tea(surmaApi, "001-201-OWN", "buy", lots, "1120");
    await expect(officer).toHaveURL("/risk");
    await expect(onBoard).toContainText(formatTaka((await surma()).used));
    await expect(onBoard).toContainText("Normal");
  });

  await test.step("the price falls, and the board and the dealer both say why", async () => {
    await tea(teestaApi, "001-202-C1", "sell", 1, "880");
    await tea(teestaApi, "001-202-C2", "buy", 1, "880");
    await expect(onBoard).toContainText("Risk reduction");
    await expect(onBoard).toContainText("93% of the exposure limit");
    await expect(region(officer, "Latest alerts")).toContainText("Now in risk reduction");
    await expectSettledAndAccessible(officer);
    await expect(banner).toContainText("in risk reduction");
    await expectSettledAndAccessible(dealer);
    await chooseContract(dealer, TEA);
    const ticket = await fillTicket(dealer, "Buy", order);
    await dealer.keyboard.press("Enter");
    await expect(ticket).toContainText("Surma Brokerage is in risk reduction");
    await dealer.keyboard.press("Escape");
  });

  const { cashToRecover } = await surma();
  const office = await haat.signIn(RISK_USERS.surmaOffice);

  await test.step("the back office asks to deposit what its home page names", async () => {
    await expect(office.getByText(`A cash deposit of ${formatTaka(cashToRecover)}`)).toBeVisible();
    await office.getByRole("link", { name: "Open collateral" }).click();
    await button(office, "Deposit cash").click();
    await send(office, { "Amount in taka": cashToRecover, "Bank reference": "RTGS 4471" }, "Send to the exchange");
    await expect(region(office, "Waiting for approval")).toContainText(formatTaka(cashToRecover));
    await expect(button(office, "Review")).toHaveCount(0);
    await expectSettledAndAccessible(office);
    expect((await surma()).mode).toBe("risk-reduction");
  });

  await test.step("the risk officer approves, and the dealer trades again", async () => {
    await approveAt(officer, "/risk", `Deposit ${formatTaka(cashToRecover)} of cash for Surma Brokerage`, "RTGS 4471");
    await expect(onBoard).toContainText("Normal");
    await expect(dealer.getByText("is in risk reduction")).toHaveCount(0);
    await tea(teestaApi, "001-202-C1", "sell", 1, "890");
    await sendTicket(dealer, "Buy", order);
    await expect(dealer.getByText(`Bought 1 ${TEA} at 890 for 001-201-OWN.`)).toBeVisible();
  });

  await test.step("each side's audit log has its own part", async () => {
    await goTo(office, "Audit log");
    await expect(rowsOf(office, "Audit log").first()).toContainText("Asked to move collateral");
    await goTo(officer, "Audit log");
    await expect(rowsOf(officer, "Audit log").first()).toContainText(
      /Moved collateral.*Surma Brokerage.*Cash deposited/,
    );
    await expectSettledAndAccessible(officer);
  });
});

test("an overdue margin call leads to square-off, an auction and a tear-up @extended", async ({ haat }) => {
  const [officerApi, operatorApi, surmaApi, meghnaApi] = await Promise.all(
    [RISK_USERS.officer, USERS.operator, USERS.surmaDealer, USERS.meghnaDealer].map(haat.api),
  );
  const [officer, checker] = [await haat.signIn(RISK_USERS.officer), await haat.signIn(RISK_USERS.checker)];
  const [member, page] = ["201", "/risk/members/201"];
  const closeOut = region(officer, "Closing out");
  const position = row(closeOut, TEA);
  const advance = (to) => operatorApi.operations.advanceClock.mutate({ to, key: key() });
  await tea(meghnaApi, "001-101-C1", "sell", 10, "1000");
  await tea(surmaApi, "001-201-C1", "buy", 10, "1000");

  await test.step("the call is made, and falls overdue", async () => {
    await region(officer, "Clearing members").getByRole("link", { name: "Surma Brokerage" }).click();
    await expect(closeOut).toContainText("These open only in default");
    await expectSettledAndAccessible(officer);
    await button(officer, "Call margin").click();
    const due = timeOf((await officerApi.market.snapshot.query()).now + 20 * MINUTE_MS);
    await send(
      officer,
      { "Amount in taka": "5,00,000", "Due today at": due, Reason: "Tea is falling" },
      "Make the call",
    );
    await expect(officer.getByText("৳5,00,000.00 is due in cash")).toBeVisible();
    await advance((await officerApi.risk.member.query({ member })).clearing.calls[0].dueAt);
    await expect(officer.getByText("Surma Brokerage can only square off")).toBeVisible();
    await closeOut.getByRole("searchbox").fill(TEA);
    await expect(button(position, "Auction")).toBeDisabled();
  });

  await test.step("the market takes three lots", async () => {
    await tea(meghnaApi, "001-101-C2", "buy", 3, "990");
    await button(position, "Square off").click();
    await send(officer, { Reason: "The call is unpaid" });
    await approveAt(checker, page, "Square off 100% for Surma Brokerage", TEA);
    await expect(position).toContainText("+7Square-off");
    await expect(button(position, "Tear up")).toBeDisabled();
  });

  await test.step("the other side is directed to reduce", async () => {
    await button(position, "Direct others").click();
    await send(officer, { "Lots in all": "2", Reason: "The book is empty" });
    await approveAt(checker, page, `Direct others to close 2 lots of ${TEA}`, "Surma Brokerage");
    const office = await haat.signIn(USERS.backOffice);
    await office.goto("/broker/risk");
    await expect(office.getByText("The exchange directs you to close 2 lots")).toBeVisible();
    await office.close();
  });

  await test.step("an auction places four", async () => {
    await button(position, "Auction").click();
    await send(officer, { "Lowest price": "950", "Highest price": "1,000", Reason: "The book is empty" });
    await approveAt(checker, page, `Auction 7 lots of ${TEA}`, "950 to 1,000");
    const [{ closesAt }] = await officerApi.risk.auctions.query({ member });
    const dealer = await haat.signIn(USERS.meghnaDealer);
    const bar = region(dealer, `Auction of ${TEA}`);
    await button(bar, "Bid").click();
    await chooseAccount(dealer.getByRole("dialog"), "Client", "Shapla");
    await send(dealer, { Lots: "4", Price: "980" }, "Send bid");
    await expect(bar).toContainText("Your bid: 4 at 980");
    await expectSettledAndAccessible(dealer);
    await dealer.close();
    await expect(closeOut).toContainText("1 sealed bid");
    await expectSettledAndAccessible(officer);
    await advance(closesAt);
    await expect(position).toContainText("+3Square-off and auction");
  });

  await test.step("the last three are torn up, at a cost shown first", async () => {
    await button(position, "Tear up").click();
    const dialog = officer.getByRole("dialog");
    await fill(dialog, { Lots: "1" });
    await expect(dialog).toContainText("The defaulter pays=৳9,000.00");
    await field(dialog, "Lots").fill("3");
    await expect(dialog).toContainText("The defaulter pays=৳27,000.00");
    await send(officer, { Reason: "No more bids" });
    await approveAt(checker, page, `Tear up 3 lots of ${TEA}`, "৳24,000.00");
    await expect(position).toHaveCount(0);
    await expect(region(officer, "Alerts")).toContainText("pays ৳27,000.00 in compensation and fine");
  });

  await test.step("the call is withdrawn, and a restriction takes its place", async () => {
    await button(officer, "Withdraw the call").click();
    await send(officer, { Reason: "The position is closed" }, "Withdraw the call");
    await expect(closeOut).toContainText("These open only in default");
    await button(officer, "Restrict").click();
    await field(officer, "Mode to impose").selectOption("Risk reduction");
    await send(officer, { Reason: "It defaulted today" });
    await approveAt(checker, page, "Restrict Surma Brokerage", "Risk reduction");
    await expect(officer.getByText("The exchange has imposed a mode")).toBeVisible();
  });
});
