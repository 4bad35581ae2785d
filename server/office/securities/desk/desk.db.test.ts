import { expect, test } from "vitest";
import { english } from "@/components/messages/translator";
import { findingWords } from "@/components/messages/finding-words";
import { demoExchange, key, refusalOf } from "../../testing/demo-exchange";
import { currenciesOf } from "../../surveillance/securities";

const upload = (...lines) => ({ name: "balances.csv", base64: Buffer.from(lines.join("\n")).toString("base64") });

async function desks() {
  const demo = await demoExchange();
  const staff = ["clearing", "risk", "surveillance"].map((name) => demo.as(`${name}@exchange.example`));
  const [clearing, risk, surveillance] = await Promise.all(staff);
  async function approve(asking) {
    const { approvalId: id } = await asking;
    return (await demo.administrator.approvals.decide({ id, decision: "approved" })).refusal;
  }
  async function heldBy(accountId, symbol) {
    return Number((await demo.database.holding.findFirst({ where: { accountId, symbol } }))?.heldLots ?? 0);
  }
  return { ...demo, clearing, risk, surveillance, approve, heldBy };
}

test("the depository's statement applies whole, once, and only to the books that it was compared with", async () => {
  const { clearing, approve, heldBy } = await desks();
  const statement = (...rows) => ({ file: upload("Client code,Symbol,Balance", ...rows), complete: false });
  const ask = (given) => clearing.imports.requestBalances({ ...given, key: key() });
  const [first, second] = [await heldBy("001-101-C1", "NODIBANK"), await heldBy("001-201-C1", "NODIBANK")];

  const damaged = statement(
    "001-101-C1,NODIBANK,5",
    "001-999-C1,NODIBANK,5",
    "001-201-C1,NODIBANK,1.5",
    "001-201-C2,NODIBANK,150.000",
  );
  expect((await clearing.imports.previewBalances(damaged)).problems).toMatchObject([
    { row: 3, cause: "unknown-holder" },
    { row: 4, cause: "not-a-balance" },
    { row: 5, cause: "ambiguous-point" },
  ]);
  expect(await refusalOf(ask(damaged))).toEqual({ code: "unreadable-file", count: 3 });
  const tooMany = statement("001-101-C1,PAHARTEA,7", "001-201-C1,NODIBANK,20000000");
  expect((await refusalOf(ask(tooMany))).code).toBe("more-than-issued");

  const good = statement('001-101-C1,NODIBANK,"1,50,000"', `001-201-C1,NODIBANK,${second}`, "001-101-C1,ELSEWHERE,9");
  expect((await clearing.imports.previewBalances(good)).summary).toMatchObject({
    ...{ agreeing: 1, differing: 1, unlisted: ["ELSEWHERE"] },
    shown: [{ account: "001-101-C1", from: first, to: 150_000 }],
  });
  const asking = await ask(good);
  expect(await heldBy("001-101-C1", "NODIBANK")).toBe(first);
  expect((await refusalOf(clearing.approvals.decide({ id: asking.approvalId, decision: "approved" }))).code).toBe(
    "same-person",
  );
  expect(await approve(asking)).toBeNull();
  expect([await heldBy("001-101-C1", "NODIBANK"), await heldBy("001-201-C1", "NODIBANK")]).toEqual([150_000, second]);

  expect(await approve(ask(statement("001-101-C1,NODIBANK,100")))).toBeNull();
  expect(await refusalOf(ask(good))).toEqual({ code: "file-applied" });
  expect(await heldBy("001-101-C1", "NODIBANK")).toBe(100);
  const { summary } = await clearing.imports.previewBalances({
    ...statement("001-101-C1,NODIBANK,100"),
    complete: true,
  });
  expect(summary.leftOut).toBe((await clearing.securitiesDesk.holdings({})).total - 1);
});

test("a mistyped symbol cannot empty a holding, and another exchange's securities are passed over", async () => {
  const { clearing, database, approve, heldBy } = await desks();
  const books = (await database.holding.findMany()).map((one) => `${one.accountId},${one.symbol},${one.heldLots}`);
  const others = books.filter((line) => !line.startsWith("001-101-C1,PAHARTEA,"));
  const complete = (...rows) => ({ file: upload("Client code,Symbol,Balance", ...rows, ...others), complete: true });
  const ask = (given) => clearing.imports.requestBalances({ ...given, key: key() });

  const mistyped = complete("001-101-C1,PAHARTAE,20000");
  expect((await clearing.imports.previewBalances(mistyped)).problems).toMatchObject([
    { cause: "doubtful-symbol", row: 2, value: "PAHARTAE", account: "001-101-C1", symbols: "PAHARTEA" },
  ]);
  expect(await refusalOf(ask(mistyped))).toEqual({ code: "unreadable-file", count: 1 });

  const elsewhere = ["001-201-C1,ELSEWHERE,9", "A stranger,ELSEWHERE,many"];
  const leftOut = complete(...elsewhere, "001-101-C1,TANTEXP,30000");
  expect((await clearing.imports.previewBalances(leftOut)).summary).toMatchObject({
    ...{ leftOut: 1, unlisted: ["ELSEWHERE"], unlistedRows: 2 },
    shown: [{ symbol: "PAHARTEA", to: 0 }, { symbol: "TANTEXP" }],
  });
  expect(await approve(ask(complete("001-101-C1,ELSEWHERE,9", "001-101-C1,PAHARTEA,0")))).toBeNull();
  expect(await heldBy("001-101-C1", "PAHARTEA")).toBe(0);
});

test("rules, limits and money change only with a second person, and a stale form undoes nothing", async () => {
  const { operator, clearing, risk, anyone, approve, trade } = await desks();
  const { rules: before } = await anyone.securitiesPublic.market();
  const changeRules = (change) =>
    operator.securitiesDesk.requestRules({ rules: { ...before, ...change }, before, reason: "Circular 7", key: key() });
  expect(await approve(changeRules({ freeLimit: "0" }))).toBeNull();
  expect(await refusalOf(changeRules({ closeOutDays: 4 }))).toEqual({ code: "changed-meanwhile" });

  const { price } = await anyone.securitiesPublic.security({ symbol: "NODIBANK" });
  await trade("NODIBANK", 1000, price);
  const marginOf = async () => (await risk.securitiesDesk.standing({ member: "101" })).margin;
  const { exposure, required } = await marginOf();
  expect(Number(exposure)).toBeGreaterThan(0);
  expect(Number(required)).toBeCloseTo(Number(exposure) / 5);

  const cash = { type: "securities.deposit-margin", member: "101", reference: "TT-1" };
  const deposit = (amount) => risk.securitiesDesk.requestMargin({ command: { ...cash, amount }, key: key() });
  const asking = await deposit("1000");
  expect((await marginOf()).cash).toBe("5000000.00");
  expect((await refusalOf(clearing.approvals.decide({ id: asking.approvalId, decision: "approved" }))).code).toBe(
    "not-found",
  );
  expect(await approve(asking)).toBeNull();
  expect((await marginOf()).cash).toBe("5001000.00");
  expect(await refusalOf(deposit("1000.00"))).toEqual({ code: "repeated-transfer", reference: "TT-1" });

  const command = { type: "securities.set-net-limit", member: "101", limit: { basis: "buy", amount: "1" } };
  expect(await approve(operator.securitiesDesk.requestNetLimit({ command, key: key() }))).toBeNull();
  expect((await operator.securitiesDesk.netLimits({})).rows[0]).toMatchObject({ id: "101", suspension: "net-limit" });
});

test("a suspended member shows as one, and a closed day's report has the securities", async () => {
  const { operator, risk, date } = await desks();
  await operator.members.suspend({ member: "101", reason: "An inquiry", key: key() });
  const statusOf = async (member) => (await risk.securitiesDesk.standing({ member })).status;
  expect(await Promise.all(["101", "301", "201"].map(statusOf))).toEqual(["member-barred", "member-barred", "trading"]);
  expect((await risk.risk.board()).members.filter(({ suspended }) => suspended)).toMatchObject([{ id: "101" }]);

  await operator.endOfDay.close({ date, key: key() });
  const { securityPrices } = await operator.endOfDay.report({ date });
  const listed = await operator.securitiesPublic.list();
  expect(securityPrices.map(({ symbol, currency, price }) => [symbol, currency, Number(price)])).toEqual(
    listed.map(({ terms, quote }) => [terms.symbol, terms.currency, Number(quote.previousClose)]),
  );
});

test("the public learns no one's name, and surveillance reads and annuls a security's trades", async () => {
  const { anyone, clearing, surveillance, administrator, database } = await desks();
  const site = anyone.securitiesPublic;
  const published = await Promise.all([
    ...[site.market(), site.list(), site.security({ symbol: "ALOPOWER" }), site.day({}), site.indexHistory()],
    ...[site.calls({}), site.perpetualTrades({}), site.shortSales({})],
  ]);
  const names = [...(await database.account.findMany()), ...(await database.member.findMany())].map(({ name }) => name);
  expect([...names, "001-", '"member"'].filter((name) => JSON.stringify(published).includes(name))).toEqual([]);
  expect((await site.calls({})).rows.map(({ board }) => board).sort()).toEqual(["auction", "block"]);
  expect((await site.perpetualTrades({})).rows).toMatchObject([{ symbol: "NODI-PERP", lots: 400, cancelled: false }]);
  const { rows: days } = await clearing.securitiesDesk.settlementDays({});
  expect(days.reduce((sum, { pending }) => sum + pending, 0)).toBe(await database.bargain.count());

  const bargain = await database.bargain.findFirstOrThrow({ where: { symbol: "TANTEXP", board: "book" } });
  const [tradeId, account] = [Number(bargain.tradeId), bargain.buyAccountId];
  const { securities } = await surveillance.surveillance.participant({ kind: "account", id: account });
  expect(securities.find(({ symbol }) => symbol === "TANTEXP")).toMatchObject({ currency: "USD" });
  const { seq } = await database.trade.findUniqueOrThrow({ where: { id: tradeId } });
  const replay = await surveillance.surveillance.replay({ symbol: "TANTEXP", seq: Number(seq) });
  expect(JSON.stringify(replay)).toContain(account);
  const currency = (await currenciesOf(database, [{ commodity: "TANTEXP" }])).get("TANTEXP");
  const figures = {
    buyerAccount: account,
    sellerAccount: account,
    lots: 1,
    price: "1",
    valueAmount: "125",
    link: "owner",
    seconds: 1,
    meetings: 1,
  };
  const finding = {
    pattern: "wash-trade",
    commodity: "TANTEXP",
    symbol: "TANTEXP",
    accounts: [account],
    figures,
    currency,
  };
  expect(findingWords(english, finding, String)).toMatch(/ units? of TANTEXP .* worth USD 125\.00/);

  const { id } = await surveillance.cases.open({ accounts: [account], title: "Tant Exports", key: key() });
  const act = (action) => surveillance.cases.act({ id, action: { ...action, reason: "A wash trade" }, key: key() });
  await act({ kind: "halt", symbol: "TANTEXP" });
  await act({ kind: "resume", symbol: "TANTEXP" });
  await act({ kind: "annul", tradeId });
  const { rows } = await administrator.approvals.list({ show: "waiting", kinds: ["securities-annulment"] });
  expect(await administrator.approvals.decide({ id: rows[0].id, decision: "approved" })).toEqual({ refusal: null });
  expect((await database.bargain.findUniqueOrThrow({ where: { tradeId } })).status).toBe("cancelled");
});
