import { expect, onTestFinished, test, vi } from "vitest";
import { createCaller } from "@/server/api/router";
import { contextFor } from "@/server/api/trpc";
import { MINUTE_MS } from "@/server/core/formats/time";
import { SYSTEM_ACTOR } from "@/server/engine/client";
import { readConfig } from "@/server/platform/config";
import { smtpCarrier } from "@/server/platform/post/smtp";
import { localGateway, localMailServer } from "@/server/platform/post/testing/local-servers";
import { demoExchange, key, refusalOf } from "../testing/demo-exchange";
import { followJournal } from "./follower";
import { notify } from "./notify";
import { startPost } from "./post";
import { RETRY_MINUTES, sendDue } from "./sending";

const account = "001-101-C1";
const details = { email: "shapla@client.example", mobile: "01712-345678", postalAddress: null };
const from = "notices@exchange.example";
const PATIENT = { timeout: 60_000 };

/** The demo, with what its seeding queued out of the way. */
async function quietExchange() {
  const demo = await demoExchange();
  await sendDue(demo.database, { channel: "email", carrier: null, portal: "" });
  async function command(command) {
    expect(await demo.engine.submit({ command, actor: SYSTEM_ACTOR, key: key() })).toMatchObject({ ok: true });
  }
  const move = (direction, amount, id = account) =>
    command({
      type: "account.move-cash",
      member: "101",
      movement: { account: id, direction, amount, reference: key() },
    });
  return { ...demo, client: await demo.as("client@shapla.example"), command, move };
}

const bodies = async (user) => (await user.notices.inbox({ unread: true })).rows.map((row) => row.body);

test("each event is told once, to its own people, through a failure and with two followers", async () => {
  const { database, client, backOffice, secondOfficer, surma, operator, command, move } = await quietExchange();
  for (const user of [client, backOffice, surma]) await user.notices.markRead({});
  await move("deposit", "125000.5");
  await move("withdrawal", "500");
  await move("deposit", "7", "001-101-OWN");
  await command({ type: "risk.call-margin", member: "101", amount: "900000", dueTime: "15:00:00", reason: "Loss" });

  await database.$executeRaw`ALTER TABLE "OutboxMessage" ADD CONSTRAINT broken CHECK (false) NOT VALID`;
  await expect(followJournal(database)).rejects.toThrow("broken");
  expect(await client.notices.unread()).toBe(0);
  await database.$executeRaw`ALTER TABLE "OutboxMessage" DROP CONSTRAINT broken`;
  await Promise.all([followJournal(database), followJournal(database), followJournal(database)]);
  expect(await followJournal(database)).toBe(false);

  expect(await bodies(client)).toEqual([
    "৳500.00 has been paid out of the account of Shapla Jewellers (001-101-C1).",
    "৳1,25,000.50 has been credited to the account of Shapla Jewellers (001-101-C1).",
  ]);
  expect(await bodies(backOffice)).toEqual([
    expect.stringMatching(/^৳9,00,000.00 is called, .* Reason: Loss$/),
    expect.stringMatching(/^৳7.00 has been credited/),
  ]);
  expect([await bodies(surma), await bodies(operator)]).toEqual([[], []]);

  const [{ id }] = (await backOffice.notices.inbox({})).rows;
  const colleagues = await secondOfficer.notices.unread();
  for (const stranger of [client, surma]) await stranger.notices.markRead({ id });
  expect(await database.noticeRead.count({ where: { noticeId: id } })).toBe(0);
  await backOffice.notices.markRead({ id });
  expect([await backOffice.notices.unread(), await secondOfficer.notices.unread()]).toEqual([1, colleagues]);
});

test("a notice stands or falls with its transaction, and a desk's reaches that desk alone", async () => {
  const { database, as, operator } = await quietExchange();
  const notice = { to: { desk: "risk" }, content: { kind: "call-overdue", member: "101", amount: "5" } };
  const failing = database.$transaction(async (transaction) => {
    await notify(transaction, notice);
    throw new Error("Undone");
  });
  await expect(failing).rejects.toThrow("Undone");
  await database.$transaction((transaction) => notify(transaction, notice));
  expect(await bodies(await as("risk@exchange.example"))).toEqual([
    "Meghna Commodities has not paid ৳5.00 of a margin call.",
    "Application 3, about Kadam Spinning Mills, has been submitted.",
  ]);
  expect(await bodies(operator)).toEqual([]);
});

test("contact details are the client's own, and only their broker changes them", async () => {
  const { database, as, client, backOffice } = await quietExchange();
  const save = (change) => backOffice.notices.saveContact({ ...details, ...change });
  await save({ account });
  expect(await client.notices.contact({})).toMatchObject({ email: details.email, mobile: "+8801712345678" });
  expect(await database.outboxMessage.findMany({ where: { status: "waiting" } })).toMatchObject([
    { address: "accounts@client-1.example" },
  ]);

  const sibling = { account: "001-101-C2", email: null };
  expect(await refusalOf(save(sibling))).toEqual({ code: "shared-contact", name: "Shapla Jewellers" });
  await save({ ...sibling, family: true });
  for (const email of ["Dealer@Meghna.example", "office@member-101.example"])
    expect(await refusalOf(save({ account, email, family: true }))).toEqual({ code: "staff-contact" });
  expect(await refusalOf(save({ account, email: "a@b.example, c@d.example" }))).toEqual({ code: "BAD_REQUEST" });

  const surma = await as("office@surma.example");
  expect(await refusalOf(surma.notices.contact({ account }))).toEqual({ code: "not-found" });
  expect(await refusalOf(surma.notices.saveContact({ ...details, account }))).toEqual({ code: "not-found" });
  expect(await refusalOf(client.notices.contact({ account: "001-101-C2" }))).toEqual({ code: "not-found" });
});

test("a deposit reaches the client by e-mail and SMS, and what came before the set-up does not", async () => {
  const { database, backOffice, move } = await quietExchange();
  const [mail, gateway] = [await localMailServer(), await localGateway()];
  await backOffice.notices.saveContact({ ...details, account, email: "accounts@client-1.example" });
  const post = startPost(
    database,
    readConfig({ HAAT_SMTP_URL: mail.url, HAAT_MAIL_FROM: from, HAAT_SMS_URL: gateway.url }),
  );
  onTestFinished(post.stop);
  await move("deposit", "125000.5");
  await vi.waitFor(
    async () => expect(await database.outboxMessage.count({ where: { status: "sent" } })).toBe(2),
    PATIENT,
  );

  const body = "৳1,25,000.50 has been credited to the account of Shapla Jewellers (001-101-C1).";
  expect(mail.letters).toMatchObject([
    {
      envelope: ["accounts@client-1.example"],
      subject: "[Mock] Deposit received",
      text: expect.stringContaining(body),
    },
  ]);
  expect(gateway.requests.map((request) => JSON.parse(request.body))).toEqual([
    { to: "8801712345678", text: `[Mock] Haat Mock Exchange: ${body}` },
  ]);
});

test("a message that fails waits longer each time, fails for good, and goes once when staff send it again", async () => {
  const { database, engine, operator, move } = await quietExchange();
  const mail = Object.assign(await localMailServer(), { refusal: 451 });
  const route = { channel: "email", carrier: smtpCarrier({ url: mail.url, from }), portal: "" };
  await move("deposit", "1");
  await followJournal(database);
  const latest = async () => (await operator.notices.outbox({})).rows[0];

  let now = (await latest()).dueAt;
  for (const [tries, minutes] of RETRY_MINUTES.entries()) {
    await sendDue(database, route, new Date(now));
    now += minutes * MINUTE_MS;
    await sendDue(database, route, new Date(now - 1));
    expect(await latest()).toMatchObject({ status: "waiting", attempts: tries + 1, dueAt: now });
  }
  await sendDue(database, route, new Date(now));
  expect(await latest()).toMatchObject({ status: "failed", response: expect.stringContaining("451") });

  mail.refusal = null;
  const viewer = { userId: "operator", organisationId: "exchange", roles: ["operations"] };
  const staff = createCaller(contextFor({ database, engine, channels: ["email"] }, viewer));
  expect(await staff.notices.retry({ status: "failed" })).toBe(1);
  await Promise.all([sendDue(database, route), sendDue(database, route)]);
  expect(await staff.notices.retry({ id: (await latest()).id })).toBe(0);
  expect([mail.letters.length, (await latest()).status]).toEqual([1, "sent"]);
});
