import { TOTP } from "otpauth";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { DEMO_PASSWORD } from "@/server/office/market/mock";
import { localMailServer } from "@/server/platform/post/testing/local-servers";
import { failureOf, gather, serveDemo } from "./testing/served-demo";
import { TEA } from "./testing/tea";

const PATIENT = { timeout: 30_000 };
const PASSWORD = "four unrelated words here";
const key = () => crypto.randomUUID();

let demo, mail, closeMail, guest;
beforeAll(async () => {
  mail = await localMailServer((close) => (closeMail = close));
  demo = await serveDemo({ environment: { HAAT_SMTP_URL: mail.url, HAAT_MAIL_FROM: "haat@exchange.example" } });
  await demo.database.outboxMessage.updateMany({ data: { status: "skipped" } });
  ({ guest } = (await demo.as(null)).http);
});
afterAll(() => demo.stop().then(closeMail));

const letterTo = (address, subject) =>
  vi.waitUntil(
    () => mail.letters.find((letter) => letter.envelope[0] === address && letter.subject.includes(subject)),
    PATIENT,
  );
const tokenIn = ({ text }) => /\/(?:join|apply)\/(\S+)/.exec(text)[1];
const refusalOf = async (...credentials) => (await (await demo.signIn(...credentials)).json()).code;

test("an invited user joins by a mailed link, deals only while certified, and is cut off when disabled", async () => {
  const { users } = (await demo.as("admin@meghna.example")).http;
  const invitation = { name: "<b>x</b>", email: "new@meghna.example", roles: ["dealer"] };
  expect(await failureOf(users.invite.mutate({ ...invitation, roles: ["operations"] }))).toBe("not-found");
  expect(await failureOf(users.invite.mutate({ ...invitation, email: "dealer@surma.example" }))).toBe("email-taken");
  expect(await users.invite.mutate(invitation)).toEqual({ link: null });
  const token = tokenIn(await letterTo(invitation.email, "Choose your password"));
  expect(JSON.stringify(await demo.database.notice.findMany({ select: { content: true } }))).not.toContain(token);
  expect(await failureOf(guest.choosePassword.mutate({ token, password: "short" }))).toBe("BAD_REQUEST");
  await guest.choosePassword.mutate({ token, password: PASSWORD });
  expect(await failureOf(guest.choosePassword.mutate({ token, password: PASSWORD }))).toBe("link-ended");

  const dealer = await demo.as(invitation.email, PASSWORD);
  const place = () =>
    dealer.http.orders.place.mutate({
      account: "001-101-C1",
      symbol: TEA,
      side: "buy",
      lots: 1,
      price: "990",
      key: key(),
    });
  expect(await failureOf(place())).toBe("uncertified");
  const { rows } = await users.list.query({});
  const { id } = rows.find(({ email }) => email === invitation.email);
  const certificate = {
    userId: id,
    memberId: "101",
    nid: "1",
    certificate: "1",
    issuer: "1",
    validUntil: new Date("2026-12-20"),
  };
  await demo.database.representative.create({ data: certificate });
  const { orderId } = await place();
  await demo.database.representative.update({ where: { userId: id }, data: { validUntil: new Date("2026-12-19") } });
  expect(await failureOf(place())).toBe("uncertified");
  await dealer.http.orders.cancel.mutate({ orderId, key: key() });

  const feed = gather(dealer.live.accounts.activity);
  await vi.waitFor(() => expect(feed.items).toHaveLength(1), PATIENT);
  expect(
    await failureOf(users.setDisabled.mutate({ id: rows.find(({ own }) => own).id, disabled: true, reason: "Left" })),
  ).toBe("own-access");
  await users.setDisabled.mutate({ id, disabled: true, reason: "Left" });
  // With no wait: the socket that it had is gone before the administrator is answered.
  expect(await failureOf(dealer.live.accounts.list.query({}))).not.toBeNull();
  await vi.waitFor(() => expect(feed.error?.data.code).toBe("UNAUTHORIZED"), PATIENT);
  expect((await demo.signIn(invitation.email, PASSWORD)).status).toBe(401);
});

test("a client signs in by client code, and a reset link works once, within its hour", async () => {
  const session = await demo.as("001-101-c1");
  expect(await guest.askForReset.mutate({ name: "nobody@nowhere.example" })).toBeUndefined();
  await guest.askForReset.mutate({ name: "001-101-C1" });
  const token = tokenIn(await letterTo("accounts@client-1.example", "Choose a new password"));
  const expire = (inMs) =>
    demo.database.link.update({ where: { id: token.slice(0, 36) }, data: { expiresAt: new Date(Date.now() + inMs) } });
  await expire(-1);
  expect(await failureOf(guest.describeLink.query({ token }))).toBe("link-ended");
  await expire(60_000);
  await guest.choosePassword.mutate({ token, password: PASSWORD });
  expect(await failureOf(session.http.accounts.list.query({}))).toBe("UNAUTHORIZED");
  expect((await demo.signIn("client@shapla.example")).status).toBe(401);
  expect((await demo.signIn("client@shapla.example", PASSWORD)).status).toBe(200);
});

test("an applicant's name stays text in their invitation", async () => {
  const invitee = {
    name: "=1+1 <b>x</b> {name}\r\nBcc: other@else.example",
    email: "applicant@clients.example",
    mobile: null,
  };
  await (await demo.as("office@meghna.example")).http.forms.start.mutate({ form: "client", invitee, key: key() });
  const letter = await letterTo(invitee.email, "Please fill in Form 2");
  expect([letter.envelope, letter.html, letter.bcc]).toEqual([[invitee.email], undefined, undefined]);
  expect(letter.text).toContain("=1+1 <b>x</b> {name}");
  expect((await guest.form.query({ token: tokenIn(letter) })).status).toBe("draft");
});

test("staff of a live exchange have no roles without an authenticator, whose codes each work once", async () => {
  const email = "risk@exchange.example";
  const [own, other] = [(await demo.as(email)).http, (await demo.as(email)).http];
  const setMode = (mode) => demo.database.exchange.updateMany({ data: { mode } });
  await setMode("live");
  expect(await failureOf(own.risk.board.query())).toBe("FORBIDDEN");
  expect(await failureOf(own.signIn.beginSecondFactor.mutate({ password: PASSWORD }))).toBe("wrong-password");
  const { key: secret } = await own.signIn.beginSecondFactor.mutate({ password: DEMO_PASSWORD });
  const codeAt = (seconds) => new TOTP({ secret }).generate({ timestamp: Date.now() + seconds * 1000 });
  expect(await failureOf(own.signIn.confirmSecondFactor.mutate({ code: codeAt(600) }))).toBe("wrong-code");
  const first = codeAt(0);
  const recovery = await own.signIn.confirmSecondFactor.mutate({ code: first });
  await own.risk.board.query();
  expect(await failureOf(other.risk.board.query())).toBe("UNAUTHORIZED");
  await setMode("mock");

  expect(await refusalOf(email, PASSWORD)).toBe("INVALID_EMAIL_OR_PASSWORD");
  expect(await refusalOf(email)).toBe("CODE_NEEDED");
  expect(await refusalOf(email, DEMO_PASSWORD, first)).toBe("WRONG_CODE");
  const next = codeAt(30);
  const racing = await Promise.all([1, 2].map(() => demo.signIn(email, DEMO_PASSWORD, next)));
  expect(racing.map(({ status }) => status).sort()).toEqual([200, 401]);
  const recovered = (await demo.as(email, DEMO_PASSWORD, recovery[0].toUpperCase())).http;
  expect(await refusalOf(email, DEMO_PASSWORD, recovery[0])).toBe("WRONG_CODE");

  const { secondFactor, devices } = await own.signIn.security.query();
  expect([secondFactor.recoveryCodesLeft, devices.map(({ current }) => current)]).toEqual([9, [false, false, true]]);
  await own.signIn.signOutDevice.mutate({ id: devices[0].id });
  expect(await failureOf(recovered.risk.board.query())).toBe("UNAUTHORIZED");
  const logged = JSON.stringify(await demo.database.auditEntry.findMany({ select: { detail: true } }));
  for (const kept of [DEMO_PASSWORD, secret, recovery[1]]) expect(logged).not.toContain(kept);
});

test("ten wrong passwords stop that name, however it is spelt, for a quarter of an hour", async () => {
  const email = "trustee@exchange.example";
  const tries = await Promise.all(Array.from({ length: 12 }, () => demo.signIn(email, "wrong")));
  expect(tries.filter(({ status }) => status === 401)).toHaveLength(10);
  expect((await demo.signIn(` ${email.toUpperCase()}`)).status).toBe(429);
  await demo.database.attempt.updateMany({ data: { since: new Date(Date.now() - 15 * 60_000 - 1) } });
  expect((await demo.signIn(email)).status).toBe(200);
});

test("every answer carries the security headers, with a nonce of its own", async () => {
  const [page, call] = await Promise.all([fetch(demo.url), fetch(`${demo.url}/api/trpc/session.current`)]);
  const policies = [page, call].map(({ headers }) => headers.get("content-security-policy"));
  expect(policies[0]).toMatch(/script-src 'self' 'nonce-[^']+';.*frame-ancestors 'none'/);
  expect(policies[0]).not.toBe(policies[1]);
  expect(call.headers.get("x-content-type-options")).toBe("nosniff");
});
