import { Worker } from "node:worker_threads";
import { afterAll, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { UNTRANSLATED } from "@/components/messages/bengali";
import { serveDemo } from "@/server/api/testing/served-demo";
import { seedDemo } from "@/server/cli/demo/seed";
import { localGateway, localMailServer } from "@/server/platform/post/testing/local-servers";
import { testDatabase } from "@/server/platform/testing/test-database";
import { ACCOUNT_KINDS } from "../documents/document.schema";
import { person } from "../forms/testing/answers";
import { key } from "../testing/demo-exchange";
import { languageOfRecipient } from "./language";
import { notify } from "./notify";

// A PDF's Bengali cannot be read back, so what goes to the typesetter is looked at.
beforeEach(() => void vi.spyOn(Worker.prototype, "postMessage"));

const account = "001-101-C1";
const PATIENT = { timeout: 60_000 };
const ENGLISH_DATE = /\d (Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec) \d/;
const stops = [];
let demo, database, client, office, mail, gateway;

function expectBengali(printout) {
  expect(printout).toMatchObject({ language: "bn", title: expect.stringMatching(/\p{Script=Bengali}/u) });
  expect(JSON.stringify(printout).match(new RegExp(`${UNTRANSLATED}[^"]*`, "g"))).toBeNull();
  expect(JSON.stringify(printout)).not.toMatch(ENGLISH_DATE);
}
const lastPrinted = () => Worker.prototype.postMessage.mock.lastCall[0];

async function download({ headers }, name, input) {
  const query = new URLSearchParams({ input: JSON.stringify(input) });
  const answer = await fetch(`${demo.url}/api/sheets/${name}?${query}`, { headers });
  expect(answer.status).toBe(200);
  return Buffer.from(await answer.arrayBuffer());
}

beforeAll(async () => {
  const seeded = await testDatabase();
  ({ database } = seeded);
  // The day after a financial year's end, so that there is a document of every kind.
  await seedDemo({ ...seeded, date: "2027-07-01", historyDays: 2 });
  await database.outboxMessage.updateMany({ data: { status: "skipped" } });
  await database.contact.updateMany({ data: { email: null, mobile: null } });
  [mail, gateway] = await Promise.all(
    [localMailServer, localGateway].map((start) => start((stop) => stops.push(stop))),
  );
  const environment = {
    HAAT_SMTP_URL: mail.url,
    HAAT_MAIL_FROM: "notices@exchange.example",
    HAAT_SMS_URL: gateway.url,
  };
  demo = await serveDemo({ seeded, environment });
  [client, office] = [await demo.as("client@shapla.example"), await demo.as("office@meghna.example")];
  for (const { http } of [client, office]) await http.session.chooseLanguage.mutate({ language: "bn" });
});
afterAll(async () => {
  await demo.stop();
  await Promise.all(stops.map((stop) => stop()));
});

test("a client's documents are Bengali, while the broker's copies and every CSV stay English @extended", async () => {
  expect(await office.http.session.current.query()).toMatchObject({ language: "en", bilingual: false });
  for (const kind of ACCOUNT_KINDS) {
    const id = Number((await database.document.findFirstOrThrow({ where: { kind, accountId: account } })).id);
    await download(client, "document.pdf", { id });
    expectBengali(lastPrinted());
    await download(office, "document.pdf", { id });
    expect(JSON.stringify(lastPrinted()).replaceAll("৳", "")).not.toMatch(/\p{Script=Bengali}/u);
    expect(await download(client, "document.csv", { id })).toEqual(await download(office, "document.csv", { id }));
  }
  for (const extract of ["ledger", "transactions"]) {
    await download(client, "extract.pdf", { extract, account, from: "2027-06-01", to: "2027-06-30" });
    expectBengali(lastPrinted());
  }
});

test("a client's inbox, e-mail, attachment and SMS follow their choice @extended", async () => {
  const data = { email: "shapla@client.example", mobile: "+8801712345678" };
  await database.contact.update({ where: { recipient: `account:${account}` }, data });
  const { id } = await database.document.findFirstOrThrow({ where: { kind: "contract-note", accountId: account } });
  const content = { kind: "contract-note", document: Number(id), account, date: "2027-06-30" };
  await notify(database, { to: { account }, content });
  const body = "Shapla Jewellers (001-101-C1) হিসাবের 30 জুন 2027 তারিখের লেনদেনের কন্ট্রাক্ট নোট ইস্যু হয়েছে।";
  expect((await client.http.notices.inbox.query({})).rows[0].body).toBe(body);
  await vi.waitFor(() => expect([mail.letters.length, gateway.requests.length]).toEqual([1, 1]), PATIENT);
  expect(mail.letters[0].subject).toBe("[মহড়া] 30 জুন 2027 তারিখের কন্ট্রাক্ট নোট");
  expect(mail.letters[0].text).toContain(body);
  expect(mail.letters[0].text).not.toMatch(ENGLISH_DATE);
  expect(JSON.parse(gateway.requests[0].body).text).toContain(body);
  expectBengali(lastPrinted());
  expect(await languageOfRecipient(database, "member:101")).toBe("en");
});

test("Form 2 and Form 14 are printed and answered in the language that the applicant chose @extended", async () => {
  const { email } = await database.user.findFirstOrThrow({ where: { roles: { has: "warehouse-administrator" } } });
  const forms = [
    ["client", office, person(1)],
    ["depositor", await demo.as(email), {}],
  ];
  for (const [form, { http }, answers] of forms) {
    const invitee = { name: "রহিমা", email: null, mobile: null, language: "bengali" };
    const { id } = await http.forms.start.mutate({ form, invitee, key: key() });
    await http.forms.save.mutate({ id, changes: answers });
    expect(await languageOfRecipient(database, `application:${id}`)).toBe("bn");
    await http.forms.print.query({ id });
    expectBengali(lastPrinted());
    await http.forms.save.mutate({ id, changes: { language: "english" } });
    expect(await languageOfRecipient(database, `application:${id}`)).toBe("en");
    await http.forms.print.query({ id });
    expect(lastPrinted().language).toBe("en");
  }
});

test("a warehouse's receipt and shared mail follow its administrator's choice @extended", async () => {
  const receipt = await database.depotRecord.findFirstOrThrow({ where: { kind: "receipt" } });
  const organisationId = `warehouse:${receipt.providerId}`;
  const where = { organisationId, roles: { has: "warehouse-administrator" } };
  const administrator = await demo.as((await database.user.findFirstOrThrow({ where })).email);
  expect(await languageOfRecipient(database, `organisation:${organisationId}`)).toBe("en");
  await administrator.http.session.chooseLanguage.mutate({ language: "bn" });
  expect(await languageOfRecipient(database, `organisation:${organisationId}`)).toBe("bn");
  await download(administrator, "receipt.pdf", { id: Number(receipt.id) });
  expectBengali(lastPrinted());
});
