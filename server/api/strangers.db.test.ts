import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { addressOf } from "@/server/office/access/links";
import { can, ROLE_HOMES, ROLES } from "@/server/office/access/permissions";
import { tryFiling } from "@/server/office/forms/testing/filing";
import { SHEET_FORMATS } from "@/server/office/sheets/sheet.schema";
import { key } from "@/server/office/testing/demo-exchange";
import { download, DOWNLOAD_PATH } from "./downloads";
import { rowsChangedBy } from "./testing/changed-rows";
import { procedureAt, PROCEDURES } from "./testing/procedures";
import { secretsOf } from "./testing/secrets";
import { newViewer } from "./testing/signed-in";
import { TEA } from "./testing/tea";
import { guestCalls, PLAIN_FIELDS, trespassesOn } from "./testing/trespasses";
import { ACCOUNT, invitedForm, OUTSIDE_ROLES, stageVictims, tokenIn } from "./testing/victims";

const guarded = PROCEDURES.filter(({ permission }) => permission !== "public" && permission !== "guest");
const openTo = (role) => guarded.filter(({ permission }) => can({ roles: [role] }, permission));
const walked = [...new Set(OUTSIDE_ROLES.flatMap(openTo))];
const pathsOf = (procedures) => procedures.map(({ path }) => path).toSorted();

let stage, victim, secrets;
beforeAll(async () => {
  stage = await stageVictims();
  victim = stage.victim;
  secrets = secretsOf(victim);
});
afterAll(() => stage.stop());

/** The answer, or else the code of the refusal or the error. */
function outcomeOf(viewer, path, input) {
  return procedureAt(
    stage.as(viewer),
    path,
  )(input).then(
    (answer) => ({ answer, code: null }),
    (error) => ({ code: error.cause?.refusal?.code ?? `${error.code}: ${error.message}` }),
  );
}

const rowsIn = (answer) => (answer?.rows ?? (answer ? [answer] : [])).length + (answer?.total ?? 0);

async function statusOfDownload(viewer, path, format, input) {
  const server = createServer((request, response) => {
    download(stage.contextOf(viewer), request, response).catch(() => response.writeHead(500).end());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const file = `${DOWNLOAD_PATH}${path.replace("sheets.", "")}.${format}`;
  const query = new URLSearchParams({ input: JSON.stringify(input) });
  const response = await fetch(`http://127.0.0.1:${server.address().port}${file}?${query}`);
  await response.arrayBuffer();
  server.close().closeAllConnections();
  return response.status;
}

/** What a feed sends while the victim's client places an order, which the client's own feed is told of. */
async function overheardBy(viewer, path) {
  const listening = new AbortController();
  const feeds = [];
  for (const listener of [viewer, victim.owners.client]) {
    const feed = (await procedureAt(stage.as(listener, listening.signal), path)())[Symbol.asyncIterator]();
    await feed.next();
    feeds.push(feed.next());
  }
  await stage.as(victim.owners.dealer).orders.place({ ...victim.ticket, key: key() });
  await feeds[1];
  listening.abort();
  return (await feeds[0]).value ?? null;
}

async function changesBy(hidden, work) {
  return (await rowsChangedBy(stage.database, work)).filter((row) => hidden.test(row));
}

async function trespass(viewer, hidden, path, { expects, input, code, exchange, meets = null, published = "" }) {
  const [role] = viewer.roles;
  const who = `${path} as ${role}`;
  const outcome = await outcomeOf(viewer, path, input);
  if (expects === "refusal") {
    expect.soft(outcome.code, who).toBe((ROLE_HOMES[role] === "exchange" && exchange) || code);
    for (const format of path.startsWith("sheets.") ? SHEET_FORMATS : []) {
      expect.soft(await statusOfDownload(viewer, path, format, input), `${who}, in ${format}`).toBe(404);
    }
  } else if (expects === "no rows") {
    expect.soft([null, "not-found"], who).toContain(outcome.code);
    expect.soft(rowsIn(outcome.answer), who).toBe(0);
  } else {
    expect.soft(outcome.code, who).toBe(meets);
    expect.soft(hidden.exec(JSON.stringify(outcome).replace(published, ""))?.[0], who).toBeUndefined();
  }
}

/** Each stranger tries all that their role may call. A failure names every procedure at fault. */
async function walk(strangers, hidden) {
  const tries = strangers.flatMap((viewer) => {
    const table = trespassesOn(victim, viewer.roles[0]);
    const forbidden = ({ overseen }) => !(overseen && ROLE_HOMES[viewer.roles[0]] === "exchange");
    return openTo(viewer.roles[0]).flatMap(({ path }) =>
      (table.get(path) ?? []).filter(forbidden).map((one) => ({ viewer, path, one })),
    );
  });
  for (const { viewer, path } of tries.filter(({ one }) => one.expects === "silence")) {
    expect.soft(await overheardBy(viewer, path), `${path} as ${viewer.roles[0]}`).toBeNull();
  }
  const changes = await changesBy(hidden, async () => {
    for (const { viewer, path, one } of tries) if (one.expects !== "silence") await trespass(viewer, hidden, path, one);
  });
  expect(changes).toEqual([]);
}

describe("the table of trespasses", () => {
  test("has every procedure that can be called from outside the exchange, and no other", () => {
    expect([...trespassesOn(victim, "dealer").keys()].toSorted()).toEqual(pathsOf(walked));
    const guests = PROCEDURES.filter(({ permission }) => permission === "guest");
    expect(Object.keys(guestCalls(victim)).toSorted()).toEqual(pathsOf(guests));
  });

  test("tries every field that could name a record", () => {
    const table = trespassesOn(victim, "dealer");
    const untried = walked.flatMap(({ path, fields }) => {
      const tried = JSON.stringify(table.get(path)?.map(({ input }) => input) ?? []);
      return fields().flatMap((name) =>
        PLAIN_FIELDS.has(name) || tried.includes(`"${name}":`) ? [] : `${path} ${name}`,
      );
    });
    expect(untried).toEqual([]);
  });
});

describe("nothing is shown to or changed by", () => {
  test("the same role at another organisation", async () => {
    const { database } = stage;
    const others = ["panel", "assayer"].map((kind) => ({ id: `${kind}:other`, kind, name: "Another" }));
    await database.organisation.createMany({ data: others });
    const strangers = [];
    for (const role of OUTSIDE_ROLES) {
      const home = { member: "member:201", warehouse: "warehouse:W2" }[ROLE_HOMES[role]] ?? `${ROLE_HOMES[role]}:other`;
      strangers.push(await newViewer(database, home, role, role === "client" ? { accountId: "001-201-C1" } : {}));
    }
    expect(strangers.flatMap(({ roles }) => roles)).toEqual(OUTSIDE_ROLES);
    await walk(strangers, secrets.fromOutsider);
  });

  test("another client of the same broker", async () => {
    const neighbour = await newViewer(stage.database, "member:101", "client", { accountId: "001-101-C2" });
    await walk([neighbour], secrets.fromNeighbour);
  });

  test("the exchange's staff, of a broker's client forms, its own approvals and its users", async () => {
    const staff = [];
    for (const role of ROLES.filter((role) => ROLE_HOMES[role] === "exchange")) {
      staff.push(await newViewer(stage.database, "exchange", role));
    }
    await walk(staff, secrets.fromExchange);
  });

  test("another custodian, or the broker whose trade awaits its custodian", async () => {
    const enrolment = { id: "402", name: "Another custodian", category: "clearing-participant", clearedBy: null };
    await stage.command({ type: "member.enrol", enrolment });
    const organisation = { id: "member:402", kind: "member", name: enrolment.name, memberId: "402" };
    await stage.database.organisation.create({ data: organisation });
    const rival = await newViewer(stage.database, organisation.id, "back-office");
    const table = trespassesOn(victim, "back-office");
    for (const one of table.get("backOffice.custodyTrades")) {
      await trespass(rival, secrets.fromOutsider, "backOffice.custodyTrades", one);
    }
    const [{ input }] = table.get("backOffice.decideTrades");
    for (const viewer of [rival, victim.owners["back-office"]]) {
      expect(await outcomeOf(viewer, "backOffice.decideTrades", input)).toEqual({ code: "not-waiting" });
    }
  });

  test("a link that is forged, out of date, or for another purpose", async () => {
    const tokens = { form: victim.linked.token, "sign-in": victim.invitationToken };
    const office = stage.as(victim.owners["back-office"]);
    const invitee = { name: "Too late", email: null, mobile: null };
    const lateUser = { name: "Too late", email: "late@users.example", roles: ["dealer"] };
    const late = {
      form: tokenIn((await office.forms.start({ form: "client", invitee, key: key() })).link),
      "sign-in": tokenIn((await stage.as(victim.owners["member-administrator"]).users.invite(lateUser)).link),
    };
    const idIn = (token) => token.slice(0, 36);
    const where = { id: { in: Object.values(late).map(idIn) } };
    await stage.database.link.updateMany({ where, data: { expiresAt: new Date(Date.now() - 1000) } });
    const changes = await changesBy(secrets.fromOutsider, async () => {
      for (const [path, { link, input }] of Object.entries(guestCalls(victim)).filter(([, { link }]) => link)) {
        const [id, other] = [idIn(tokens[link]), tokens[link === "form" ? "sign-in" : "form"]];
        const otherSecret = tokenIn(addressOf({ ...stage.links, secret: "another secret" }, "apply", id));
        for (const token of [id, id + other.slice(36), otherSecret, late[link], other]) {
          expect.soft(await outcomeOf(null, path, { ...input, token }), path).toEqual({ code: "link-ended" });
        }
      }
    });
    expect(changes).toEqual([]);
  });

  test("another applicant at the same broker, or someone with no link", async () => {
    const { token } = await invitedForm(stage.as(victim.requester), "Another Person", 6, victim.today);
    const changes = await changesBy(secrets.fromNeighbour, async () => {
      for (const [path, { link, input, strangerMeets = null }] of Object.entries(guestCalls(victim))) {
        if (link === "sign-in") continue;
        const outcome = await outcomeOf(null, path, link ? { ...input, token } : input);
        expect.soft(outcome.code, path).toBe(strangerMeets);
        expect.soft(JSON.stringify(outcome), path).not.toMatch(secrets.fromNeighbour);
      }
    });
    expect(changes).toEqual([]);
  });

  test("a broker that names another's document under a form of its own", async () => {
    const surma = await stage.named("office@surma.example");
    const { id } = await stage.as(surma).forms.start({ form: "client", key: key() });
    const outcome = await outcomeOf(surma, "forms.document", { id, attachment: victim.draft.attachment });
    expect(outcome).toEqual({ code: "not-found" });
  });

  test("a broker that names another's records among its answers", async () => {
    const [surma, meghna] = [stage.as(await stage.named("office@surma.example")), stage.as(victim.requester)];
    const { options } = await meghna.forms.options({ id: victim.requestId, source: "tradedOrder", search: ACCOUNT });
    for (const [form, answers, path, value] of [
      ["cancel-orders", { whichOrders: "chosen-orders" }, "orders", String(victim.orderId)],
      ["square-off", {}, "positions.0.position", `${ACCOUNT} ${TEA} sell 1`],
      ["code-correction", {}, "tradedOrder", options[0].value],
      ["code-correction", {}, "rightAccount", ACCOUNT],
      ["own-trading", {}, "dealers", victim.owners.dealer.userId],
    ]) {
      const { id, obstacles } = await tryFiling(surma, form, { ...answers, [path]: value });
      expect([path, obstacles.problems[path], (await surma.forms.get({ id })).chosen]).toEqual([path, "choice", {}]);
      const own = await tryFiling(meghna, form, { ...answers, [path]: value });
      expect(own.obstacles.problems).not.toHaveProperty([path]);
    }
  });

  test("another panellist in the same poll", async () => {
    const rival = await newViewer(stage.database, victim.owners.panellist.organisationId, "panellist");
    const { commodity, price } = victim.quote;
    await stage.database.panelSeat.create({ data: { userId: rival.userId, commodity } });
    const quoteOf = async (viewer) =>
      (await stage.as(viewer).prices.ownPolls()).polls.find(({ code }) => code === commodity).quote;
    expect([await quoteOf(rival), await quoteOf(victim.owners.panellist)]).toEqual([null, price]);
    expect(await changesBy(secrets.fromNeighbour, () => stage.as(rival).prices.quote(victim.quote))).toEqual([]);
  });
});

// These use the victims' records up, so they come last.
describe("the same input works for its owner", () => {
  test("who is signed in", async () => {
    const done = new Set();
    const tables = new Map(OUTSIDE_ROLES.map((role) => [role, trespassesOn(victim, role)]));
    for (const path of trespassesOn(victim, "dealer").keys()) {
      const { type, permission } = walked.find((procedure) => procedure.path === path);
      for (const role of OUTSIDE_ROLES.filter((role) => can({ roles: [role] }, permission))) {
        const tries = tables.get(role).get(path);
        for (const [index, { expects, input, owner = victim.owners[role], ownerMeets = null }] of tries.entries()) {
          const call = `${path} ${index} ${type === "mutation" ? owner.organisationId : owner.userId}`;
          if (expects === "own" || expects === "silence" || done.has(call)) continue;
          done.add(call);
          const [{ answer, code }, who] = [await outcomeOf(owner, path, input), `${path} as ${role}`];
          expect.soft(code, who).toBe(ownerMeets);
          if (expects === "no rows" && !tries[index].ownerMayHaveNone)
            expect.soft(rowsIn(answer), who).toBeGreaterThan(0);
          if (path.startsWith("sheets.") && ownerMeets === null)
            expect.soft(await statusOfDownload(owner, path, "csv", input), who).toBe(200);
        }
      }
    }
  });

  test("whose own change is noticed, as a stranger's would be", async () => {
    const marking = () => stage.as(victim.owners.client).notices.markRead({ id: victim.noticeId });
    const removal = () => stage.database.noticeRead.deleteMany({ where: { noticeId: victim.noticeId } });
    await marking();
    for (const work of [removal, marking]) {
      expect(await changesBy(secrets.fromExchange, work)).toEqual([expect.stringMatching(/^NoticeRead /)]);
    }
  });

  test("who holds the link", async () => {
    const tokens = { form: victim.linked.token, "sign-in": victim.invitationToken };
    for (const [path, { link, input, ownerMeets = null }] of Object.entries(guestCalls(victim))) {
      const { code } = await outcomeOf(null, path, link ? { ...input, token: tokens[link] } : input);
      expect.soft(code, path).toBe(ownerMeets);
    }
    const form = await stage.as(null).guest.form({ token: tokens.form });
    expect(form).toMatchObject({ id: victim.linked.id, revision: 1, status: "withdrawn" });
  });
});
