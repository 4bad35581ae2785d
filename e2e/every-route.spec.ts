// HAAT_ROUTES and HAAT_ROLES narrow this to those that match a pattern, and HAAT_SHOTS names a folder for a picture of each.
import { join } from "node:path";
import { ROLES } from "@/server/office/access/permissions";
import { expect, test, violationsOn } from "./stack/fixtures";
import { routeOf, ROUTES } from "./stack/routes";
import { unlinkedAddresses } from "./stack/unlinked";

const { HAAT_ROUTES = "", HAAT_ROLES = "", HAAT_SHOTS } = process.env;
const WANTED = ROUTES.filter((route) => new RegExp(HAAT_ROUTES).test(route));
const [DESK, PHONE] = [
  { width: 1440, height: 900 },
  { width: 360, height: 740 },
];

/** Runs in the page. Its shape is its elements without their words, so that like pages are put to axe only once. */
function survey() {
  const elements = [...document.querySelectorAll("body *:not(script, svg *)")];
  const takesClicks = (element) =>
    Object.entries(element).some(([name, props]) => name.startsWith("__reactProps") && props?.onClick);
  const takesKeys = (element) =>
    element.matches("a[href], button, input, select, textarea, summary, label, [tabindex], [role=option]");
  const kinds = elements.map(
    (element) => `${element.tagName} ${element.getAttribute("class")} ${element.getAttributeNames()}`,
  );
  return {
    shape: [...new Set(kinds)].sort().join(),
    links: [...document.links]
      .filter(({ origin }) => origin === location.origin)
      .map(({ pathname, search }) => pathname + search),
    mouseOnly: elements
      .filter(
        (element) => takesClicks(element) && !takesKeys(element) && ![...element.querySelectorAll("*")].some(takesKeys),
      )
      .map((element) => element.outerHTML.slice(0, 120)),
    failures: [...document.querySelectorAll("main [role=alert]:has(*)")]
      .map(({ innerText }) => innerText)
      .filter((text) => /not allowed|went wrong|not found/i.test(text)),
  };
}

class Walk {
  problems = [];
  reached = new Set();
  shapes = new Set();

  /** Visits every fixed route, then an example of each other one that a link leads to. */
  async as(role, page, addresses) {
    let at = "";
    const note = (problem) => this.problems.push(`${role} at ${at}: ${problem}`);
    page.on("console", (message) => message.type() === "error" && note(message.text()));
    const queue = new Map(
      [...WANTED.filter((route) => !route.includes("[")), ...addresses].map((address) => [routeOf(address), address]),
    );
    const [linked, refused] = [new Map(), new Set()];
    for (const [route, address] of queue) {
      at = address;
      const status = (await page.request.get(address, { maxRedirects: 0 })).status();
      if (status !== 200) refused.add(route);
      if (status >= 400) note(`answers ${status}`);
      if (status !== 200) continue;
      for (const link of await this.look(page, route, address, note)) {
        const to = routeOf(link);
        if (!to && !link.startsWith("/api/")) note(`links to ${link}, which is no page`);
        if (!linked.has(to ?? link.split("?")[0])) linked.set(to ?? link.split("?")[0], { link, from: address });
        if (to && WANTED.includes(to) && !queue.has(to)) queue.set(to, link);
      }
    }
    for (const [to, { link, from }] of linked) {
      at = from;
      if (refused.has(to) && to !== "/sign-in") note(`links to ${link}, which is closed to this role`);
      if (link.startsWith("/api/") && !(await page.request.get(link)).ok()) note(`links to ${link}, which fails`);
    }
    await page.context().close();
  }

  async look(page, route, address, note) {
    await page.setViewportSize(DESK);
    await page.goto(address);
    await expect(page.getByText("Live", { exact: true }).first()).toBeAttached();
    await expect(page.getByText("Loading…")).toHaveCount(0);
    const { shape, links, mouseOnly, failures } = await page.evaluate(survey);
    [...mouseOnly.map((html) => `only a mouse works ${html}`), ...failures].forEach(note);
    const picture = (name) =>
      HAAT_SHOTS &&
      !this.reached.has(route) &&
      page.screenshot({ path: join(HAAT_SHOTS, `${name}${route.replaceAll("/", "_")}.png`) });
    if (this.shapes.has(route + shape)) return links;
    this.shapes.add(route + shape);
    (await violationsOn(page)).forEach(note);
    await picture("desk");
    await page.setViewportSize(PHONE);
    const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);
    // A chart takes its new width a frame later.
    await expect
      .poll(overflow, { timeout: 2000 })
      .toBeLessThanOrEqual(0)
      .catch(() => note("scrolls sideways on a phone"));
    await picture("phone");
    this.reached.add(route);
    return links;
  }
}

test.use({ brief: false });

test("every route, in every role, is accessible, fits a phone, and has no error or broken link @extended", async ({
  haat,
}) => {
  test.setTimeout(0);
  const signIns = await (await haat.api()).session.demoSignIns.query();
  // The second client holds goods, and so has more to see.
  const holders = (role) => signIns.filter(({ roles }) => roles.includes(role));
  const users = ROLES.map((role) => [role, holders(role).at(role === "client" ? 1 : 0).email]);
  const [walk, unlinked] = [new Walk(), await unlinkedAddresses(haat, holders("warehouse-administrator")[0].email)];
  for (const [role, email] of [["visitor", null], ...users].filter(([name]) => new RegExp(HAAT_ROLES).test(name))) {
    const addresses = (unlinked[role] ?? []).filter((address) => WANTED.includes(routeOf(address)));
    const known = walk.problems.length;
    await walk.as(role, await (email ? haat.signIn(email) : haat.visit("/")), addresses);
    console.log([`Walked as ${role}`, ...walk.problems.slice(known)].join("\n"));
  }
  expect.soft(walk.problems).toEqual([]);
  if (HAAT_ROLES === "") expect(WANTED.filter((route) => !walk.reached.has(route))).toEqual([]);
});
