import { readFileSync } from "node:fs";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { textOf } from "@/server/platform/pdf/testing/read-pdf";
import { chooseAccount, chooseContract, rowsOf, sendTicket } from "./stack/dealing";
import { button, confirm, expectSettledAndAccessible, field, fill, goTo, quoteOf, row } from "./stack/desk";
import { expect, expectFitsWidth, key, test, USERS } from "./stack/fixtures";
import { passKyd, WAREHOUSE_USERS } from "./stack/warehousing";

const PHONE = { viewport: { width: 360, height: 740 } };
const SELLER = { account: "001-201-C1", name: "Kadam Jewellers" };
const BUYER = "001-101-C1";

const region = (page, name) => page.getByRole("region", { name, exact: true });
const job = (page, title, text) => region(page, title).getByRole("listitem").filter({ hasText: text });
const dialog = (page) => page.getByRole("dialog");

test("a bale of cotton goes from the warehouse gate to the buyer's lorry", async ({ haat }) => {
  const operator = await haat.api(USERS.operator);
  const { contracts } = await operator.goods.calendar.query();
  const { symbol } = contracts.find(({ open }) => open);
  const [gate, surma] = [await haat.signIn(WAREHOUSE_USERS.operator, PHONE), await haat.signIn("office@surma.example")];
  const closeDay = async () =>
    operator.endOfDay.close.mutate({ date: (await operator.market.snapshot.query()).date, key: key() });

  await test.step("the warehouse comes to know its depositor", async () => {
    const manager = await haat.signIn(WAREHOUSE_USERS.manager);
    expect(await passKyd(gate, manager, SELLER.account)).toMatch(/^W1-D/);
    await manager.close();
  });

  await test.step("the seller's broker asks to deposit, and the exchange allots space", async () => {
    await surma.goto("/broker/delivery/goods");
    await chooseAccount(surma, "Client", SELLER.name);
    await button(surma, "Ask to deposit").click();
    await field(dialog(surma), "Goods and place").selectOption("COTTON at Chattogram, with Shitalakhya Warehousing");
    await confirm(surma, "Send the request");
    const desk = await haat.signIn(WAREHOUSE_USERS.desk);
    await button(row(desk, SELLER.name), "Allot space").click();
    await confirm(desk, "Allot space");
    await expect(row(region(desk, "Deposits"), SELLER.name)).toContainText("Shitalakhya Port Shed");
    await expectSettledAndAccessible(desk);
  });

  await test.step("the gate weighs it in on a phone, and refuses a lot that is off its weight", async () => {
    await gate.goto("/warehouse");
    await button(job(gate, "Arrivals", SELLER.name), "Weigh in").click();
    await fill(dialog(gate), { "Lot 1: net quantity (bale)": "23", "Lot 1: stack": "P-7" });
    await button(gate, "Record the weights").click();
    await expect(dialog(gate)).toContainText("From 24 to 26 bale.");
    await confirm(gate, "Record the weights", { "Lot 1: net quantity (bale)": "২৫.৫" });
    await expect(job(gate, "Awaiting assay", "Stack P-7")).toContainText("25.5 bale");
    await expectFitsWidth(gate);
    await expectSettledAndAccessible(gate);
  });

  await test.step("the assayer reports, and the receipt's PDF has a code that anyone can check", async () => {
    const assayer = await haat.signIn("assayer@mankathi.example");
    await button(job(assayer, "Awaiting assay", "Port Shed"), "Report").click();
    await fill(dialog(assayer), {
      "Staple length (mm)": "30",
      Micronaire: "4",
      "Trash (%)": "3",
      "Moisture (%)": "8.5",
    });
    await expect(dialog(assayer)).toContainText("These readings meet the grade: 1% premium.");
    await confirm(assayer, "Send the report", { "Report number": "MTL-900" });
  });
  await expect(rowsOf(surma, "Warehouse receipts")).toContainText(["Free"]);
  await rowsOf(surma, "Warehouse receipts").getByRole("link").click();
  const [download] = await Promise.all([surma.waitForEvent("download"), button(surma, "Download as PDF").click()]);
  const [code] = /\d+-1-[0-9A-F]{12}/.exec(await textOf(readFileSync(await download.path())));
  const visitor = await haat.visit("/warehouses", PHONE);
  async function check(verdict) {
    await field(visitor, "Check code").fill(code);
    await button(visitor, "Check").click();
    await expect(region(visitor, "Check a receipt")).toContainText(verdict);
  }
  await check("is genuine, current and free");

  await test.step("it is sold; the seller tenders the receipt, and the buyer asks for that centre", async () => {
    const buyersDealer = await haat.api(USERS.meghnaDealer);
    const quote = await quoteOf(operator, symbol);
    const price = quote.last ?? quote.previousClose;
    await buyersDealer.orders.place.mutate({ account: BUYER, symbol, side: "buy", lots: 1, price, key: key() });
    const terminal = await haat.signIn(USERS.surmaDealer);
    await chooseContract(terminal, symbol);
    await sendTicket(terminal, "Sell", { Client: SELLER.name, Type: "Market", Lots: "1" });
    await terminal.close();
    await goTo(surma, "Delivery");
    await button(row(region(surma, "Positions nearing delivery"), SELLER.name), "Tender").click();
    await dialog(surma).getByRole("checkbox").check();
    await confirm(surma, "Tender");
    await expect(rowsOf(surma, "Intentions")).toContainText(["Give 1 lot at Chattogram"]);
    await expectSettledAndAccessible(surma);
  });
  const meghna = await haat.signIn(USERS.backOffice);
  await goTo(meghna, "Delivery");
  await button(row(region(meghna, "Positions nearing delivery"), "Shapla"), "Ask for delivery").click();
  await field(dialog(meghna), "Delivery centre").selectOption("Chattogram");
  await confirm(meghna, "Give the intention");
  await visitor.reload();
  await expect(rowsOf(visitor, "Delivery intentions, in delivery lots")).toHaveText([`${symbol}Chattogram11`]);
  await expect(visitor.getByRole("main")).not.toContainText(/Shapla|Kadam/);
  await expectFitsWidth(visitor);

  const books = await haat.api(USERS.backOffice);
  await test.step("the close allocates it to the buyer who asked, and two days later goods and money change hands", async () => {
    await closeDay();
    await row(region(meghna, "Deliveries"), "Shapla").getByRole("link").click();
    await expect(region(meghna, "Goods against money")).toContainText("Goods paid in: 1 of 1 lot");
    await expect(meghna.getByRole("main")).not.toContainText(SELLER.name);
    await closeDay();
    await expect(region(meghna, "Goods against money")).toContainText("1 of 1 lot changed hands");
    const [{ price, value }] = (await books.goods.deliveries.query({ account: BUYER })).rows;
    // Half a bale over, 1% for quality on 25.5 bales, and Tk 150 a bale off for Chattogram.
    const invoiced = new Exact(price)
      .times("25.5")
      .times("1.01")
      .minus(25.5 * 150);
    await expect(region(meghna, "Supplementary settlement")).toContainText(
      `before tax${formatTaka(invoiced.toFixed())}`,
    );
    const clearing = await haat.api("clearing@exchange.example");
    const gross = (await clearing.clearing.day.query({})).instructions.filter(({ amount }) => amount === value);
    expect(gross).toMatchObject([
      { kind: "delivery-pay-in", member: "101", status: "paid" },
      { kind: "delivery-pay-out", member: "201", status: "paid" },
    ]);
    await check("has since changed hands");
  });

  await test.step("each broker names its side, and the seller issues the invoice", async () => {
    await button(meghna, "Name the buyer").click();
    await confirm(meghna, "Save", { Address: "Tanti Bazar, Dhaka", "Tax number (BIN or e-TIN)": "0001112223334" });
    await row(region(surma, "Deliveries"), SELLER.name).getByRole("link").click();
    await button(surma, "Name the seller").click();
    await confirm(surma, "Save", { Address: "Khatunganj, Chattogram", "Tax number (BIN or e-TIN)": "0005556667778" });
    await button(surma, "Issue the invoice").click();
    await confirm(surma, "Issue the invoice", { "Invoice number": "KJ-17" });
    await expect(region(meghna, "Invoice and tax")).toContainText("KJ-17");
    await expectSettledAndAccessible(meghna);
  });

  await test.step("the buyer asks for it on a phone, and the gate hands it only to the driver named", async () => {
    const client = await haat.signIn(USERS.client, PHONE);
    await goTo(client, "Goods");
    await button(client, "Withdraw").click();
    await dialog(client).getByRole("checkbox").check();
    await confirm(client, "Ask to withdraw", {
      "Who will collect them": "Shapla's driver",
      "Their NID or passport number": "1234509876",
    });
    await expectFitsWidth(client);
    await button(job(gate, "To go out", "Shapla"), "Let out").click();
    await fill(dialog(gate), {
      "Collector's NID or passport number": "1234509999",
      "Vehicle number": "Chatto Metro Ta 11-2233",
    });
    await button(gate, "Let them out").click();
    await expect(dialog(gate)).toContainText("That is not the identity number");
    await confirm(gate, "Let them out", { "Collector's NID or passport number": "১২৩৪৫০৯৮৭৬" });
    await region(client, "Warehouse receipts").getByRole("radio", { name: "Gone" }).click();
    await expect(rowsOf(client, "Warehouse receipts")).toContainText(["Withdrawn"]);
    await expectSettledAndAccessible(client);
  });
});
