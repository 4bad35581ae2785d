import { expect, test } from "vitest";
import { inRow } from "@/server/cli/demo/applicants";
import { EngineUnavailable, SYSTEM_ACTOR } from "@/server/engine/client";
import { loadState } from "@/server/engine/postgres/load";
import { verifyRecords } from "@/server/engine/verification/verify";
import { key, refusalOf } from "../testing/demo-exchange";
import { deliverForms } from "./courier";
import { broker, representative } from "./testing/answers";
import { approve, file, formsExchange, obstaclesTo, tryFiling } from "./testing/filing";

const send = async (engine, command) =>
  expect((await engine.submit({ command, actor: SYSTEM_ACTOR, key: key() })).ok).toBe(true);

async function payDemands(engine, member) {
  for (const { id } of await engine.read("demands", { member })) {
    await send(engine, { type: "clearing.pay-demand", member, demandId: id, reference: "Transfer" });
  }
}

const optionsOf = async (api, form, source, account) => {
  const { id } = await api.forms.start({ form, account, key: key() });
  return (await api.forms.options({ id, source })).options;
};

test("Form 1 checks eligibility and enrols a broker, which can later surrender and have its deposit back", async () => {
  const { as, membership, administrator, backOffice, operator, engine, database } = await formsExchange();
  const stops = (changes) => obstaclesTo(membership, "broker-enrolment", broker("501", changes));
  expect(await stops({ category: "full-clearing", paidUpCapital: "49,99,99,999", representatives: "1" })).toEqual([
    "representatives.0.name",
    "paidUpCapital",
  ]);
  expect(
    await stops({ trecId: "101", "representatives.1.nid": "0000001001", complianceEmail: "dealer@meghna.example" }),
  ).toEqual(["trecId", "representatives.1.nid", "complianceEmail"]);
  expect(await stops({ category: "trading", clearedBy: "201" })).toEqual(["clearedBy"]);
  expect(await stops({ settlementAccount: "0210000101001" })).toEqual(["settlementAccount"]);
  expect(await refusalOf(backOffice.forms.start({ form: "broker-enrolment", key: key() }))).toEqual({
    code: "not-your-form",
  });

  const id = await file(
    membership,
    "broker-enrolment",
    broker("501", { category: "full-clearing", paidUpCapital: "50,00,00,000" }),
  );
  // Thirty and twenty working days on, past the weekends and the demo's holiday.
  expect(await administrator.forms.get({ id })).toMatchObject({ dueOn: "2027-02-01", queryBy: "2027-01-18" });
  expect(await refusalOf(approve(operator, id))).toEqual({ code: "not-found" });
  const cutShort = { read: (...view) => engine.read(...view), submit: () => Promise.reject(new EngineUnavailable()) };
  await refusalOf(approve(await as("admin@exchange.example", cutShort), id));
  const poaching = { name: "Another", email: "compliance@broker-501.example", roles: ["risk"] };
  expect((await refusalOf(administrator.users.invite(poaching))).code).toBe("email-taken");
  await deliverForms(database, engine, "usual");
  expect((await administrator.forms.get({ id })).signIn.signInName).toBe("admin@broker-501.example");
  const own = await as("admin@broker-501.example");
  expect(await own.registry.membership()).toMatchObject({
    certified: 2,
    baseShort: "10000000.00",
    settlementAccount: { number: "021005011" },
  });
  expect((await own.users.list({})).rows.map(({ roles }) => roles.join())).toEqual([
    "member-administrator,back-office",
    "compliance",
    "dealer",
    "dealer",
  ]);
  expect((await engine.read("demands", { member: "501" }))[0]).toMatchObject({
    kind: "enrolment-fee",
    amount: "20000000.00",
  });
  expect((await own.forms.list({})).rows.map((row) => row.id)).toEqual([id]);

  await send(engine, {
    type: "risk.move-collateral",
    member: "501",
    movement: { action: "deposit-cash", pool: "base", amount: "10000000", reference: "TT" },
  });
  const leaving = [own, "surrender", { reason: "Leaving the business", noClaims: "yes" }];
  expect(await obstaclesTo(...leaving)).toBe("dues-pending");
  await payDemands(engine, "501");
  const claim = {
    accountId: "001-101-C1",
    memberId: "501",
    lodgedOn: new Date(),
    currency: "BDT",
    claimedPaisa: 1,
    grounds: "",
    status: "lodged",
    history: [],
  };
  await database.protectionClaim.create({ data: claim });
  expect(await obstaclesTo(...leaving)).toEqual([null]);
  await database.protectionClaim.deleteMany();
  expect((await approve(membership, await file(...leaving))).outcome).toContain("৳1,00,00,000.00 is refunded");
  expect(await own.registry.membership()).toMatchObject({ surrenderedOn: "2026-12-20", certified: 0 });
  expect(await verifyRecords(database)).not.toHaveProperty("problem");
});

test("Form 16, hedge limits, representatives, net worth and a moved agreement each take effect", async () => {
  const { as, administrator, membership, risk, backOffice, surmaOffice, operator, engine, database, date } =
    await formsExchange();
  const waiting = async (api) => (await api.forms.list({ show: "mine" })).rows;
  const [hedge] = await waiting(risk);
  expect((await approve(risk, hedge.id)).outcome).toContain("400 lots of COTTON");
  expect(await database.hedgeLimit.findMany()).toMatchObject([{ commodity: "COTTON", lots: 400 }]);
  expect(
    (
      await approve(
        administrator,
        (await waiting(administrator)).find(({ form }) => form === "participant-enrolment").id,
      )
    ).memberId,
  ).toBe("CP1");
  const participant = await as("admin@custodian.example");
  expect(await refusalOf(participant.forms.start({ form: "client", key: key() }))).toEqual({ code: "not-your-form" });

  await approve(membership, await file(backOffice, "representative", representative(1)));
  const moving = { ...representative(1), nid: `1990${representative(1).nid}`, email: "new@surma.example" };
  expect(await obstaclesTo(surmaOffice, "representative", moving)).toEqual(["nid"]);
  await approve(membership, await file(backOffice, "representative", representative(1, "2031-06-30")));
  const [person] = (await backOffice.registry.representatives({ search: "Dealer 1" })).rows;
  expect(person).toMatchObject({ validUntil: "2031-06-30", state: "certified" });
  await backOffice.registry.releaseRepresentative({ userId: person.userId, reason: "Resigned" });
  expect((await approve(membership, await file(surmaOffice, "representative", moving))).status).toBe("done");

  const padma = { organisationId: "member:301", roles: ["back-office"] };
  await database.user.update({ where: { email: "representative-1@member-301.example" }, data: padma });
  const trading = await as("representative-1@member-301.example");
  const { nextDate } = await operator.market.snapshot();
  const agreement = (clearedBy) => [
    trading,
    "clearing-agreement",
    { clearedBy, effectiveOn: nextDate, reason: "Terms" },
  ];
  const id = await file(...agreement("102"));
  expect((await approve(membership, id)).status).toBe("approved");
  await operator.endOfDay.close({ date, key: key() });
  await deliverForms(database, engine, "usual");
  expect((await trading.registry.membership()).clearerName).toBe("Karnaphuli Futures");

  const filing = {
    netWorth: "60,00,00,000",
    paidUpCapital: "40,00,00,000",
    netWorthOn: "2026-09-30",
    auditor: "An auditor",
  };
  expect(await obstaclesTo(backOffice, "net-worth", { ...filing, netWorthOn: "2025-06-30" })).toEqual(["netWorthOn"]);
  expect((await approve(membership, await file(backOffice, "net-worth", filing))).outcome).toContain("falls short");
  expect((await membership.membership.member({ member: "101" })).capital).toMatchObject({
    short: true,
    dueOn: "2028-03-30",
  });
  expect(await obstaclesTo(...agreement("101"))).toEqual(["clearedBy"]);
});

test("Forms 3 to 6 and a correction act on orders and positions", async () => {
  const { backOffice, surmaOffice, operator, membership, meghna, surma, list, trade, engine, database } =
    await formsExchange();
  const { symbol } = await list({ symbol: "MINI-1", cycle: null, basePrice: "150000" });
  const bid = (api, account, lots = 1) =>
    api.orders.place({ account, symbol, side: "buy", lots, price: "149000", key: key() });
  const lotsOf = async (account) =>
    (await backOffice.accounts.positions({ account, search: symbol })).rows[0]?.netLots ?? 0;
  const [own, kept, theirs] = [
    await bid(meghna, "001-101-C3"),
    await bid(meghna, "001-101-C3"),
    await bid(surma, "001-201-C2", 2),
  ];
  const cancelling = (orders) => [
    backOffice,
    "cancel-orders",
    { whichOrders: "chosen-orders", orders, inability: "Link down" },
  ];
  expect(await obstaclesTo(...cancelling(`${own.orderId},${theirs.orderId}`))).toEqual(["orders"]);
  expect((await approve(operator, await file(...cancelling(String(own.orderId))))).outcome).toBe(
    "1 order was cancelled.",
  );
  expect(await engine.read("liveOrder", own)).toBeNull();
  expect(await engine.read("liveOrder", kept)).not.toBeNull();
  await approve(
    operator,
    await file(backOffice, "cancel-orders", { whichOrders: "all-orders", inability: "Link down" }),
  );
  expect(await database.order.count({ where: { memberId: "101", endedOn: null } })).toBe(0);

  await trade(symbol, 5, "150000");
  const traded = (await optionsOf(backOffice, "code-correction", "tradedOrder")).find(({ label }) =>
    label.includes(symbol),
  );
  const correcting = (api, rightAccount) => [
    api,
    "code-correction",
    { tradedOrder: traded.value, rightAccount, mistake: "A slip" },
  ];
  expect(await obstaclesTo(...correcting(surmaOffice, "001-101-C2"))).toEqual(["tradedOrder", "rightAccount"]);
  await approve(operator, await file(...correcting(backOffice, "001-101-C2")));
  expect([await lotsOf("001-101-C1"), await lotsOf("001-101-C2")]).toEqual([0, 5]);
  expect(await obstaclesTo(...correcting(backOffice, "001-101-C3"))).toBe("corrected-this-quarter");

  const position = (await optionsOf(backOffice, "square-off", "position")).find(({ value }) =>
    value.includes(symbol),
  ).value;
  const closing = (lots, held = position) => [
    backOffice,
    "square-off",
    { ...inRow("positions", 0, { position: held, lots }), inability: "Link down", bearsLoss: "yes" },
  ];
  const madeUp = { ...closing("5")[2], "positions.0.position": position.replace(/5$/, "9999") };
  expect(await obstaclesTo(backOffice, "square-off", madeUp)).toEqual(["positions.0.position"]);
  expect(await obstaclesTo(...closing("6"))).toEqual(["positions.0.lots"]);
  expect((await approve(operator, await file(...closing("5")))).outcome).toContain("2 of 5 lots traded");
  expect(await lotsOf("001-101-C2")).toBe(3);

  const [{ address }] = (await backOffice.registry.membership()).ownLocations;
  await membership.membership.withdrawLocation({ member: "101", address, key: key() });
  const dealers = await optionsOf(backOffice, "own-trading", "dealer");
  const at = (place, dealer) => ({
    address: place,
    primaryLine: "lan",
    backupLine: "internet",
    dealers: dealers[dealer].value,
  });
  const undertaking = {
    reason: "A branch",
    undertakes: "yes",
    witness: "A witness",
    place: "Dhaka",
    signedOn: "2026-12-20",
  };
  const more = [backOffice, "own-locations", { ...inRow("locations", 0, at("Dhaka", 0)), ...undertaking }];
  expect(await obstaclesTo(...more)).toEqual([null]);
  await approve(
    membership,
    await file(backOffice, "own-trading", { ...at("Agrabad", 1), disclosurePage: "meghna.example/own" }),
  );
  expect(await refusalOf(bid(meghna, "001-101-OWN"))).toEqual({ code: "own-location" });
  await approve(membership, await file(...more));
  await bid(meghna, "001-101-OWN");

  const { exchange } = await loadState(database);
  expect(exchange.members.get("101").membership).toMatchObject({
    correctedOn: "2026-12-20",
    ownLocations: [{ address: "Agrabad" }, { address: "Dhaka" }],
  });
  const lapsing = await file(...closing("1", position.replace(/5$/, "3")));
  await operator.endOfDay.close({ date: "2026-12-20", key: key() });
  expect(await refusalOf(approve(operator, lapsing))).toEqual({ code: "checks-failed" });
  expect(await verifyRecords(database)).not.toHaveProperty("problem");
});

test("Forms 7 to 11 move a clearing bank in order, and only with no dues", async () => {
  const { surmaOffice, clearing, engine } = await formsExchange();
  expect(await refusalOf(surmaOffice.forms.start({ form: "bank-change", key: key() }))).toEqual({
    code: "consent-first",
  });
  const form7 = [surmaOffice, "bank-consent", { newBank: "Mayna Bank", noDues: "yes", email: "office@surma.example" }];
  expect(await obstaclesTo(...form7)).toBe("dues-pending");
  await payDemands(engine, "201");
  await approve(clearing, await file(...form7));

  const { settlementAccount: present } = await surmaOffice.registry.membership();
  const papers = {
    ...{ presentSettlementAccount: present.number, presentClientAccount: "0210000002", certificateDate: "2026-12-17" },
    ...{ routing: "97150303", settlementAccount: "0410000001", clientAccount: "0410000002", effectiveOn: "2026-12-20" },
    ...{
      confirmedSettlementAccount: "0410000001",
      confirmedClientAccount: "0410000002",
      letterDate: "2026-12-20",
      authorises: "yes",
    },
  };
  const moving = (changes) => [surmaOffice, "bank-change", { ...papers, newBank: "Mayna Bank", ...changes }];
  expect(await obstaclesTo(...moving({ confirmedClientAccount: "0410000009", letterDate: "2026-12-16" }))).toEqual([
    "confirmedClientAccount",
    "letterDate",
  ]);
  expect(await obstaclesTo(...moving({ newBank: "Another Bank" }))).toEqual(["newBank"]);
  const { id } = await tryFiling(...moving({}));
  await send(engine, {
    type: "clearing.call-for-fund",
    fund: "guarantee-fund",
    member: "201",
    amount: "100",
    reason: "A call",
  });
  expect(await refusalOf(approve(clearing, id))).toMatchObject({ code: "dues-pending", amount: "100.00" });
  await payDemands(engine, "201");
  await approve(clearing, id);
  expect(await surmaOffice.registry.membership()).toMatchObject({
    settlementAccount: { bank: "Mayna Bank", routing: "097150303", number: "0410000001" },
    clientBankAccount: "0410000002",
    consentedBank: null,
  });
});
