import { TEA } from "@/server/api/testing/tea";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { rowsOf } from "./stack/dealing";
import { button, confirm, expectSettledAndAccessible, field, fill, goTo, row } from "./stack/desk";
import { expect, expectFitsWidth, key, test, USERS } from "./stack/fixtures";
import { approveAt, region, send, tea } from "./stack/risk";

test.use({ withTea: true });

const CLIENT = "001-101-C1";

async function openSection(page, name) {
  await page.getByRole("navigation", { name: "Main" }).getByRole("link", { name: "Back office" }).click();
  await page.getByRole("navigation", { name: "Back office" }).getByRole("link", { name }).click();
  await expect(page.getByRole("heading", { level: 1, name })).toBeVisible();
}

test("a back office sets a client's terms, reports its margin, bears the penalty and takes its dues @extended", async ({
  haat,
}) => {
  const [officeApi, checkerApi, haldaChecker, meghna, surma, operator] = await Promise.all(
    [
      USERS.backOffice,
      USERS.secondOfficer,
      "checker@halda.example",
      USERS.meghnaDealer,
      USERS.surmaDealer,
      USERS.operator,
    ].map(haat.api),
  );
  const [office, halda] = [await haat.signIn(USERS.backOffice), await haat.signIn("office@halda.example")];
  const today = async () => (await operator.market.snapshot.query()).date;
  const closeDay = async () => operator.endOfDay.close.mutate({ date: await today(), key: key() });
  async function approveWaiting(api) {
    const [{ id }] = (await api.approvals.list.query({ show: "waiting" })).rows;
    expect(await api.approvals.decide.mutate({ id, decision: "approved" })).toEqual({ refusal: null });
  }
  const [firstDay] = (await officeApi.backOffice.marginReports.query({ descending: false })).rows;

  await test.step("a client's gains are paid from their list, and cannot be asked for twice", async () => {
    const [{ name, due }] = (await officeApi.backOffice.payOutsDue.query({})).rows;
    await office.getByRole("link", { name: "See the pay-outs" }).click();
    const owed = rowsOf(office, "Gains to pay out").filter({ hasText: name });
    await button(owed, "Pay out").click();
    await send(office, { "Bank reference or cheque number": "EFT 7" });
    await expect(owed).toContainText("Awaiting approval");
    await expect(button(owed, "Pay out")).toHaveCount(0);
    await approveWaiting(checkerApi);
    await expect(owed).toHaveCount(0);
    await expect(rowsOf(office, "Cash book").first()).toContainText(formatTaka(due));
    await office.goto("/broker");
  });

  await test.step("a plan above the cap is refused, and one within it is given to a client", async () => {
    await expect(office.getByText("The client margin report for")).toBeVisible();
    await expectSettledAndAccessible(office);
    await openSection(office, "Brokerage");
    await button(office, "Add a plan").click();
    await fill(office, { Name: "Hedger", "On futures, %": "1.5", "On premium, %": "1" });
    await button(office, "Send for approval").click();
    await expect(office.getByRole("dialog").getByRole("alert")).toContainText("1%");
    await send(office, { "On futures, %": "0.05" });
    await approveWaiting(checkerApi);
    await expect(row(office, "Hedger")).toContainText("0.05%");
    await expectSettledAndAccessible(office);
    await office.goto(`/broker/accounts/${CLIENT}`);
    await button(office, "Change plan").click();
    await field(office, "Brokerage plan").selectOption("Hedger");
    await send(office, {});
    await approveWaiting(checkerApi);
  });

  await test.step("a custodian takes the client, confirms one trade and rejects another", async () => {
    await button(office, "Change custodian").click();
    await send(office, {});
    await approveAt(
      halda,
      "/broker/back-office/custody",
      "Make Halda Custody the custodian of Shapla Jewellers",
      "Meghna",
    );
    await tea(surma, "001-201-C1", "sell", 7, "1000");
    for (const lots of [5, 2]) await tea(meghna, CLIENT, "buy", lots, "1000");
    const waiting = row(region(halda, "Waiting"), TEA);
    await expect(waiting).toHaveCount(2);
    await expectSettledAndAccessible(halda);
    await button(waiting.last(), "Reject").click();
    await send(halda, { Reason: "Not instructed" }, "Reject");
    await expect(waiting).toHaveCount(1);
    await button(waiting, "Confirm").click();
    await send(halda, {}, "Confirm");
    const teaLots = async (api) =>
      (await api.accounts.positions.query({ search: TEA })).rows.map(({ netLots }) => netLots);
    expect([await teaLots(officeApi), await teaLots(haldaChecker)]).toEqual([[2], [5]]);
    await office.reload();
    await expect(region(office, "Brokerage and custody")).toContainText(/Hedger.*Halda Custody/);
    await expectSettledAndAccessible(office);
    await openSection(office, "Custodial trades");
    await expect(row(region(office, "Decided"), TEA)).toHaveText([/RejectedNot instructed/, /Confirmed/]);
    await expectSettledAndAccessible(office);
  });

  await test.step("the charges leave the new custodial account in debit, which the custodian meets", async () => {
    await closeDay();
    await openSection(halda, "Client money");
    // 0.002% of five lakh, with 15% VAT.
    await expect(halda.getByText("Clients in debit are using ৳11.50")).toBeVisible();
    await expectSettledAndAccessible(halda);
    await button(halda, "Meet it").click();
    await send(halda, { "Bank reference": "NPSB 11" });
    await approveWaiting(haldaChecker);
    await expect(rowsOf(halda, "Cash book").first()).toContainText("Debit balance met by the brokerNPSB 11৳11.50");
    await expect(halda.getByText("Clients in debit are using")).toHaveCount(0);
  });

  await test.step("a margin report is sent, and an earlier one corrected", async () => {
    await openSection(office, "Margin reports");
    await row(office, "Not yet sent").first().getByRole("link").click();
    await button(office, "Send the report").click();
    await send(office, {}, "Send the report");
    await expect(office.getByText("It follows the ledger")).toBeVisible();
    await office.goto(`/broker/back-office/margin-reports/${firstDay.date}`);
    const corrected = row(office, "Corrected");
    const [{ due }] = (await officeApi.backOffice.marginLines.query({ date: firstDay.date })).rows;
    await button(corrected, "Correct").click();
    await send(office, { "Upfront collected": new Exact(due.upfront).minus(1000).toFixed(2) }, "Save the figures");
    await expect(corrected).toContainText("৳1,000.00");
    await expectSettledAndAccessible(office);
  });

  await test.step("its last day brings the penalty, which the clearing house sees and the broker passes on", async () => {
    while ((await today()) <= firstDay.dueOn) await closeDay();
    const officer = await haat.signIn("clearing@exchange.example");
    await officer.getByRole("link", { name: "Client money" }).click();
    await officer.getByRole("radio", { name: "With a penalty" }).click();
    await expect(row(officer, "Meghna Commodities")).toHaveText([/৳5\.00$/]);
    await expectSettledAndAccessible(officer);
    await row(officer, "Meghna Commodities")
      .getByRole("link", { name: formatDate(firstDay.date) })
      .click();
    await expect(row(officer, "Corrected")).toContainText("৳1,000.00৳5.000.5%, 1st in the month");
    await expectSettledAndAccessible(officer);
    await officer.goto("/clearing/client-money/transfers");
    await expect(rowsOf(officer, "Transfers").first()).toContainText("Halda Custody");
    await expectSettledAndAccessible(officer);

    await openSection(office, "Client money");
    await office.getByRole("radio", { name: "Penalties" }).click();
    await button(office, "Pass on").click();
    await fill(office, { "Amount, in taka": "5.01" });
    await button(office, "Send for approval").click();
    await expect(office.getByRole("dialog").getByRole("alert")).toContainText("which leave ৳5.00");
    await confirm(office, "Send for approval", { "Amount, in taka": "5" });
    await approveWaiting(checkerApi);
  });

  await test.step("the broker takes its dues, and the client is told why", async () => {
    const { transferable } = await officeApi.backOffice.clientMoney.query();
    const [own] = (await officeApi.backOffice.dues.query({ show: "transferable", search: CLIENT })).rows;
    await office.getByRole("radio", { name: "To transfer" }).click();
    await expect(row(region(office, "Between you and your clients"), "Shapla")).toContainText(
      formatTaka(own.transferable),
    );
    await expectSettledAndAccessible(office);
    await button(office, "Transfer for all clients").click();
    await send(office, { "Bank reference": "NPSB 12" });
    const checker = await haat.signIn(USERS.secondOfficer);
    const title = `Transfer ${formatTaka(transferable)} from the client bank account`;
    await approveAt(checker, "/broker/back-office", title, "Penalties passed on৳5.00");
    await expect(checker.getByText("Nothing is yours to transfer.")).toBeVisible();
    await goTo(checker, "Audit log");
    await expect(rowsOf(checker, "Audit log").first()).toContainText("Transferred from the client bank account");

    const client = await haat.signIn(USERS.client, { viewport: { width: 360, height: 740 } });
    await expect(region(client, "Brokerage and custody")).toContainText("Hedger: 0.05% on futures");
    for (const [action, says] of [
      ["Authorise", "gains stay in the account"],
      ["Revoke", "Not authorised"],
    ]) {
      await button(client, action).click();
      await confirm(client, action);
      await expect(region(client, "Brokerage and custody")).toContainText(says);
    }
    await expectFitsWidth(client);
    await expectSettledAndAccessible(client);
    await client.goto("/client/inbox");
    await expect(client.getByText(`${formatTaka(own.line.brokerage)} of brokerage`)).toBeVisible();
    await expectSettledAndAccessible(client);
  });
});
