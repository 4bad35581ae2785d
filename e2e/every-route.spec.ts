// HAAT_ROUTES and HAAT_ROLES narrow this to those that match a pattern, and HAAT_SHOTS names a folder for a picture of each.
import { join } from "node:path";
import { ROLES } from "@/server/office/access/permissions";
import { expect, test, violationsOn } from "./stack/fixtures";
import { fitsPhone, routeOf, ROUTES, walkRoutes } from "./stack/routes";
import { unlinkedAddresses } from "./stack/unlinked";

const { HAAT_ROUTES = "", HAAT_ROLES = "", HAAT_SHOTS } = process.env;
const WANTED = ROUTES.filter((route) => new RegExp(HAAT_ROUTES).test(route));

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
    mouseOnly: elements
      .filter(
        (element) => takesClicks(element) && !takesKeys(element) && ![...element.querySelectorAll("*")].some(takesKeys),
      )
      .map((element) => element.outerHTML.slice(0, 120)),
    failures: [...document.querySelectorAll("main [role=alert]:has(*)")]
      .map(({ innerText }) => innerText)
      .filter((text) => /not allow|went wrong|not found/i.test(text)),
  };
}

class Walk {
  problems = [];
  reached = new Set();
  shapes = new Set();

  async as(role, page, addresses) {
    const note = (problem, at = new URL(page.url()).pathname) => this.problems.push(`${role} at ${at}: ${problem}`);
    page.on("console", (message) => message.type() === "error" && note(message.text()));
    const { statuses, links } = await walkRoutes(page, WANTED, addresses, (route) => this.look(page, route, note));
    for (const [route, status] of statuses) if (status >= 400) note(`answers ${status}`, route);
    const examples = new Map(links.map((one) => [routeOf(one.link) ?? one.link.split("?")[0], one]));
    for (const [to, { link, from }] of examples) {
      if (link.startsWith("/api/")) {
        if (!(await page.request.get(link)).ok()) note(`links to ${link}, which fails`, from);
      } else if (!ROUTES.includes(to)) note(`links to ${link}, which is no page`, from);
      else if ((statuses.get(to) ?? 200) !== 200 && to !== "/sign-in")
        note(`links to ${link}, which is closed to this role`, from);
    }
    await page.context().close();
  }

  async look(page, route, note) {
    await expect(page.getByText("Live", { exact: true }).first()).toBeAttached();
    await expect(page.getByText("Loading…")).toHaveCount(0);
    const { shape, mouseOnly, failures } = await page.evaluate(survey);
    for (const problem of [...mouseOnly.map((html) => `only a mouse works ${html}`), ...failures]) note(problem);
    const picture = (name) =>
      HAAT_SHOTS &&
      !this.reached.has(route) &&
      page.screenshot({ path: join(HAAT_SHOTS, `${name}${route.replaceAll("/", "_")}.png`) });
    if (this.shapes.has(route + shape)) return;
    this.shapes.add(route + shape);
    for (const violation of await violationsOn(page)) note(violation);
    await picture("desk");
    if (!(await fitsPhone(page, () => picture("phone")))) note("scrolls sideways on a phone");
    this.reached.add(route);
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
    const known = walk.problems.length;
    await walk.as(role, await (email ? haat.signIn(email) : haat.visit("/")), unlinked[role] ?? []);
    console.log([`Walked as ${role}`, ...walk.problems.slice(known)].join("\n"));
  }
  expect.soft(walk.problems).toEqual([]);
  if (HAAT_ROLES === "") expect(WANTED.filter((route) => !walk.reached.has(route))).toEqual([]);
});
