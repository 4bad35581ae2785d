import { parse } from "csv-parse/sync";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { failureOf, serveDemo } from "@/server/api/testing/served-demo";
import { TEA } from "@/server/api/testing/tea";
import { seedDemo } from "@/server/cli/demo/seed";
import { Exact } from "@/server/core/formats/decimals";
import { paisaToTaka } from "@/server/core/formats/money";
import { textOf } from "@/server/platform/pdf/testing/read-pdf";
import { localMailServer } from "@/server/platform/post/testing/local-servers";
import { testDatabase } from "@/server/platform/testing/test-database";
import { ROWS_A_TURN } from "../sheets/files";
import { valueOf } from "../sheets/sheet.schema";
import { ACCOUNT_KINDS, REPORT_KINDS } from "./document.schema";
import { issueNextDay } from "./issuing";

// The demo has closed the last two days of a financial year, and these tests close the first of the next.
const [JUNE_29, JUNE_30, JULY_1] = ["2027-06-29", "2027-06-30", "2027-07-01"];
const [SHAPLA, BENGALI] = ["001-101-C1", "001-101-C4"];
const TRADES = 500;

let demo, database, office, client, mail, stopMail, afterFailure;

const on = (date) => ({ date: new Date(date) });
const sum = (values) => Exact.sum(0, ...values.map((value) => value ?? 0)).toFixed(2);
const blockOf = (sheet, title) => sheet.blocks.find((block) => block.title.startsWith(title));
const figuresIn = (sheet, title) =>
  Object.fromEntries(blockOf(sheet, title).rows.map(({ label, cell }) => [label, valueOf(cell)]));

async function idOf(kind, date, accountId = null, memberId = "101") {
  return Number((await database.document.findFirstOrThrow({ where: { kind, ...on(date), accountId, memberId } })).id);
}
const documentOf = async (...which) => office.http.sheets.document.query({ id: await idOf(...which) });
const reportOf = async (kind) => office.http.sheets.report.query({ id: await idOf(kind, JULY_1) });

function fetchFile({ headers }, name, input) {
  return fetch(`${demo.url}/api/sheets/${name}?${new URLSearchParams({ input: JSON.stringify(input) })}`, { headers });
}
async function bytesOf(...request) {
  const answer = await fetchFile(...request);
  expect(answer.status).toBe(200);
  return Buffer.from(await answer.arrayBuffer());
}
const rowsIn = (csv) => parse(csv, { bom: true, relax_column_count: true });

async function tradeTea() {
  const [buyer, seller] = [await demo.as("dealer@meghna.example"), await demo.as("dealer@surma.example")];
  const order = { symbol: TEA, price: "1000", key: "TEA" };
  await seller.http.orders.place.mutate({ ...order, account: "001-201-C1", side: "sell", lots: 1, key: "FIRST" });
  await buyer.http.orders.place.mutate({ ...order, account: SHAPLA, side: "buy", lots: 1, key: "FIRST" });
  const sales = Array.from({ length: TRADES }, (_, place) => ({
    ...order,
    account: "001-201-C1",
    side: "sell",
    lots: 1,
    key: `TEA-${place}`,
  }));
  await Promise.all(sales.map((sale) => seller.live.orders.place.mutate(sale)));
  for (let lots = 0; lots < TRADES; lots += 50)
    await buyer.http.orders.place.mutate({ ...order, account: BENGALI, side: "buy", lots: 50, key: `TEA-${lots}` });
}

beforeAll(async () => {
  const seeded = await testDatabase();
  ({ database } = seeded);
  await seedDemo({ ...seeded, date: JULY_1, historyDays: 2 });
  // From here on, one client gets mail.
  await database.outboxMessage.updateMany({ data: { status: "skipped" } });
  await database.contact.updateMany({ where: { recipient: { not: `account:${SHAPLA}` } }, data: { email: null } });
  mail = await localMailServer((stop) => (stopMail = stop));
  demo = await serveDemo({
    seeded,
    environment: { HAAT_SMTP_URL: mail.url, HAAT_MAIL_FROM: "notices@exchange.example" },
  });
  [office, client] = [await demo.as("office@meghna.example"), await demo.as("client@shapla.example")];
  await tradeTea();
  const movement = { account: SHAPLA, direction: "deposit", amount: "1234.56", reference: '=SUM(A1) #panic("x")' };
  await demo.command({ type: "account.move-cash", member: "101", movement });
  // Two lines of one kind on a statement must each open to their own posting.
  const another = { ...movement, amount: "100", reference: "Cheque 2" };
  await demo.command({ type: "account.move-cash", member: "101", movement: another });

  // The issue fails at its last step, after it has drawn its numbers, and then three issuers try at once.
  await database.$executeRaw`ALTER TABLE "Notice" ADD CONSTRAINT broken CHECK (kind <> 'reports-issued') NOT VALID`;
  await demo.command({ type: "day.close", date: JULY_1 });
  const failure = await issueNextDay(database).catch((error) => error.message);
  const { unissuedDays } = await (await demo.as("operator@exchange.example")).http.notices.outboxState.query();
  afterFailure = { failure, unissuedDays, documents: await database.document.count({ where: on(JULY_1) }) };
  await database.$executeRaw`ALTER TABLE "Notice" DROP CONSTRAINT broken`;
  await Promise.all([issueNextDay(database), issueNextDay(database), issueNextDay(database)]);
});
afterAll(async () => {
  await demo.stop();
  await stopMail();
});

test("each broker's contract notes are numbered from 1 in each financial year, one for each client who traded", async () => {
  expect(afterFailure).toEqual({ failure: expect.stringContaining("broken"), unissuedDays: 1, documents: 0 });
  const traded = await database.$queryRaw`
    SELECT DISTINCT "memberId", date, a.id AS "accountId" FROM "Trade"
    JOIN "Account" AS a ON a.id IN ("buyAccountId", "sellAccountId") AND kind = 'client'
    WHERE date <= ${JULY_1}::date ORDER BY 1, 2, 3`;
  const counts = {};
  const expected = traded.map((row) => {
    const year = row.date < new Date(JULY_1) ? 2026 : 2027;
    const series = `${row.memberId} ${year}`;
    return { ...row, year, number: (counts[series] = (counts[series] ?? 0) + 1) };
  });
  expect(counts["101 2026"]).toBeGreaterThan(4);
  const orderBy = [{ memberId: "asc" }, { year: "asc" }, { number: "asc" }];
  expect(await database.document.findMany({ where: { kind: "contract-note" }, orderBy })).toMatchObject(expected);
  const { rows } = await office.http.documents.list.query({
    kind: "contract-note",
    date: JULY_1,
    search: "101/CN/2027-28/000001",
  });
  expect(rows).toMatchObject([{ reference: "101/CN/2027-28/000001", account: SHAPLA }]);
});

test("monthly and annual statements come with the period's last close, and each document is announced once", async () => {
  const { rows } = await client.http.documents.list.query({});
  const periodic = rows.filter(({ period }) => period.from !== period.to);
  expect(periodic).toMatchObject([
    { kind: "annual-statement", date: JUNE_30, period: { from: "2026-07-01", to: JUNE_30 } },
    { kind: "ledger-statement", date: JUNE_30, period: { from: "2027-06-01", to: JUNE_30 } },
  ]);
  expect(rows.filter(({ kind }) => kind === "margin-statement").map(({ date }) => date)).toEqual([
    JULY_1,
    JUNE_30,
    JUNE_29,
  ]);
  const inbox = await client.http.notices.inbox.query({ pageSize: 100 });
  expect(inbox.rows.flatMap(({ content }) => content.document ?? [])).toEqual(rows.map(({ id }) => id));

  const annual = await documentOf("annual-statement", JUNE_30, SHAPLA);
  const days = await Promise.all(
    [JUNE_29, JUNE_30].map((date) => client.http.accounts.statement.query({ account: SHAPLA, date })),
  );
  const trades = await Promise.all([JUNE_29, JUNE_30].map((date) => client.http.accounts.trades.query({ date })));
  expect(figuresIn(annual, "Money")).toMatchObject({
    "Opening balance": "0.00",
    "Closing balance": days[1].closingCash,
  });
  expect(blockOf(annual, "Trades").count).toBe(trades[0].total + trades[1].total);
  expect(valueOf(blockOf(annual, "Charges").totals.at(-1))).toBe(sum(days.map((day) => day.charges)));
  const ledger = await client.http.sheets.extract.query({
    extract: "ledger",
    account: SHAPLA,
    from: JUNE_30,
    to: JUNE_30,
  });
  expect(figuresIn(ledger, "Money")["Opening balance"]).toBe(days[0].closingCash);
  const unopened = await client.http.sheets.extract.query({
    extract: "transactions",
    account: SHAPLA,
    from: "2026-01-01",
    to: "2026-01-31",
  });
  expect(figuresIn(unopened, "Money")).toEqual({ "Opening balance": "0.00", "Closing balance": "0.00" });
  expect(valueOf(blockOf(ledger, "Postings").rows.at(-1).at(-1))).toBe(days[1].closingCash);
});

test("a contract note of 500 trades, for a Bengali name, has every one in its PDF and its CSV", async () => {
  const id = await idOf("contract-note", JULY_1, BENGALI);
  const trades = await database.trade.findMany({
    where: { symbol: TEA, buyAccountId: BENGALI },
    orderBy: { id: "asc" },
  });
  expect(trades).toHaveLength(TRADES);
  const pdf = await bytesOf(office, "document.pdf", { id });
  const printed = [
    ...(await textOf(pdf)).matchAll(new RegExp(`(\\d+) \\d+ ${TEA} Order book Buy 1 1,000.00 ৳1,00,000.00`, "g")),
  ];
  expect(printed.map(([, trade]) => BigInt(trade))).toEqual(trades.map((trade) => trade.id));
  expect(pdf.toString("latin1")).toContain("NotoSansBengali-SemiBold");

  const rows = rowsIn(await bytesOf(office, "document.csv", { id }));
  expect(rows.filter((row) => row[3] === TEA && row[5] === "Buy").map((row) => BigInt(row[1]))).toEqual(
    trades.map((trade) => trade.id),
  );
  expect(rows.map(([first]) => first)).toContain("দোলনচাঁপা স্বর্ণালয়");
  expect(JSON.stringify(rows)).not.toMatch(/001-201|Surma/);
  const statement = await database.statement.findFirstOrThrow({ where: { accountId: BENGALI, ...on(JULY_1) } });
  expect(statement.chargesPaisa).toBeGreaterThan(0n);
  const figures = Object.values(figuresIn(await documentOf("contract-note", JULY_1, BENGALI), "The day's account"));
  const net = paisaToTaka(statement.closingCashPaisa - statement.openingCashPaisa);
  expect([sum(figures.slice(0, -1)), figures.at(-1)]).toEqual([net, net]);
});

test("a statement's figures are the sums of the postings and trades that they open to", async () => {
  const { ledger } = client.http;
  const daily = await documentOf("margin-statement", JULY_1, SHAPLA);
  const yearly = await documentOf("annual-statement", JUNE_30, SHAPLA);
  for (const sheet of [daily, yearly]) {
    const figures = blockOf(sheet, "Money").rows.map(({ cell }) => cell);
    expect(sum(figures.slice(0, -1).map(valueOf))).toBe(figures.at(-1).value);
    for (const { value, trace } of figures) {
      const { rows, net } = await ledger.postings.query({ from: trace.from, to: trace.to, ...trace.postings });
      expect([sum(rows.map((row) => row.amount)), net]).toEqual([value, value]);
    }
  }
  const cells = [...blockOf(daily, "Positions").rows, ...blockOf(yearly, "By contract").rows]
    .flat()
    .filter((cell) => cell?.trace);
  expect(cells.length).toBeGreaterThan(20);
  for (const { value, trace } of cells) {
    const filter = { from: trace.from, to: trace.to, ...trace.dealing, pageSize: 1000 };
    const field = filter.side ? "value" : trace.postings.kinds[0] === "premium" ? "premium" : "markToMarket";
    const { rows } = await (filter.side ? ledger.trades : ledger.lines).query(filter);
    expect(sum(rows.map((row) => row[field]))).toBe(value);
  }
});

test("a user's text is neither a formula in the CSV nor markup in the PDF", async () => {
  await office.http.notices.saveContact.mutate({
    account: SHAPLA,
    email: "accounts@client-1.example",
    mobile: null,
    postalAddress: "=1+1",
  });
  const input = { extract: "ledger", account: SHAPLA, from: JULY_1, to: JULY_1 };
  expect(rowsIn(await bytesOf(client, "extract.csv", input)).flat()).toContain("'=1+1");
  expect(await textOf(await bytesOf(client, "extract.pdf", input))).toContain('=SUM(A1) #panic("x")');
});

test("a clearing member's five reports cover the brokers that it clears for, and agree with the books", async () => {
  const members = { in: ["101", "301", "302"] };
  const symbol = { in: (await database.contract.findMany()).map((contract) => contract.symbol) };
  const sides = await Promise.all(
    ["buyMemberId", "sellMemberId"].map((side) =>
      database.trade.count({ where: { ...on(JULY_1), symbol, [side]: members } }),
    ),
  );
  expect(blockOf(await reportOf("trade-report"), "Trades").count).toBe(sides[0] + sides[1]);

  const held = await database.position.findMany({ where: { memberId: members } });
  const [long, short] = [1n, -1n].map((sign) =>
    String(held.reduce((lots, { carriedLots }) => lots + (carriedLots * sign > 0n ? carriedLots * sign : 0n), 0n)),
  );
  expect(blockOf(await reportOf("position-report"), "By contract").totals.slice(1, 3)).toEqual([long, short]);

  const report = await reportOf("obligation-report");
  const obligation = await database.obligation.findFirstOrThrow({ where: { memberId: "101", ...on(JULY_1) } });
  const parts = Object.values(figuresIn(report, "Obligation"));
  const due = paisaToTaka(obligation.paisa + obligation.broughtForwardPaisa);
  expect([sum(parts.slice(0, -1)), parts.at(-1)]).toEqual([due, due]);
  expect(blockOf(report, "By broker").totals.at(-1)).toBe(paisaToTaka(obligation.paisa));
  expect(blockOf(report, "By account").totals.at(-1)).toBe(
    paisaToTaka(obligation.paisa - obligation.penaltiesPaisa - obligation.otherDuesPaisa),
  );

  const tea = blockOf(await reportOf("market-report"), "By contract");
  const statistics = rowsIn(await bytesOf(office, "report.csv", { id: await idOf("market-report", JULY_1) })).find(
    ([symbol]) => symbol === TEA,
  );
  expect(statistics.slice(2)).toEqual(["1000", "1000", "1000", "1000", "1000", "501", "501", "50100000.00", "501"]);
  expect(tea.totals[7]).toBe(String(await database.trade.count({ where: { ...on(JULY_1), symbol, board: "book" } })));

  const margins = await reportOf("margin-report");
  const { _sum } = await database.statement.aggregate({
    where: { ...on(JULY_1), memberId: members },
    _sum: { marginPaisa: true },
  });
  expect(blockOf(margins, "Margin by account").totals.at(-1)).toBe(paisaToTaka(_sum.marginPaisa));
  const deposit = await database.ledgerBalance.findFirstOrThrow({ where: { book: "margin-deposit", holder: "101" } });
  expect(figuresIn(margins, "Cash lodged")["Own margin"]).toBe(paisaToTaka(BigInt(deposit.paisa.toFixed())));
});

test("files and figures are refused to all but their owners", async () => {
  const emails = [null, "office@surma.example", "dealer@meghna.example", "clearing@exchange.example"];
  const [nobody, surma, dealer, officer] = await Promise.all(emails.map((email) => demo.as(email)));
  const [own, sibling] = [
    { id: await idOf("contract-note", JULY_1, SHAPLA) },
    { id: await idOf("contract-note", JULY_1, BENGALI) },
  ];
  const report = { id: await idOf("trade-report", JULY_1) };
  const period = { from: JULY_1, to: JULY_1 };
  const extract = { extract: "transactions", account: BENGALI, ...period };
  for (const [user, name, input, status] of [
    [client, "document", own, 200],
    [nobody, "document", own, 401],
    [surma, "document", own, 404],
    [officer, "document", own, 403],
    [client, "document", sibling, 404],
    [client, "document", report, 404],
    [dealer, "document", report, 404],
    [dealer, "report", report, 403],
    [client, "report", report, 403],
    [surma, "report", report, 404],
    [office, "report", { id: await idOf("trade-report", JULY_1, null, "301") }, 404],
    [client, "extract", extract, 404],
    [surma, "extract", extract, 404],
    [office, "extract", { ...extract, from: "2027-07-04", to: "2027-07-04" }, 422],
    [office, "trialBalance", period, 403],
    [officer, "trialBalance", period, 200],
    [office, "document", { id: "one" }, 400],
    [office, "constructor", own, 400],
  ]) {
    for (const format of ["pdf", "csv"]) {
      const answer = await fetchFile(user, `${name}.${format}`, input);
      expect([name, input, answer.status, (await answer.bytes()).length > 200]).toEqual([
        name,
        input,
        status,
        status === 200,
      ]);
    }
  }
  for (const { http } of [client, surma]) {
    for (const list of [http.ledger.lines, http.ledger.trades])
      expect(await failureOf(list.query({ ...period, account: BENGALI }))).toBe("not-found");
    for (const place of [
      { book: "account", holder: BENGALI },
      { book: "account" },
      { book: "settlement", holder: "101" },
      { book: "settlement" },
    ])
      expect(await failureOf(http.ledger.postings.query({ ...period, ...place }))).toBe("not-found");
  }
  expect(await failureOf(client.http.documents.list.query({ account: BENGALI }))).toBe("not-found");
  expect(await failureOf(client.http.documents.recordOpening.mutate(sibling))).toBe("not-found");
  expect(await surma.http.documents.list.query({ account: BENGALI })).toEqual({ rows: [], total: 0 });
  expect(await failureOf(surma.http.documents.dispatchLog.query(own))).toBe("not-found");
  expect(await failureOf(surma.http.documents.sendAgain.mutate(own))).toBe("not-found");
  const copy = { ...own, way: "posted", date: JULY_1, reference: "1" };
  expect(await failureOf(surma.http.documents.recordDispatch.mutate(copy))).toBe("not-found");
});

test("the dispatch log has a note's e-mail, which carries its PDF, its paper copy and its first opening", async () => {
  const id = await idOf("contract-note", JUNE_30, SHAPLA);
  const { documents } = office.http;
  const unreceived = async () =>
    (await documents.list.query({ unreceived: true, account: SHAPLA })).rows.map((row) => row.id);
  await documents.recordDispatch.mutate({ id, way: "posted", date: JULY_1, reference: "Parcel 7" });
  const early = documents.recordDispatch.mutate({ id, way: "signed-for", date: JUNE_29, reference: "Clerk" });
  expect(await failureOf(early)).toBe("dispatch-date");
  expect(await unreceived()).toContain(id);
  await Promise.all([1, 2].map(() => client.http.documents.recordOpening.mutate({ id })));
  expect(await unreceived()).not.toContain(id);

  await documents.sendAgain.mutate({ id });
  const unsent = () => database.outboxMessage.count({ where: { status: "waiting" } });
  await vi.waitFor(async () => expect(await unsent()).toBe(0), { timeout: 60_000 });
  for (const [date, words] of [
    [JULY_1, "1 Jul 2027"],
    [JUNE_30, "30 Jun 2027"],
  ]) {
    const letters = mail.letters.filter(({ subject }) => subject === `[Mock] Contract note for ${words}`);
    expect(letters).toMatchObject([{ attachments: [{ mimeType: "application/pdf" }] }]);
    const pdf = await bytesOf(client, "document.pdf", { id: await idOf("contract-note", date, SHAPLA) });
    expect(pdf.equals(Buffer.from(letters[0].attachments[0].content))).toBe(true);
  }
  expect(await documents.dispatchLog.query({ id })).toMatchObject({
    emails: [{ status: "skipped" }, { status: "sent", address: "accounts@client-1.example" }],
    dispatches: [{ way: "posted" }, { way: "opened", reference: "client@shapla.example" }],
  });
});

test("an issued document is the same to the byte after everything around it has changed", async () => {
  const requests = await Promise.all([
    ...ACCOUNT_KINDS.map(async (kind) => ["document.pdf", { id: await idOf(kind, JUNE_30, SHAPLA) }]),
    ...REPORT_KINDS.map(async (kind) => ["report.pdf", { id: await idOf(kind, JUNE_30) }]),
  ]);
  const files = () =>
    Promise.all(requests.map(async (request) => (await bytesOf(office, ...request)).toString("base64")));
  const before = await files();
  await office.http.documents.saveLetterhead.mutate({
    registration: "NEW",
    signatory: "Director",
    complaintsEmail: null,
  });
  await database.$executeRaw`UPDATE "Contact" SET "postalAddress" = 'Moved'`;
  for (const table of ["Account", "Member", "Organisation"])
    await database.$executeRawUnsafe(`UPDATE "${table}" SET name = 'Renamed'`);
  await database.$executeRaw`UPDATE "Contract" SET spec = spec || '{"description": "Amended"}'`;
  await database.$executeRaw`UPDATE "ContractDay" SET high = 1`;
  await database.$executeRaw`UPDATE "Collateral" SET price = 1`;
  await demo.command({ type: "day.close", date: "2027-07-04" });
  await issueNextDay(database);
  expect((await files()).map((file, place) => file === before[place])).toEqual(requests.map(() => true));
  expect((await documentOf("margin-statement", "2027-07-04", SHAPLA)).issuer.lines).toContain("Registration NEW");
  for (const table of ["Document", "DocumentIssue", "IssuedMember", "DocumentDispatch"])
    await expect(database.$executeRawUnsafe(`UPDATE "${table}" SET date = date`)).rejects.toThrow("append-only");
});

test("the trial balance agrees, and says so when a posting has no other side", async () => {
  const { http: officer } = await demo.as("clearing@exchange.example");
  const balance = () => officer.sheets.trialBalance.query({ from: JULY_1, to: JULY_1 });
  const sheet = await balance();
  const [, opening, debits, credits, debitBalances, creditBalances] = blockOf(sheet, "By book").totals;
  expect([sheet.facts.at(-1).value, opening, credits, creditBalances]).toEqual([
    "Debits and credits agree",
    "0.00",
    debits,
    debitBalances,
  ]);
  const { _sum } = await database.statement.aggregate({ where: on(JULY_1), _sum: { closingCashPaisa: true } });
  expect(valueOf(blockOf(sheet, "By book").rows[0].at(-1))).toBe(paisaToTaka(_sum.closingCashPaisa));

  await database.$executeRaw`
    INSERT INTO "Posting" VALUES (1, 100, ${JULY_1}::date, 'account', ${SHAPLA}, 10000, 'BDT')`;
  expect((await balance()).facts.at(-1).value).toBe("Debits and credits differ by ৳100.00");
});

test("what is too long for a PDF is refused as one, and comes whole as a CSV", async () => {
  await database.$executeRaw`
    INSERT INTO "Posting" SELECT 2, 100 + n, ${JULY_1}::date, 'account', ${BENGALI}, 7, 'BDT' FROM generate_series(1, ${ROWS_A_TURN}) AS n`;
  const input = { extract: "ledger", account: BENGALI, from: JULY_1, to: JULY_1 };
  expect(await (await fetchFile(office, "extract.pdf", input)).json()).toMatchObject({
    refusal: { code: "too-long-to-print" },
  });
  const balances = rowsIn(await bytesOf(office, "extract.csv", input))
    .filter((row) => row[4] === "0.07")
    .map((row) => row[5]);
  expect([balances.length, new Set(balances).size]).toEqual([ROWS_A_TURN, ROWS_A_TURN]);
});
