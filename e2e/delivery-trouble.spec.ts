import { chooseAccount, rowsOf } from "./stack/dealing";
import { button, confirm, expectSettledAndAccessible, field, fill, goTo, row } from "./stack/desk";
import { expect, key, test, USERS } from "./stack/fixtures";
import { WAREHOUSE_USERS } from "./stack/warehousing";

const region = (page, name) => page.getByRole("region", { name, exact: true });
const dialog = (page) => page.getByRole("dialog");
const receipts = (page, state) => rowsOf(page, "Warehouse receipts").filter({ hasText: state });

async function onFirstReceipt(page, open, action, values) {
  await button(page, open).click();
  await dialog(page).getByRole("checkbox").first().check();
  await confirm(page, action, values);
}

test("an owner's other requests, a stock count, and the desk's decisions @extended", async ({ haat }) => {
  const [client, office] = [await haat.signIn("client@kadam.example"), await haat.signIn(USERS.backOffice)];
  await goTo(client, "Goods");

  await test.step("a client asks for revalidation, thinks better of it, and gives a receipt away", async () => {
    await onFirstReceipt(client, "Revalidate", "Ask for an assay");
    await expect(receipts(client, "Awaiting revalidation")).toHaveCount(1);
    await button(client, "Cancel a request").click();
    await button(client, "Tick all").click();
    await confirm(client, "Cancel the request");
    await expect(receipts(client, /Awaiting revalidation|To be withdrawn/)).toHaveCount(0);
    const to = { "Client code of the new owner": "001-101-c1", "Name of the new owner": "shapla jewellers" };
    await onFirstReceipt(client, "Transfer", "Transfer", to);
    expect((await (await haat.api(USERS.client)).goods.receipts.query({})).total).toBe(1);
    await button(region(client, "Deposits"), "Cancel").click();
    await confirm(client, "Cancel the deposit");
    await expect(region(client, "Deposits")).toContainText("No goods are on their way.");
  });

  await test.step("its broker pays in early, which lifts margin, and can release only what is spare", async () => {
    const api = await haat.api(USERS.backOffice);
    const margin = async () => Number((await api.accounts.margin.query({ account: "001-101-C2" })).positionMargin);
    const before = await margin();
    await office.goto("/broker/delivery/goods");
    await chooseAccount(office, "Client", "Kadam Spinning");
    await onFirstReceipt(office, "Pay in early", "Pay in");
    await onFirstReceipt(office, "Pay in early", "Pay in");
    expect(await margin()).toBeLessThan(before);
    await button(office, "Release early pay-in").click();
    await button(office, "Tick all").click();
    await button(dialog(office), "Release").click();
    await expect(dialog(office)).toContainText("Only 1 receipt can be released.");
    await dialog(office).getByRole("checkbox").first().uncheck();
    await confirm(office, "Release");
    await expect(receipts(office, "Paid in early")).toHaveCount(1);
  });

  const desk = await haat.signIn(WAREHOUSE_USERS.desk);
  await test.step("a count finds a lot short, and the desk hears of it", async () => {
    const gate = await haat.signIn(WAREHOUSE_USERS.operator);
    await goTo(gate, "Stock");
    await button(region(gate, "Shitalakhya Godown 1"), "Count the stock").click();
    await field(dialog(gate), "Counted by").fill("Head office auditor");
    const { rows } = await (await haat.api(WAREHOUSE_USERS.operator)).goods.receipts.query({});
    const short = rows.find(({ state }) => state === "free");
    for (const { id, quantity } of rows)
      await dialog(gate)
        .getByLabel(`lot ${id} (`)
        .fill(id === short.id ? "0" : quantity);
    await confirm(gate, "Record the count");
    await expect(rowsOf(gate, "Stock counts")).toContainText([`Lot ${short.id}: 0 found`]);
    await expect(desk.getByText("1 lot was not found whole at the last count.")).toBeVisible();
  });

  await test.step("the desk declines a deposit, and recognises a farmers' organisation with a second officer", async () => {
    await button(row(region(desk, "Deposits"), "Hijal"), "Decline").click();
    await confirm(desk, "Decline", { Reason: "The depot is being fumigated." });
    await button(desk, "Recognise one").click();
    await chooseAccount(dialog(desk), "Client", "Kadam Spinning");
    await confirm(desk, "Send for approval", { "Its registration": "Co-operative 17" });
    const second = await haat.api(USERS.administrator);
    const [{ id }] = (await second.approvals.list.query({ show: "waiting", kinds: ["delivery"] })).rows;
    await second.approvals.decide.mutate({ id, decision: "approved" });
    await expect(rowsOf(desk, "Farmers' organisations")).toContainText(["Kadam Spinning Mills"]);
  });
});

test("at expiry a seller pays in, a buyer fails, and an invoice is queried @extended", async ({ haat }) => {
  const [operator, clearing, meghnaApi] = await Promise.all(
    [USERS.operator, "clearing@exchange.example", USERS.backOffice].map(haat.api),
  );
  const administrator = await haat.api(USERS.administrator);
  const { symbol, expiry } = (await operator.goods.calendar.query()).contracts.find(({ open }) => open);
  const today = async () => (await operator.market.snapshot.query()).date;
  const closeDay = async () => operator.endOfDay.close.mutate({ date: await today(), key: key() });
  const [meghna, surma] = [await haat.signIn(USERS.backOffice), await haat.signIn("office@surma.example")];

  await test.step("the buyer queries an invoice, and clears the query once it is dispatched", async () => {
    const [{ id }] = (await meghnaApi.goods.deliveries.query({})).rows;
    await closeDay();
    await meghna.goto(`/broker/delivery/deliveries/${id}`);
    await button(meghna, "Name the seller").click();
    await dialog(meghna).getByLabel("An agent acts for").check();
    await fill(dialog(meghna), {
      "Reference of the letter of authority": "LA-9",
      "Name on the invoice": "Kadam Agency",
    });
    await confirm(meghna, "Save", { Address: "Narayanganj", "Tax number (BIN or e-TIN)": "0001112223334" });
    await closeDay();
    await button(meghna, "Issue the invoice").click();
    await confirm(meghna, "Issue the invoice", { "Invoice number": "KA-1" });
    await surma.goto(`/broker/delivery/deliveries/${id}`);
    await expect(region(surma, "Invoice and tax")).toContainText("made out to the buyer's broker");
    await button(surma, "Raise a discrepancy").click();
    await confirm(surma, "Raise a discrepancy", { Reason: "The signed copy has not come." });
    await button(meghna, "Record its dispatch").click();
    await confirm(meghna, "Record its dispatch", { "Courier and consignment number": "Courier 5521" });
    await button(surma, "Mark it put right").click();
    await confirm(surma, "Mark it put right");
    await expect(region(meghna, "Invoice and tax")).not.toContainText("has not come");
  });

  while ((await today()) < expiry) await closeDay();
  const basis = { method: "judgement", price: "36200" };
  const { approvalId } = await operator.prices.requestPrice.mutate({
    symbol,
    date: expiry,
    basis,
    reason: "No poll",
    key: key(),
  });
  await administrator.approvals.decide.mutate({ id: approvalId, decision: "approved" });
  await closeDay();

  await test.step("a short that tendered nothing pays its receipt in", async () => {
    await goTo(meghna, "Delivery");
    await row(region(meghna, "Deliveries"), "Receipts must be paid in.").getByRole("link").click();
    await button(meghna, "Pay in receipts").click();
    await dialog(meghna).getByRole("checkbox").first().check();
    await confirm(meghna, "Pay in");
    await expect(region(meghna, "Goods against money")).toContainText("Goods paid in: 1 of 1 lot");
  });

  await test.step("no buyer's bank pays, and the desk fines one within its margin", async () => {
    // The simulated bank answers as soon as the pay-in day begins.
    const setBanks = async (percent) => {
      for (const member of ["101", "103", "201"]) await clearing.clearing.setBankFault.mutate({ member, percent });
    };
    await setBanks(0);
    await closeDay();
    await closeDay();
    await setBanks(100);
    // A farm default waits for five more days' prices.
    for (let day = 0; day < 5; day++) await closeDay();
    const desk = await haat.signIn(WAREHOUSE_USERS.desk);
    await goTo(desk, "Defaults");
    await button(
      rowsOf(desk, "Defaults and fines").filter({ hasText: "The buyer did not pay" }).first(),
      "Decide",
    ).click();
    await confirm(desk, "Send for approval", { "Amount, in taka": "12,000", Reason: "The seller's loss on resale" });
    const [{ id }] = (await administrator.approvals.list.query({ show: "waiting", kinds: ["delivery"] })).rows;
    await administrator.approvals.decide.mutate({ id, decision: "approved" });
    await desk.getByRole("radio", { name: "Charged" }).click();
    await button(row(desk, "−৳12,000.00"), "Workings").click();
    await expect(dialog(desk)).toContainText("Paid to the other side৳12,000.00");
    await expectSettledAndAccessible(desk);
    await desk.goto("/delivery/deliveries");
    await rowsOf(desk, "Deliveries").getByRole("link").first().click();
    await expect(region(desk, "The draw")).toContainText("Drawn again from its seed: the same");
  });
});
