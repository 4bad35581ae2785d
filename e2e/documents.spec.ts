import { readFileSync } from "node:fs";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { textOf } from "@/server/platform/pdf/testing/read-pdf";
import { rowsOf } from "./stack/dealing";
import { expect, expectAccessible, expectFitsWidth, key, test, USERS } from "./stack/fixtures";

const PHONE = { viewport: { width: 360, height: 740 } };
const account = "001-101-C1";

const open = (page, name) => page.getByRole("navigation").getByRole("link", { name, exact: true }).click();
const region = (page, name) => page.getByRole("region", { name, exact: true });

async function download(page, format) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: `Download as ${format}` }).click(),
  ]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

test("the close sends a client a contract note, whose figures open, and the broker sees it received @extended", async ({
  haat,
}) => {
  const office = await haat.signIn(USERS.backOffice);
  await open(office, "Documents");
  await region(office, "Letterhead").getByRole("button", { name: "Change" }).click();
  await office.getByLabel("Authorised signatory").fill("Head of <b>settlement</b>");
  await office.keyboard.press("Enter");
  await expect(region(office, "Letterhead")).toContainText("Head of <b>settlement</b>");

  const client = await haat.signIn(USERS.client, PHONE);
  await client.getByRole("link", { name: /^Inbox, \d+ unread/ }).click();
  await client.getByRole("button", { name: "Mark all as read" }).click();
  await expect(client.getByRole("link", { name: "Inbox", exact: true })).toBeVisible();
  const [operator, api] = [await haat.api(USERS.operator), await haat.api(USERS.client)];
  const { date } = await operator.market.snapshot.query();
  await operator.endOfDay.close.mutate({ date, key: key() });
  await expect.poll(async () => (await api.documents.list.query({ date })).total).toBeGreaterThan(0);
  await client.reload();
  const notice = client.getByRole("link", { name: `Contract note for ${formatDate(date)}` });
  await expect(notice).toBeVisible();
  await expectFitsWidth(client);
  await expectAccessible(client);

  await notice.click();
  const [{ reference }] = (await api.documents.list.query({ date, kind: "contract-note" })).rows;
  await expect(client.getByText(reference)).toBeVisible();
  await expectFitsWidth(client);
  await expectAccessible(client);
  const pdf = await download(client, "PDF");
  expect(pdf.name).toBe(`contract-note-${reference.replaceAll("/", "-")}.pdf`);
  expect(await textOf(pdf.bytes)).toContain("Head of <b>settlement</b>");

  const statement = await api.accounts.statement.query({ account, date });
  await client.goto(`/client/statements/${date}`);
  const closing = formatTaka(statement.closingCash);
  await region(client, "Money").getByRole("button", { name: closing }).click();
  const dialog = client.getByRole("dialog");
  await expect(dialog).toContainText(`come to +${closing}`);
  await dialog.getByRole("button", { name: formatTaka(statement.markToMarket, { signed: true }) }).click();
  await expect(rowsOf(client, "Positions").first()).toContainText(statement.lines[0].symbol);
  await expectAccessible(client);

  await office.reload();
  const entry = rowsOf(office, "Clients' documents and their dispatch").filter({ hasText: reference });
  await expect(entry).toContainText("Opened by the client");
  await expectAccessible(office);
  await entry.getByRole("link").click();
  await office.getByRole("button", { name: "Record a paper copy" }).click();
  await office.getByLabel("Consignment number").fill("Parcel 7");
  await office.keyboard.press("Enter");
  await expect(region(office, "Dispatch")).toContainText("Signed for Parcel 7");

  await open(office, "Documents");
  await office.getByRole("link", { name: `Day's trades for ${formatDate(date)}` }).click();
  await expect(rowsOf(office, "Trades")).toHaveCount(50);
  await office.getByRole("button", { name: "Next page" }).click();
  const lines = (await download(office, "CSV")).bytes.toString().split("\r\n");
  const [, , , trade] = lines[lines.findIndex((line) => line.startsWith("Broker,")) + 51].split(",");
  await expect(rowsOf(office, "Trades").first().getByRole("cell").nth(3)).toHaveText(trade);
});

test("a broker keeps a client's contact details, and the exchange reads its outbox and trial balance @extended", async ({
  haat,
}) => {
  const office = await haat.signIn(USERS.backOffice);
  await office.goto(`/broker/accounts/${account}`);
  await region(office, "Contact details").getByRole("button", { name: "Change" }).click();
  await office.getByRole("textbox", { name: "E-mail address" }).fill(USERS.meghnaDealer);
  await office.keyboard.press("Enter");
  await expect(office.getByRole("dialog").getByRole("alert")).toContainText("Enter the client's own");
  await office.getByRole("textbox", { name: "E-mail address" }).fill("new@shapla.example");
  await office.keyboard.press("Enter");
  await expect(region(office, "Contact details")).toContainText("new@shapla.example");
  await office.getByRole("link", { name: "Ledger statement" }).click();
  await office.getByLabel("From").fill("1 Jan 2099");
  await office.getByLabel("To", { exact: true }).fill("31 Jan 2099");
  await office.keyboard.press("Enter");
  await expect(office.getByText("That period has no day that is closed.")).toBeVisible();
  await office.getByRole("button", { name: "This financial year" }).click();
  await expect(rowsOf(office, "Postings").first()).toContainText("Opening deposit");

  const operator = await haat.signIn(USERS.operator);
  await open(operator, "Outbox");
  await expect(operator.getByText("E-mail is not set up")).toBeVisible();
  await expect(rowsOf(operator, "Messages").filter({ hasText: "Contact details changed" })).toContainText(
    "accounts@client-1.example",
  );
  await expectAccessible(operator);

  const officer = await haat.signIn("clearing@exchange.example");
  await open(officer, "Trial balance");
  await expect(officer.getByText("Debits and credits agree")).toBeVisible();
  const balance = rowsOf(officer, "By book").first().getByRole("button").last();
  const figure = await balance.textContent();
  await expectAccessible(officer);
  await balance.click();
  await expect(officer.getByRole("dialog")).toContainText(`come to +${figure}`);
});
