import { utils, write } from "@e965/xlsx";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { instantOf } from "@/server/core/formats/time";
import { demoExchange, key, refusalOf } from "../testing/demo-exchange";

const upload = (content) => ({ name: "reply.csv", base64: Buffer.from(content).toString("base64") });

/** The morning after Meghna's client lost to Surma's, with the simulated bank off. */
async function settlementMorning() {
  const exchange = await demoExchange();
  const { as, list, trade, operator, date, meghna, surma } = exchange;
  const [officer, checker, surmaOffice] = await Promise.all(
    ["clearing@exchange.example", "clearing-checker@exchange.example", "office@surma.example"].map((email) =>
      as(email),
    ),
  );
  await officer.clearing.switchBank({ on: false });
  await list({ symbol: "MINI-1", cycle: null, basePrice: "150000", band: null });
  await trade("MINI-1", 5, "190000");
  await surma.orders.place({
    account: "001-201-C1",
    symbol: "MINI-1",
    side: "buy",
    lots: 5,
    price: "150000",
    key: key(),
  });
  await meghna.orders.place({
    account: "001-101-C1",
    symbol: "MINI-1",
    side: "sell",
    lots: 5,
    price: "150000",
    key: key(),
  });
  await operator.endOfDay.close({ date, key: key() });
  const day = await officer.clearing.day({});
  const payIn = day.instructions.find(({ member, kind }) => member === "101" && kind === "pay-in");
  const approved = async (request, by = checker) =>
    by.approvals.decide({ id: (await request).approvalId, decision: "approved" });
  const command = (terms) => officer.clearing.request({ command: terms, key: key() });
  return { ...exchange, officer, checker, surmaOffice, day, payIn, approved, command };
}

test("a reply gives the same result in every form, and each fault is named by row and column", async () => {
  const { officer, payIn, day } = await settlementMorning();
  const { id, number, amount } = payIn;
  const preview = (content) => officer.imports.previewReplies({ file: upload(content) });
  const plain = `Instruction,Account,Status,Paid,Bank reference\n${id},${number},partial,123456.50,R-1\n`;
  const bengali = (text) => String(text).replace(/\d/g, (digit) => "০১২৩৪৫৬৭৮৯"[digit]);
  const book = utils.book_new();
  const sheet = [
    ["Doel Bank"],
    [],
    ["Paid", "Status", "Account", "Instruction", "Reference"],
    [123456.5, "Partial", Number(number), id, "R-1"],
  ];
  utils.book_append_sheet(book, utils.aoa_to_sheet(sheet));
  const forms = [
    plain,
    iconv.encode(plain, "utf-8", { addBOM: true }),
    iconv.encode(plain.replaceAll(",", "\t"), "utf-16le", { addBOM: true }),
    iconv.encode(
      `Réponse – €\r\n\r\n${plain.replaceAll(",", ";").replace("123456.50", "1,23,456.50")}`,
      "windows-1252",
    ),
    ` STATUS , paid ,INSTRUCTION,account,reference\r\r PARTIAL ,"123,456.50", ${id} ,${Number(number)}, R-1 \r`,
    `নির্দেশ,হিসাব,অবস্থা,পরিশোধিত,সূত্র\n${bengali(id)},${bengali(number)},partial,${bengali("123456.50")},R-1`,
    write(book, { type: "buffer", bookType: "xlsx" }),
  ];
  for (const form of forms) {
    expect(await preview(form)).toMatchObject({
      problemCount: 0,
      summary: [{ instruction: id, paid: "123456.50", reference: "R-1", fresh: true }],
    });
  }

  const held = day.instructions.find(({ kind }) => kind === "pay-out");
  const faults = [
    [`999999,${number},full,1`, "Instruction", "unknown-instruction"],
    [`${held.id},${held.number},full,${held.amount}`, "Instruction", "unknown-instruction"],
    [`${id},${number}9,full,${amount}`, "Account", "other-account"],
    [`${id},2.1E+11,full,${amount}`, "Account", "exponent"],
    [`${id},${number},full,5`, "Paid", "other-status"],
    [`${id},${number},failed,5`, "Paid", "other-status"],
    [`${id},${number},partial,5.001`, "Paid", "not-instructed"],
    [`${id},${number},partial,9${amount}`, "Paid", "not-instructed"],
    [`${id},${number},done,5`, "Status", "choice"],
    [`${id},${number},failed,\n${id},${number},partial,5`, "Instruction", "answered-twice"],
  ];
  for (const [row, column, cause] of faults) {
    expect([row, await preview(`Instruction,Account,Status,Paid\n${row}`)]).toMatchObject([
      row,
      { summary: null, problems: [{ column, cause }] },
    ]);
  }
});

test("a reply counts once a second officer approves it, and the same file again changes nothing", async () => {
  const { officer, backOffice, payIn, day, approved } = await settlementMorning();
  const { content } = await officer.clearing.bankFile({ date: day.date, routing: payIn.routing, kind: "pay-in" });
  expect(content).toContain(
    `${payIn.id},${day.date},debit,101,Meghna Commodities,${payIn.routing},${payIn.number},BDT,${payIn.amount}\r\n`,
  );
  const held = day.instructions.find(({ kind }) => kind === "pay-out");
  expect(
    await refusalOf(officer.clearing.bankFile({ date: day.date, routing: held.routing, kind: "pay-out" })),
  ).toEqual({ code: "not-found" });

  const reply = (status, paid) =>
    upload(`Instruction,Account,Status,Paid\n${payIn.id},${payIn.number},${status},${paid}`);
  const owed = async () => (await backOffice.brokerClearing.standing()).standing.owed;
  const request = await officer.imports.requestReplies({ file: reply("partial", "1000"), key: key() });
  expect(await owed()).toBe(payIn.amount);
  expect((await refusalOf(officer.imports.requestReplies({ file: reply("partial", "1000"), key: key() }))).code).toBe(
    "already-requested",
  );
  await approved(request);
  await approved(officer.imports.requestReplies({ file: reply("full", payIn.amount), key: key() }));
  expect(await owed()).toBe("0.00");
  for (const file of [reply("partial", "1000"), reply("full", payIn.amount)]) {
    expect(await refusalOf(officer.imports.requestReplies({ file, key: key() }))).toEqual({ code: "nothing-changed" });
  }
});

test("a member sees only its own obligations, which add up from its clients, and pays only its own demands", async () => {
  const { officer, backOffice, surmaOffice, date } = await settlementMorning();
  const own = await backOffice.brokerClearing.obligations({ date });
  expect(own.clearers.map(({ member }) => member)).toEqual(["101"]);
  expect(new Set(own.brokers.map(({ clearer }) => clearer))).toEqual(new Set(["101"]));
  expect(new Set(own.instructions.map(({ member }) => member))).toEqual(new Set(["101"]));
  const { rows } = await backOffice.brokerClearing.clientObligations({ date });
  expect(rows.every(({ account }) => account.startsWith("001-101-"))).toBe(true);
  const paisaOf = (items, part) => items.reduce((sum, item) => sum + Math.round(item[part] * 100), 0);
  for (const part of ["markToMarket", "charges", "tax"]) {
    expect(paisaOf(rows, part)).toBe(
      paisaOf(
        own.brokers.filter(({ member }) => member === "101"),
        part,
      ),
    );
    expect(paisaOf(own.brokers, part)).toBe(paisaOf(own.clearers, part));
    expect(paisaOf(rows, part)).not.toBe(0);
  }
  const [demand] = (await backOffice.brokerClearing.standing()).demands;
  expect(await refusalOf(surmaOffice.brokerClearing.requestPayment({ demandId: demand.id, key: key() }))).toEqual({
    code: "unknown-demand",
  });
  expect((await officer.clearing.obligations({ date })).clearers.length).toBeGreaterThan(2);
});

test("only the member that is to take a defaulter's clients can agree to it", async () => {
  const { command, approved, checker, backOffice, surmaOffice } = await settlementMorning();
  await approved(command({ type: "clearing.declare-defaulter", member: "101", associates: [], reason: "Test" }));
  const request = await command({
    type: "clearing.move-clients",
    member: "101",
    to: "201",
    accounts: ["001-101-C1"],
    brokers: [],
    cashPercent: 100,
    reason: "Test",
  });
  for (const stranger of [checker, backOffice])
    expect(await refusalOf(approved(request, stranger))).toEqual({ code: "not-found" });
  await approved(request, surmaOffice);
  expect((await surmaOffice.accounts.list({ search: "Shapla Jewellers" })).rows).toMatchObject([{ id: "001-201-T6" }]);
});

test("a claim is lodged within six months, decided within the cap, appealed once to another trustee, and paid by two", async () => {
  const { as, command, approved, officer, engine, database, day } = await settlementMorning();
  const [client, trustee, second] = await Promise.all(
    ["client@shapla.example", "trustee@exchange.example", "trustee-checker@exchange.example"].map((email) => as(email)),
  );
  const lodge = () => client.funds.lodgeClaim({ amount: "900000", grounds: "My balance", undertaking: true });
  expect((await refusalOf(lodge())).code).toBe("not-a-defaulter");
  await approved(command({ type: "clearing.declare-defaulter", member: "101", associates: [], reason: "Test" }));
  const { until } = await client.funds.ownClaim();
  const setDate = (date) => database.exchange.updateMany({ data: { date: new Date(date) } });
  await setDate(instantOf(until, "23:00:00") + 86_400_000);
  expect(await refusalOf(lodge())).toEqual({ code: "claim-too-late", date: until });
  await setDate(until);
  await lodge();
  await setDate(day.date);
  expect((await refusalOf(lodge())).code).toBe("claim-lodged");

  const [{ id }] = (await trustee.funds.claims({})).rows;
  const decide = (by, amount) => by.funds.decideClaim({ id, amount, grounds: "Checked" });
  const pay = () => trustee.funds.requestCompensation({ id, reference: key(), key: key() });
  expect(await refusalOf(decide(trustee, "500000.01"))).toMatchObject({ code: "claim-amount", most: "500000.00" });
  await decide(trustee, "200000");
  expect((await refusalOf(approved(pay(), officer))).code).toBe("not-found");
  await second.approvals.decide({
    id: (await second.approvals.list({ show: "waiting" })).rows[0].id,
    decision: "approved",
  });
  await client.funds.appealClaim({ id, grounds: "Too little" });
  expect((await refusalOf(decide(trustee, "500000"))).code).toBe("own-decision");
  expect((await refusalOf(decide(second, "100000"))).code).toBe("claim-amount");
  await decide(second, "500000");
  expect((await refusalOf(client.funds.appealClaim({ id, grounds: "Again" }))).code).toBe("no-appeal");
  await approved(pay(), second);
  expect((await refusalOf(pay())).code).toBe("nothing-changed");

  const report = await trustee.funds.report({ fund: "protection-fund" });
  expect(report.movements).toContainEqual({ kind: "compensation", amount: "-500000.00" });
  expect(report).toMatchObject({ closing: "5500000.00", debts: [{ name: "Meghna Commodities", amount: "500000.00" }] });
  expect((await engine.read("clearingMember", { member: "101" })).standing.protectionDebt).toBe("500000.00");
});
