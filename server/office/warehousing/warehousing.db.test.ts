import { expect, test } from "vitest";
import { english } from "@/components/messages/translator";
import { inRow, SIGNATORY } from "@/server/cli/demo/applicants";
import {
  agentDepositor,
  binOf,
  owningDepositor,
  providerApplicant,
  warehouseSite,
} from "@/server/cli/demo/warehouse-applicants";
import { deposit, HIJAL, KADAM } from "@/server/cli/demo/warehouses";
import { Floor } from "@/server/cli/demo/floor";
import { addDays } from "@/server/core/formats/time";
import { createUser } from "../access/users";
import { recordOf, recordsOf } from "../delivery/records";
import { officeUseBlocks } from "../forms/office-use";
import { approve, documentsFor, file, formsExchange, obstaclesTo, tryFiling } from "../forms/testing/filing";
import { followJournal } from "../notices/follower";
import { key, refusalOf } from "../testing/demo-exchange";
import { filingsDue } from "./filings";

const NOT_FOUND = { code: "not-found" };

/** With the staff of both providers. */
async function warehousingExchange() {
  const exchange = await formsExchange();
  const { as, database, engine, administrator } = exchange;
  const rivalEmail = "manager@matamuhuri.example";
  await createUser(database, {
    name: "Rival",
    email: rivalEmail,
    roles: ["warehouse-administrator"],
    organisationId: "warehouse:W2",
  });
  const emails = [
    "delivery@exchange.example",
    "operator@shitalakhya.example",
    "manager@shitalakhya.example",
    rivalEmail,
  ];
  const [delivery, gate, manager, rival] = await Promise.all(emails.map((email) => as(email)));

  async function carryOut(command) {
    const { approvalId } = await delivery.warehousing.request({ command, key: key() });
    expect(await administrator.approvals.decide({ id: approvalId, decision: "approved" })).toEqual({ refusal: null });
  }

  /** Gives the receipts. */
  async function store(owner, warehouse, lots) {
    const stage = { readings: ["29", "4", "3", "8"] };
    await deposit(database, await Floor.open(database, engine), { owner, warehouse, lots, stage });
    return (await recordsOf(database, "receipt")).slice(-lots).map(({ id }) => id);
  }

  async function noticesOf(api) {
    while (await followJournal(database));
    return (await api.notices.inbox({ pageSize: 100 })).rows.map(({ title }) => title);
  }

  return { ...exchange, delivery, gate, manager, rival, carryOut, store, noticesOf };
}

test("Form 12 is checked, decided by the risk desk, and makes a provider that can later surrender", async () => {
  const { as, delivery, risk, membership, manager, anyone, date, carryOut } = await warehousingExchange();
  const applicant = providerApplicant("Dhaleshwari Stores", date);
  const stops = (changes) => obstaclesTo(delivery, "provider-accreditation", { ...applicant, ...changes });
  expect(await stops({ paidUpCapital: "9,99,99,999" })).toBe("provider-capital");
  expect(await stops({ netWorth: "7,49,99,999" })).toBe("provider-net-worth");
  expect(await stops({ depositAmount: "99,99,999" })).toBe("deposit-needed");
  expect(await stops({ "warehouses.0.distanceKm": "101" })).toBe("too-far");
  expect(await stops({ bin: "0009000000001" })).toBe("already-accredited");
  expect(await stops({ experienceYears: "2", "warehouses.0.centre": "Nowhere" })).toEqual([
    "additionalNorms",
    "warehouses.0.centre",
  ]);
  expect(await stops({ administratorEmail: "dealer@meghna.example" })).toEqual(["administratorEmail"]);
  for (const api of [membership, manager]) {
    expect((await refusalOf(api.forms.start({ form: "provider-accreditation", key: key() }))).code).toBe(
      "not-your-form",
    );
  }

  const guarantee = { depositForm: "bank-guarantee", bankName: "Doel Bank", maturityDate: "2030-01-01" };
  const id = await file(delivery, "provider-accreditation", { ...applicant, ...guarantee });
  expect(await refusalOf(approve(delivery, id))).toEqual(NOT_FOUND);
  expect((await approve(risk, id)).outcome).toContain("Accredited as provider W3, until 19 Dec 2029.");
  const own = await as("manager@dhaleshwari.example");
  expect(await own.provider.file({})).toMatchObject({
    goodsLimit: "2475000000.00",
    security: { cash: "0.00", counted: "10000000.00", short: "0.00" },
    warehouses: [{ id: "W3-1", centre: "Narayanganj", rent: "11.5" }],
  });
  expect((await own.forms.list({})).rows.map((row) => row.id)).toEqual([id]);
  expect(await refusalOf(manager.forms.get({ id }))).toEqual(NOT_FOUND);

  await approve(delivery, await file(own, "warehouse-accreditation", warehouseSite("Second Godown")));
  await own.provider.setAssayers({ warehouse: "W3-2", assayers: ["A1"], key: key() });
  expect((await own.provider.file({})).warehouses.map(({ assayers }) => assayers)).toEqual([[], ["A1"]]);
  expect(await obstaclesTo(own, "provider-renewal", { performance: "Good", fitAndProper: "yes" })).toBe(
    "renewal-early",
  );

  const cash = { action: "deposit-cash", pool: "financial", amount: "500000", reference: "Transfer" };
  await carryOut({ type: "delivery.move-deposit", provider: "W3", movement: cash });
  const complaints = { filing: "complaints", complaintsReceived: "0", complaintsResolved: "0" };
  const leaving = { reason: "Leaving the trade", woundUp: "yes" };
  await approve(
    delivery,
    await file(own, "provider-filing", { ...complaints, periodEnd: "2026-11-30", complaintsPending: "1" }),
  );
  expect(await obstaclesTo(own, "provider-surrender", leaving)).toEqual([null]);
  await approve(
    delivery,
    await file(own, "provider-filing", { ...complaints, periodEnd: "2026-12-15", complaintsPending: "0" }),
  );
  const surrender = await file(own, "provider-surrender", leaving);
  expect(await anyone.warehousing.notices()).toEqual([
    { id: "W3", name: "Dhaleshwari Stores", notice: "surrendering", date },
  ]);
  await approve(risk, surrender);
  expect((await anyone.warehousing.notices())[0].notice).toBe("surrendered");
  expect(await own.provider.file({})).toMatchObject({
    heldBack: { security: "10000000.00", financial: "50000.00", until: "2027-06-20" },
    filings: [],
  });
  expect(await stops({ administratorEmail: "again@dhaleshwari.example" })).toBe("provider-barred");
});

test("a provider is renewed in its last months, from the end of its term, unless it is suspended", async () => {
  const { as, delivery, administrator, risk, date, carryOut } = await warehousingExchange();
  const { approvalId } = await delivery.warehousing.requestSettings({
    change: { accreditationMonths: 6 },
    reason: "A trial",
    key: key(),
  });
  await administrator.approvals.decide({ id: approvalId, decision: "approved" });
  await approve(risk, await file(delivery, "provider-accreditation", providerApplicant("Dhaleshwari Stores", date)));
  const own = await as("manager@dhaleshwari.example");
  const id = await file(own, "provider-renewal", { performance: "No complaints", fitAndProper: "yes" });
  const standing = { type: "delivery.set-standing", of: "provider", id: "W3", reason: "An inquiry" };
  await carryOut({ ...standing, standing: "suspended" });
  expect((await refusalOf(approve(risk, id))).code).toBe("checks-failed");
  await carryOut({ ...standing, standing: "accredited" });
  expect((await approve(risk, id)).outcome).toBe("Accredited until 19 Dec 2027.");
});

test("an assayer is accredited with a sign-in, and renewed without one", async () => {
  const { delivery, risk, database, date } = await warehousingExchange();
  const assayer = {
    ...providerApplicant("Nikti Laboratory", date),
    ...{ certification: "A board", certificateValidUntil: "2030-01-01", laboratory: "Two benches", independent: "yes" },
    ...{ commodities: "COTTON", independentAt: "Chattogram" },
  };
  await approve(risk, await file(delivery, "assayer-accreditation", assayer));
  const again = { ...assayer, administratorEmail: "usurper@nikti.example", independentAt: "Chattogram,Narayanganj" };
  expect((await approve(risk, await file(delivery, "assayer-accreditation", again))).signIn).toBeNull();
  expect((await recordOf(database, "assayer", "A2")).independentAt).toEqual(["Chattogram", "Narayanganj"]);
  const users = await database.user.findMany({ where: { organisationId: "assayer:A2" } });
  expect(users.map(({ email, roles }) => [email, roles])).toEqual([
    ["manager@dhaleshwari.example", ["assayer-administrator", "assayer"]],
  ]);
});

test("Form 14 links only the holder of an account to it, and takes a second person at that provider", async () => {
  const { as, gate, manager, rival, delivery, anyone, database, date, noticesOf } = await warehousingExchange();
  const owner = owningDepositor("001-101-C1", date);
  expect(await obstaclesTo(gate, "depositor", { ...owner, bin: binOf("001-101-C3") })).toEqual(["clientCode"]);
  expect(await obstaclesTo(gate, "depositor", { ...owner, trecId: "102" })).toEqual(["trecId"]);

  const { id, link } = await gate.forms.start({
    form: "depositor",
    invitee: { name: "S", email: null, mobile: null },
    key: key(),
  });
  const token = link.split("/").at(-1);
  await anyone.guest.save({ token, changes: owner });
  for (const document of documentsFor(await anyone.guest.form({ token })))
    await anyone.imports.attachByLink({ token, ...document });
  expect(await anyone.guest.submit({ token })).toBeNull();
  expect((await refusalOf(approve(gate, id))).code).toBe("same-person");
  for (const api of [rival, delivery]) expect(await refusalOf(approve(api, id))).toEqual(NOT_FOUND);
  const view = await approve(manager, id);
  expect((await manager.provider.depositors({ search: "shapla" })).rows).toMatchObject([
    { id: "W1-D0002", account: "001-101-C1", identity: `BIN-${owner.bin}`, form: id },
  ]);
  const blocks = await officeUseBlocks(database, english, view);
  expect(blocks.map(({ title }) => title)).toEqual(["For office use only", "Acknowledgement"]);
  expect(blocks[1].rows.slice(0, 5).map(({ value }) => value)).toEqual([
    "W1-D0002",
    owner.name,
    "Yes",
    "Shitalakhya manager",
    "Seen",
  ]);
  expect(atob((await anyone.guest.print({ token })).base64).slice(0, 4)).toBe("%PDF");
  expect(await noticesOf(await as("client@shapla.example"))).toContain(
    "Shitalakhya Warehousing has registered you as a depositor",
  );
  expect(await obstaclesTo(gate, "depositor", owner)).toBe("depositor-known");
});

test("Form 15 goes to the provider of the warehouse that it names, for an agent whom that provider knows", async () => {
  const { gate, manager, rival, backOffice, date, noticesOf } = await warehousingExchange();
  await approve(manager, await file(gate, "depositor", agentDepositor("A Carrier", "0000000772", date)));
  const authority = {
    ...{ warehouse: "W1-1", commodity: "COTTON", deliveryLots: "5", authorisesAgent: "yes" },
    ...{ agentName: "A Carrier", agentIdentity: "nid", nid: "0000000772" },
  };
  expect(
    await obstaclesTo(backOffice, "deposit-authority", { ...authority, warehouse: "W2-1" }, KADAM.account),
  ).toEqual(["nid"]);
  expect((await rival.forms.list({})).rows).toEqual([]);
  const id = await file(backOffice, "deposit-authority", authority, KADAM.account);
  expect(await noticesOf(gate)).toContain("Form 15: authority to deposit awaits a decision");
  for (const api of [rival, backOffice]) expect(await refusalOf(approve(api, id))).toEqual(NOT_FOUND);

  await gate.forms.decide({ id, revision: 1, decision: "queried", note: "Which godown?", replyDays: 2 });
  await backOffice.forms.save({ id, changes: { warehouse: "W2-1" } });
  expect((await backOffice.forms.submit({ id })).checks).toMatchObject([{ path: "warehouse", passed: false }]);
  await backOffice.forms.save({ id, changes: { warehouse: "W1-2" } });
  expect(await backOffice.forms.submit({ id })).toBeNull();
  await approve(gate, id);
  expect((await gate.provider.authorities({})).rows).toMatchObject([
    { agent: "A Carrier", account: KADAM.account, warehouse: "W1-2", lots: 5, usedLots: 0 },
  ]);
  expect((await rival.provider.authorities({})).rows).toEqual([]);
});

test("Form 13 is for an account's own goods, reaches the provider once verified, and ends with the owner told", async () => {
  const { as, gate, rival, delivery, backOffice, date, store, noticesOf } = await warehousingExchange();
  const [own, [elsewhere], [anothers]] = [
    await store(KADAM, "W1-1", 2),
    await store(KADAM, "W1-2", 1),
    await store(HIJAL, "W2-1", 1),
  ];
  const visit = (...receipts) => [
    ...[backOffice, "goods-inspection"],
    { receipts: receipts.join(), visitorDocument: "nid", visitorNumber: "0000000773", visitTerms: "yes" },
    KADAM.account,
  ];
  for (const other of [anothers, elsewhere]) expect(await obstaclesTo(...visit(...own, other))).toEqual(["receipts"]);
  const id = await file(...visit(...own));
  expect(await refusalOf(gate.forms.get({ id }))).toEqual(NOT_FOUND);
  expect((await approve(delivery, id)).outcome).toContain("2 lots, 50.2 bale of COTTON, at Shitalakhya Godown 1");
  expect((await gate.forms.get({ id })).chosen.receipts).toHaveLength(2);
  expect((await gate.provider.inspections({})).rows).toMatchObject([
    { id, lots: 2, scheduleBy: "2026-12-22", visitOn: null },
  ]);

  const fix = (api, day) => api.provider.scheduleInspection({ id, date: addDays(date, day), time: "11:00:00" });
  const complete = (api) => api.provider.completeInspection({ id, note: "Both lots seen" });
  expect([await refusalOf(fix(rival, 0)), await refusalOf(complete(rival))]).toEqual([NOT_FOUND, NOT_FOUND]);
  expect((await refusalOf(fix(gate, -1))).code).toBe("visit-past");
  await fix(gate, 1);
  expect((await refusalOf(complete(gate))).code).toBe("visit-ahead");
  await fix(gate, 0);
  await complete(gate);
  expect((await refusalOf(complete(gate))).code).toBe("inspection-over");
  for (const api of [await as("client@kadam.example"), backOffice, delivery]) {
    expect(await noticesOf(api)).toEqual(
      expect.arrayContaining(["An inspection is fixed for 20 Dec 2026", "An inspection has been completed"]),
    );
  }
});

test("filings fall due, leave the list once accepted, and change the net worth and the insurance", async () => {
  const { gate, manager, delivery, database, date, noticesOf } = await warehousingExchange();
  expect((await refusalOf(gate.forms.start({ form: "provider-filing", key: key() }))).code).toBe("not-your-form");
  const older = { ...(await recordOf(database, "provider", "W1")), accreditedOn: "2026-09-20" };
  const overdue = async () =>
    (await filingsDue(database, older, date))
      .filter((due) => due.overdue && due.kind !== "complaints")
      .map(({ kind, dueOn }) => [kind, dueOn]);
  expect(await overdue()).toEqual([
    ["quarterly-statements", "2026-11-14"],
    ["compliance", "2026-11-14"],
  ]);
  const declaration = { filing: "compliance", periodEnd: "30/09/2026", complianceName: "An officer", complies: "yes" };
  expect(await obstaclesTo(manager, "provider-filing", { ...declaration, periodEnd: "2026-10-31" })).toEqual([
    "periodEnd",
  ]);
  const id = await file(manager, "provider-filing", declaration);
  expect(await overdue()).toEqual([["quarterly-statements", "2026-11-14"]]);
  expect((await delivery.forms.get({ id })).review.checks).toMatchObject([
    { text: "Filed late: it was due by 14 Nov 2026." },
  ]);
  await approve(delivery, id);
  const declarations = (await filingsDue(database, older, date)).filter(({ kind }) => kind === "compliance");
  expect(declarations).toMatchObject([{ periodEnd: "2026-12-31", open: false }]);

  const policy = {
    filing: "insurance",
    insurer: "I",
    policyNumber: "1",
    sumInsured: "5",
    insuredUntil: "2028-03-01",
    perils: "yes",
  };
  await approve(delivery, await file(manager, "provider-filing", policy));
  expect((await manager.provider.file({})).insurance).toEqual({ sum: "5", until: "2028-03-01" });
  const party = inRow("relatedParties", 0, { name: "P", partyRole: "holding", identityKind: "bin", bin: "12" });
  const parties = { filing: "related-parties", periodEnd: date, ...party };
  expect(await obstaclesTo(manager, "provider-filing", parties)).toEqual(["relatedParties.0.bin"]);
  expect(await noticesOf(manager)).toContain("Provider's filing is approved");
});

test("a net worth certificate lowers the limit on goods, and a short one is told", async () => {
  const { as, delivery, risk, date, noticesOf } = await warehousingExchange();
  await approve(
    risk,
    await file(delivery, "provider-accreditation", {
      ...providerApplicant("Dhaleshwari Stores", date),
      netWorthOn: "2026-03-31",
    }),
  );
  const own = await as("manager@dhaleshwari.example");
  const certificate = {
    filing: "net-worth",
    periodEnd: "2026-06-30",
    paidUpCapital: "100000000",
    netWorth: "7,00,00,000",
    auditor: "A",
  };
  await approve(delivery, await file(own, "provider-filing", certificate));
  expect(await own.provider.file({})).toMatchObject({ goodsLimit: "2310000000.00", shortSince: "2026-06-30" });
  expect(await noticesOf(own)).toContain("Dhaleshwari Stores is short of capital or net worth");
  expect(
    (await tryFiling(own, "provider-filing", { ...certificate, periodEnd: "2025-12-31", ...SIGNATORY })).obstacles
      .refusal.code,
  ).toBe("older-filing");
});

test("a loss is paid from the deposit, whose shortfall is told and topped up; no provider sees another's", async () => {
  const { manager, rival, delivery, backOffice, date, carryOut, store, noticesOf } = await warehousingExchange();
  const [lost] = await store(KADAM, "W1-1", 2);
  expect((await delivery.warehousing.owners({ provider: "W1" })).map(({ id }) => id)).toContain(KADAM.account);
  const loss = { provider: "W1", account: KADAM.account, amount: "1500000", receipts: [lost], reason: "A fire" };
  await carryOut({ type: "delivery.compensate", ...loss });
  const stored = await delivery.warehousing.storedGoods({ provider: "W1", account: KADAM.account });
  expect(stored.map(({ id }) => id)).not.toContain(lost);
  const { financial, topUpBy } = await manager.provider.file({});
  expect([financial.cash, financial.short, topUpBy]).toEqual(["0.00", financial.required, addDays(date, 7)]);
  expect((await manager.provider.movements({})).rows[0]).toMatchObject({
    kind: "warehouse-loss",
    amount: "-1500000.00",
  });
  const short = "A deposit of Shitalakhya Warehousing is short";
  for (const api of [manager, delivery]) expect(await noticesOf(api)).toContain(short);
  expect(await noticesOf(rival)).not.toContain(short);
  const movement = { action: "deposit-cash", pool: "financial", amount: financial.short, reference: "Top-up" };
  await carryOut({ type: "delivery.move-deposit", provider: "W1", movement });
  expect((await manager.provider.file({})).topUpBy).toBeNull();
  await carryOut({
    type: "delivery.set-standing",
    of: "warehouse",
    id: "W1-2",
    standing: "suspended",
    reason: "A leak",
  });
  for (const api of [manager, backOffice]) expect(await noticesOf(api)).toContain("Shitalakhya Port Shed is suspended");

  for (const name of ["file", "marks", "movements", "counts", "audits", "inspections", "depositors", "authorities"]) {
    expect(await refusalOf(rival.provider[name]({ provider: "W1" }))).toEqual(NOT_FOUND);
    expect(JSON.stringify(await rival.provider[name]({}))).not.toMatch(/Shitalakhya|W1/);
    expect((await refusalOf(backOffice.provider[name]({ provider: "W1" }))).code).toBe("FORBIDDEN");
  }
  expect((await refusalOf(rival.provider.setAssayers({ warehouse: "W1-1", assayers: [], key: key() }))).code).toBe(
    "unknown-record",
  );
});

test("an audit is recorded once, moves the next one's date, and is public only if independent", async () => {
  const { delivery, manager, anyone, date } = await warehousingExchange();
  const audit = { provider: "W1", warehouse: "W1-2", kind: "independent", date, auditor: "Surveyors", correctBy: null };
  const record = (changes, given = key()) =>
    delivery.warehousing.recordAudit({
      audit: { ...audit, result: "unsatisfactory", findings: "Damp", ...changes },
      key: given,
    });
  expect(await refusalOf(record({ warehouse: "W2-1" }))).toEqual(NOT_FOUND);
  expect((await refusalOf(record({ date: addDays(date, 1) }))).code).toBe("audit-ahead");
  expect((await refusalOf(record({ findings: "" }))).code).toBe("BAD_REQUEST");
  await Promise.all([record({}, "once"), record({}, "once")]);
  await record({ kind: "in-house", findings: "Damp, seen in-house" });
  expect((await anyone.warehousing.audits({ search: "damp" })).rows).toMatchObject([
    { subject: "Shitalakhya Port Shed", findings: "Damp" },
  ]);
  expect((await manager.provider.audits({ search: "damp" })).total).toBe(2);
  expect((await manager.provider.file({})).warehouses[1].auditDueOn).toBe("2027-06-20");
});
