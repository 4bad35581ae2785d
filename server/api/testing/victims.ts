// A demo in which Meghna, its client, its custodian, a panel, a warehouse and an assayer each have something to lose.
import { demoCopy } from "@/server/cli/demo/testing/demo-copy";
import { investor } from "@/server/cli/demo/applicants";
import { PANEL_ORGANISATION } from "@/server/cli/demo/participants";
import { SPECIMEN_DOCUMENT } from "@/server/cli/demo/specimens";
import { MINUTE_MS, timeOf } from "@/server/core/formats/time";
import { SYSTEM_ACTOR } from "@/server/engine/client";
import { steppedClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { PostgresStore } from "@/server/engine/postgres/postgres-store";
import { ROLE_HOMES, ROLES } from "@/server/office/access/permissions";
import { issueNextDay } from "@/server/office/documents/issuing";
import { documentsFor } from "@/server/office/forms/testing/filing";
import { followJournal } from "@/server/office/notices/follower";
import { key } from "@/server/office/testing/demo-exchange";
import { EventFeed } from "../feeds/event-feed";
import { createCaller } from "../router";
import { contextFor } from "../trpc";
import { PROVIDER, providerPapers } from "./provider-papers";
import { newViewer, signedIn } from "./signed-in";
import { listTea, TEA } from "./tea";
import { victimsConduct } from "./victims-conduct";
import { victimsGoods } from "./victims-goods";
import { victimsSecurities } from "./victims-securities";

export const [MEMBER, ACCOUNT, REGISTERED, CUSTODIAL] = ["101", "001-101-C1", "001-101-000001", "001-101-C3"];
export const OUTSIDE_ROLES = ROLES.filter((role) => ROLE_HOMES[role] !== "exchange");

const HOMES = {
  member: "member:101",
  panel: PANEL_ORGANISATION,
  warehouse: `warehouse:${PROVIDER}`,
  assayer: "assayer:A1",
};

async function openStage() {
  const { url, database } = await demoCopy(1);
  const engine = await Engine.start({ store: new PostgresStore(url, database), clock: steppedClock });
  await listTea(engine);
  const links = { secret: "s".repeat(32), portal: "http://haat.invalid", mailed: false };
  const services = {
    database,
    engine,
    links,
    channels: [],
    events: new EventFeed(engine),
    reviewSignIns: async () => {},
  };
  const contextOf = (viewer) => contextFor(services, viewer);
  const as = (viewer, signal) => createCaller(contextOf(viewer), { signal });
  const named = async (email) => signedIn(database, (await database.user.findUniqueOrThrow({ where: { email } })).id);

  async function command(command) {
    const reply = await engine.submit({ command, actor: SYSTEM_ACTOR, key: key() });
    if (!reply.ok) throw new Error(JSON.stringify(reply.refusal));
  }

  async function stop() {
    services.events.stop();
    await engine.stop();
    await database.$disconnect();
  }

  return { database, engine, links, contextOf, as, named, command, stop };
}

/** A user in each role, and in each organisation a colleague for its administrator to manage. */
async function people({ database, named }) {
  const owners = { client: await named("client@shapla.example"), panellist: await named("panel@tagar.example") };
  for (const role of OUTSIDE_ROLES) owners[role] ??= await newViewer(database, HOMES[ROLE_HOMES[role]], role);
  const colleagues = {};
  for (const [kind, home] of Object.entries(HOMES)) {
    colleagues[kind] = await newViewer(database, home, `${kind}-administrator`);
  }
  return { owners, colleagues, custodian: await named("office@halda.example") };
}

/** Rupsha misses a margin call, and its client's tea is put up for auction. */
async function auctionOfTea({ as, named, command, engine }) {
  const [officer, checker] = [
    as(await named("risk@exchange.example")),
    as(await named("risk-checker@exchange.example")),
  ];
  const approve = async (asking) => checker.approvals.decide({ id: (await asking).approvalId, decision: "approved" });
  const [member, reason] = ["103", "A missed call"];
  const target = { member, account: "001-103-C1", symbol: TEA, reason };
  const ticket = { symbol: TEA, type: "limit", tif: "day", lots: 2, price: "1000" };
  await command({ type: "order.place", member, ticket: { ...ticket, account: target.account, side: "buy" } });
  await command({ type: "order.place", member: "102", ticket: { ...ticket, account: "001-102-C1", side: "sell" } });
  const dueTime = timeOf((await engine.read("market", undefined)).now + MINUTE_MS);
  await officer.risk.callMargin({ member, amount: "50000", dueTime, reason, key: key() });
  await command({ type: "clock.advance", to: (await officer.risk.member({ member })).clearing.calls[0].dueAt });
  await approve(officer.risk.requestSquareOff({ ...target, percent: 100, key: key() }));
  await approve(officer.risk.requestAuction({ ...target, lots: 2, low: "950", high: "1000", minutes: 5, key: key() }));
  return (await officer.risk.auctions({ member }))[0].id;
}

async function dealings(stage, { owners, custodian }) {
  const { as, command, database } = stage;
  const [dealer, office] = [as(owners.dealer), as(owners["back-office"])];
  const auctionId = await auctionOfTea(stage);
  await command({ type: "member.set-market-maker", member: MEMBER, enabled: true });
  const ticket = { account: ACCOUNT, symbol: TEA, side: "buy", lots: 1, price: "990" };
  const sale = { ...ticket, account: "001-102-C1", side: "sell", type: "limit", tif: "day", lots: 2 };
  await command({ type: "order.place", member: "102", ticket: sale });
  for (const account of [ACCOUNT, CUSTODIAL]) await dealer.orders.place({ ...ticket, account, key: key() });
  const { orderId } = await dealer.orders.place({ ...ticket, key: key() });
  await dealer.orders.bid({ auctionId, account: ACCOUNT, lots: 1, price: "960", key: key() });
  const alert = { symbol: TEA, direction: "above", price: "1050" };
  await dealer.terminal.saveWatchList({ name: "Meghna's", symbols: [TEA] });
  await dealer.terminal.saveLayout({ name: "Meghna's", layout: {} });
  const cash = { account: ACCOUNT, direction: "deposit", amount: "1000", reference: "Cheque 1" };
  const requester = await stage.named("checker@meghna.example");
  const { approvalId } = await as(requester).accounts.requestCash({ ...cash, key: key() });
  const claim = { accountId: ACCOUNT, memberId: MEMBER, currency: "BDT", claimedPaisa: 100, grounds: "Unpaid" };
  const decided = { lodgedOn: new Date(0), status: "decided", history: [] };
  return {
    ...{ ticket, orderId, auctionId, cash, requester, approvalId },
    rolled: (await dealer.market.snapshot()).contracts.slice(0, 2).map(({ symbol }) => symbol),
    alertId: (await dealer.terminal.setAlert({ ...alert, note: `For ${ACCOUNT}`, key: key() })).id,
    claimId: (await database.protectionClaim.create({ data: { ...claim, ...decided } })).id,
    custodyTradeId: (await as(custodian).backOffice.custodyTrades({ show: "waiting", search: TEA })).rows[0].id,
    demandId: (await office.brokerClearing.standing()).demands[0].id,
    pledgeId: (await office.brokerRisk.standing()).collateral.items[0].id,
    documentId: (await office.documents.list({ account: ACCOUNT })).rows[0].id,
    reportId: (await office.documents.reports({})).rows[0].reports[0].id,
  };
}

export const tokenIn = (link) => link.split("/").at(-1);

/** A Form 2 that its applicant has a link to, with its documents. */
export async function invitedForm(office, name, number, today) {
  const { id, link } = await office.forms.start({
    form: "client",
    invitee: { name, email: null, mobile: null },
    key: key(),
  });
  await office.forms.save({ id, changes: investor(name, number, today) });
  const documents = [...documentsFor(await office.forms.get({ id })), { slot: "other", file: SPECIMEN_DOCUMENT }];
  for (const document of documents) await office.imports.attach({ id, ...document });
  return { id, token: tokenIn(link), attachment: (await office.forms.get({ id })).attachments[0].id };
}

async function paperwork({ as, database }, { owners }, today) {
  const office = as(owners["back-office"]);
  const forms = await database.application.findMany({ where: { form: "client" } });
  const invitation = await as(owners["member-administrator"]).users.invite({
    name: "Meghna newcomer",
    email: "newcomer@meghna.example",
    roles: ["dealer"],
  });
  return {
    draft: await invitedForm(office, "Drafted Applicant", 4, today),
    linked: await invitedForm(office, "Linked Applicant", 5, today),
    submittedId: forms.find(({ status }) => status === "submitted").id,
    doneId: forms.find(({ status }) => status === "done").id,
    requestId: (await office.forms.start({ form: "code-correction", key: key() })).id,
    invitationToken: tokenIn(invitation.link),
  };
}

async function surveillanceQuery({ as, named, database }, dueOn) {
  const { cases } = as(await named("surveillance@exchange.example"));
  const { id } = await cases.open({ title: "A case", accounts: [ACCOUNT], key: key() });
  const query = {
    member: MEMBER,
    subject: "For Meghna",
    question: `Who deals for ${ACCOUNT}?`,
    dueOn,
    withOrders: true,
  };
  await cases.query({ id, query, key: key() });
  return (await database.caseQuery.findFirstOrThrow({ where: { caseId: id } })).id;
}

export async function stageVictims() {
  const stage = await openStage();
  const { database, engine, as } = stage;
  const held = await people(stage);
  const { date: today } = await engine.read("market", undefined);
  const [closedDay] = await as(null).market.pastDays();
  while (await issueNextDay(database));
  const ids = { ...(await dealings(stage, held)), ...(await paperwork(stage, held, today)) };
  const goods = await victimsGoods(stage, ACCOUNT, today);
  const papers = await providerPapers(stage, { ...held, ...ids }, today);
  const conduct = await victimsConduct(stage, { ...held, ...ids }, today);
  const [{ code: commodity, round }] = (await as(held.owners.panellist).prices.ownPolls()).polls;
  const poll = { commodity, date: today, round };
  const { price } = await database.spotQuote.findFirstOrThrow({
    where: { commodity, round },
    orderBy: { date: "desc" },
  });
  await as(held.owners.panellist).prices.quote({ ...poll, price: price.toFixed() });
  const securities = await victimsSecurities(stage, today);
  const queryId = await surveillanceQuery(stage, today);
  while (await followJournal(database));
  const noticeId = (await as(held.owners.client).notices.inbox({})).rows[0].id;
  const device = (await signedIn(database, held.owners.client.userId)).sessionId;
  const victim = {
    ...held,
    ...ids,
    papers,
    conduct,
    queryId,
    goods,
    securities,
    today,
    closedDay,
    noticeId,
    apiKeyId: (await database.apiKey.findFirstOrThrow()).id,
    device,
    quote: { ...poll, price: price.toFixed() },
  };
  return { ...stage, victim };
}
