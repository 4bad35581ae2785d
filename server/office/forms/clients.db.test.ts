import { expect, test } from "vitest";
import { SPECIMEN_DOCUMENT, SPECIMEN_PHOTOGRAPH } from "@/server/cli/demo/specimens";
import { EngineUnavailable } from "@/server/engine/client";
import { verifyRecords } from "@/server/engine/verification/verify";
import { textOf } from "@/server/platform/pdf/testing/read-pdf";
import { key, refusalOf } from "../testing/demo-exchange";
import { deliverForms } from "./courier";
import { company, person } from "./testing/answers";
import { approve, documentsFor, file, formsExchange, obstaclesTo } from "./testing/filing";

const tokenOf = (link) => link.split("/").at(-1);
const upload = (name, content) => ({ name, base64: Buffer.from(content).toString("base64") });

/** A change is stopped until exactly these documents have been attached anew. */
async function fileChange(api, answers, account, slots) {
  expect(await obstaclesTo(api, "client-change", answers, account)).toEqual(slots.map((slot) => `documents.${slot}`));
  const { id } = await api.forms.start({ form: "client-change", account, key: key() });
  for (const slot of slots) await api.imports.attach({ id, slot, file: SPECIMEN_PHOTOGRAPH });
  expect(await api.forms.submit({ id })).toBeNull();
  return id;
}

test("a client fills in Form 2 by its link, answers a query, and a second person opens the account", async () => {
  const { anyone, backOffice, compliance, surmaOffice, regulator, meghna, database, gold } = await formsExchange();
  const invitee = { name: "রহিমা", email: null, mobile: "01412345678" };
  const { id, link } = await backOffice.forms.start({ form: "client", invitee, key: key() });
  const [token, { guest }] = [tokenOf(link), anyone];
  expect(await refusalOf(guest.form({ token: token.replace(/_.{5}/, "_AAAAA") }))).toEqual({ code: "link-ended" });
  expect(await refusalOf(guest.options({ token, source: "account" }))).toEqual({ code: "not-found" });
  expect(await refusalOf(guest.choosePassword({ token, password: "a long enough one" }))).toEqual({
    code: "link-ended",
  });

  const typed = {
    name: "=1+1 <b>রহিমা</b>",
    nid: "১৯৯০১২৩৪৫৬৭৮৯০১২৩",
    mobile: "+880 1412-345678",
    routing: "10010048",
    clientNumber: "MINE",
  };
  await guest.save({ token, changes: person(1, typed) });
  expect((await guest.submit({ token })).problems).toMatchObject({ "documents.photograph": "document" });
  const attach = (slot, file) => anyone.imports.attachByLink({ token, slot, file });
  expect(await refusalOf(attach("nid", upload("nid.pdf", "<html><script>")))).toEqual({ code: "not-a-document" });
  expect(await refusalOf(attach("nid", upload("nid.pdf", "%PDF-1.4 cut short")))).toEqual({ code: "not-a-document" });
  expect(await refusalOf(attach("nid", upload("nid.pdf", Buffer.alloc(10 * 2 ** 20 + 1))))).toEqual({
    code: "document-too-large",
  });
  expect(await refusalOf(attach("photograph", SPECIMEN_DOCUMENT))).toEqual({ code: "not-a-photograph" });
  await attach("nid", { ...SPECIMEN_PHOTOGRAPH, name: "../nid.exe" });
  for (const { slot, file } of documentsFor(await guest.form({ token }))) await attach(slot, file);
  expect(await guest.submit({ token })).toBeNull();
  expect(await refusalOf(guest.save({ token, changes: { name: "Another" } }))).toEqual({ code: "form-sent" });

  const sent = await compliance.forms.get({ id });
  expect(sent).toMatchObject({ status: "submitted", dueOn: "2026-12-23", may: { decide: true } });
  expect(sent.terms.tariff.join(" ")).toContain("Meghna Commodities charges");
  const nid = sent.attachments.find(({ slot }) => slot === "nid");
  expect(nid).toMatchObject({ name: "..-nid.png", mediaType: "image/png" });
  for (const stranger of [surmaOffice, regulator]) {
    expect(await refusalOf(stranger.forms.document({ id, attachment: nid.id }))).toEqual({ code: "not-found" });
  }
  const decision = { id, revision: 1, decision: "approved", note: "Salary slips" };
  expect(await refusalOf(backOffice.forms.decide(decision))).toEqual({ code: "same-person" });
  expect(await refusalOf(compliance.forms.decide({ ...decision, note: "" }))).toEqual({ code: "verification-needed" });
  await compliance.forms.decide({ ...decision, decision: "queried", note: "Which branch?", replyDays: 5 });
  expect(await guest.form({ token })).toMatchObject({ status: "queried", dueOn: "2026-12-27", may: { edit: true } });
  await guest.save({ token, changes: { branch: "Badhal Bazar" } });
  await attach("nid", SPECIMEN_DOCUMENT);
  expect(await guest.submit({ token, note: "Mended" })).toBeNull();
  expect(await refusalOf(compliance.forms.decide(decision))).toEqual({ code: "changed-meanwhile" });
  expect((await compliance.forms.get({ id })).earlier.branch).toBe("Agrabad");
  expect((await compliance.forms.document({ id, attachment: nid.id })).base64).toBe(SPECIMEN_PHOTOGRAPH.base64);

  const account = "001-101-000002";
  const ticket = { account, symbol: gold.symbol, side: "buy", lots: 1, type: "market" };
  expect((await refusalOf(meghna.orders.place({ ...ticket, key: key() }))).code).toBe("unknown-account");
  await approve(compliance, id);
  expect((await refusalOf(meghna.orders.place({ ...ticket, key: key() }))).code).toBe("client-margin");
  expect(await compliance.registry.client({ account })).toMatchObject({
    ucc: "NID-19901234567890123",
    answers: { name: typed.name, nid: "19901234567890123", mobile: "+8801412345678", routing: "010010048" },
  });
  const done = await guest.form({ token });
  expect(done.history.map(({ action }) => action)).toEqual([
    "started",
    "invited",
    "submitted",
    "queried",
    "replied",
    "approved",
    "done",
  ]);
  expect(JSON.stringify(done)).not.toContain("Seen");
  await guest.choosePassword({ token: tokenOf(done.signIn.link), password: "a long enough one" });
  expect((await guest.form({ token })).signIn).toBeNull();
  const printed = await textOf(Buffer.from((await guest.print({ token })).base64, "base64"));
  for (const text of ["=1+1 <b>", "19901234567890123", account, "Photographs", "can cost you all"])
    expect(printed).toContain(text);
  expect(JSON.stringify(await database.auditEntry.findMany({ select: { detail: true } }))).not.toMatch(
    /long enough|[\da-f]{12}_/,
  );
});

test("one person at two brokers is one owner, and repeated numbers and borrowed contacts are caught", async () => {
  const { backOffice, compliance, surmaOffice, surmaCompliance, database, engine } = await formsExchange();
  const uccOf = async ({ accountId }) => (await database.account.findUnique({ where: { id: accountId } })).ucc;
  const first = await approve(compliance, await file(backOffice, "client", person(1, { nid: "19901234567890123" })));
  const stops = (answers) => obstaclesTo(backOffice, "client", answers);
  expect(await stops(person(2, { nid: "1234567890123" }))).toEqual(["nid"]);
  await database.user.update({ where: { email: "office@meghna.example" }, data: { mobile: "+8801900000001" } });
  expect(await stops(person(2, { email: "Dealer@Meghna.example", mobile: "01900-000001" }))).toEqual([
    "email",
    "mobile",
  ]);
  expect(await stops(company(2, { bin: "0000000000201" }))).toEqual(["bin"]);
  const shared = { mobile: person(1).mobile, email: person(1).email, familyTie: "spouse" };
  expect(await stops(person(2, { ...shared, familyCode: "001-101-C1" }))).toEqual(["email", "mobile"]);
  const spouse = await approve(
    compliance,
    await file(backOffice, "client", person(2, { ...shared, familyCode: first.accountId })),
  );
  expect(spouse.signIn.signInName).toBe(spouse.accountId);

  const atSurma = async (answers) => approve(surmaCompliance, await file(surmaOffice, "client", answers));
  const borrowed = person(3, { nid: "9999999999999", etin: person(1).etin });
  expect(await obstaclesTo(surmaOffice, "client", borrowed)).toEqual(["etin"]);
  const same = await atSurma(person(3, { etin: person(1).etin }));
  expect(await uccOf(same)).toBe("NID-19901234567890123");
  // Surma learns nothing of what the client has told Meghna.
  const seen = [same, await surmaOffice.registry.clients({}), await surmaOffice.audit.list({})];
  expect(JSON.stringify(seen)).not.toContain("1234567890123");
  // Known by an e-TIN alone, until a change gives the NID that Meghna has.
  const abroad = await atSurma(person(4, { residency: "non-resident", nid: "" }));
  expect(await uccOf(abroad)).toBe(`TIN-${person(4).etin}`);
  const adding = { nid: person(2).nid, truthful: "yes", signature: "Person 4", signedOn: "2026-12-20" };
  const change = await fileChange(surmaOffice, adding, abroad.accountId, ["nid"]);
  await approve(surmaCompliance, change);
  expect(await uccOf(spouse)).toBe(await uccOf(abroad));

  // Two forms for one person can both be submitted, but only one takes effect.
  const twins = [
    await file(backOffice, "client", person(5)),
    await file(backOffice, "client", person(6, { nid: person(5).nid })),
  ];
  await Promise.allSettled(twins.map((id) => approve(compliance, id)));
  const statuses = await Promise.all(twins.map(async (id) => (await compliance.forms.get({ id })).status));
  expect(statuses.sort()).toEqual(["done", "submitted"]);
  expect(
    (await engine.read("accounts", { member: "101", ids: ["001-101-000004", "001-101-000005"] })).map(({ id }) => id),
  ).toEqual(["001-101-000004"]);
});

test("changes, freezing and closing are reviewed, and an approval that is cut short takes effect once", async () => {
  const { as, anyone, backOffice, compliance, database, engine } = await formsExchange();
  const id = await file(backOffice, "client", company(1, { clientNumber: "co1" }));
  const cutShort = {
    read: (...view) => engine.read(...view),
    submit: (submission) => engine.submit(submission).then(() => Promise.reject(new EngineUnavailable())),
  };
  expect(await refusalOf(approve(await as("compliance@meghna.example", cutShort), id))).toEqual({
    code: "SERVICE_UNAVAILABLE",
  });
  await Promise.all([deliverForms(database, engine, "usual"), deliverForms(database, engine, "usual")]);
  const account = "001-101-CO1";
  expect(await compliance.forms.get({ id })).toMatchObject({ status: "done", accountId: account });
  expect(await database.user.count({ where: { accountId: account } })).toBe(1);

  const contact = { account, email: "other@company.example", mobile: null, postalAddress: null };
  expect(await refusalOf(backOffice.notices.saveContact(contact))).toEqual({ code: "reviewed-change" });
  const signed = { truthful: "yes", signature: "A director", signedOn: "2026-12-20" };
  const invitation = tokenOf((await compliance.forms.get({ id })).signIn.link);
  const renaming = { name: "Renamed Mills", email: contact.email, bankAccount: "0999999999", ...signed };
  const change = await fileChange(backOffice, renaming, account, ["photograph", "bankCertificate", "incorporation"]);
  expect((await backOffice.forms.start({ form: "client-change", account, key: key() })).id).toBe(change);
  expect((await backOffice.accounts.get({ account })).name).toBe("Company 1");
  expect((await approve(compliance, change)).attachments.map(({ slot }) => slot)).toContain("articles");
  expect((await backOffice.accounts.get({ account })).name).toBe("Renamed Mills");
  expect((await backOffice.notices.contact({ account })).email).toBe(contact.email);
  expect(await refusalOf(anyone.guest.describeLink({ token: invitation }))).toEqual({ code: "link-ended" });
  expect(await database.user.count({ where: { email: contact.email, accountId: account } })).toBe(1);

  const statusOf = (status, of = account) => [backOffice, "client-status", { status, reason: "At its request" }, of];
  expect(await obstaclesTo(...statusOf("closed", "001-101-C4"))).toMatch(/^account-/);
  const refused = await file(...statusOf("frozen"));
  await compliance.forms.decide({ id: refused, revision: 1, decision: "rejected", note: "No grounds" });
  expect((await backOffice.accounts.get({ account })).status).toBe("active");
  for (const status of ["frozen", "closed"]) {
    await approve(compliance, await file(...statusOf(status)));
    expect((await backOffice.accounts.get({ account })).status).toBe(status);
  }
  await file(backOffice, "client", company(1));
  expect(await verifyRecords(database)).not.toHaveProperty("problem");
});
