// HAAT_SHOTS names a folder for a picture and the text of each page.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { UNTRANSLATED } from "@/components/messages/bengali";
import { expect, key, test, USERS } from "./stack/fixtures";
import { routeOf, ROUTES } from "./stack/routes";

const { HAAT_SHOTS } = process.env;
/** Every workspace but these is translated, so a new public page is wanted without being named. */
const IN_ENGLISH =
  /^\/(terminal|broker|registry|exchange|clearing|risk|delivery|surveillance|compliance|membership|trustee|panel|account\/api-keys)(\/|$)/;
const WANTED = ROUTES.filter((route) => !IN_ENGLISH.test(route));
const ENGLISH_DATE = /\d (Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)\b/;

/** Runs in the page: each piece of text, seen or spoken, and each link. */
function survey() {
  const elements = [...document.querySelectorAll("title, body *:not(script, style)")];
  const texts = elements.flatMap((element) => [
    ...[...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE).map((node) => node.data),
    ...["aria-label", "title", "placeholder", "alt", "value"].map((name) => element.getAttribute(name) ?? ""),
  ]);
  const links = [...document.links].filter(({ origin }) => origin === location.origin);
  return { texts: [...new Set(texts)], links: links.map(({ pathname }) => pathname) };
}

async function switchTo(page, name, language) {
  await page.getByRole("button", { name, exact: true }).click();
  await expect(page.locator("html")).toHaveAttribute("lang", language);
  return page;
}

class Walk {
  problems = [];
  reached = new Set();

  async look(page, name) {
    await expect(page.getByText("সরাসরি", { exact: true }).first()).toBeAttached();
    await expect(page.getByText("লোড হচ্ছে…")).toHaveCount(0);
    await expect(page.locator("html")).toHaveAttribute("lang", "bn");
    const { texts, links } = await page.evaluate(survey);
    const english = texts.filter((text) => text.includes(UNTRANSLATED) || ENGLISH_DATE.test(text));
    this.problems.push(...english.map((text) => `${name}: ${text}`));
    const file = HAAT_SHOTS && join(HAAT_SHOTS, name.replaceAll("/", "_"));
    if (file) writeFileSync(`${file}.txt`, texts.join("\n"));
    if (file) await page.screenshot({ path: `${file}.desk.png` });
    await page.setViewportSize({ width: 360, height: 740 });
    // A chart takes its new width a frame later.
    await expect
      .poll(() => page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth), { timeout: 2000 })
      .toBeLessThanOrEqual(0)
      .catch(() => this.problems.push(`${name}: scrolls sideways on a phone`));
    if (file) await page.screenshot({ path: `${file}.phone.png` });
    await page.setViewportSize({ width: 1440, height: 900 });
    return links;
  }

  /** Visits each route not yet reached that is open to the page's user, following links to those with parameters. */
  async through(page, addresses = []) {
    const queue = new Set([...WANTED.filter((route) => !route.includes("[")), ...addresses]);
    for (const address of queue) {
      const route = routeOf(address);
      if (!WANTED.includes(route) || this.reached.has(route)) continue;
      if ((await page.request.get(address, { maxRedirects: 0 })).status() !== 200) continue;
      await page.goto(address);
      this.reached.add(route);
      for (const link of await this.look(page, route)) queue.add(link);
    }
  }

  async throughSteps(page, address, name) {
    await page.goto(address);
    const steps = page.getByRole("navigation", { name: "ধাপ" }).getByRole("button");
    await expect(steps.first()).toBeVisible();
    for (const [index, step] of (await steps.all()).entries()) {
      await step.click();
      await this.look(page, `/${name}-${index + 1}`);
    }
  }
}

test("every public, client and warehouse route is wholly Bengali, and fits a phone @extended", async ({ haat }) => {
  test.setTimeout(0);
  const anyone = await haat.api();
  const signIns = await anyone.session.demoSignIns.query();
  const holders = (role) => signIns.filter(({ roles }) => roles.includes(role)).map(({ email }) => email);
  const [warehouseUser] = holders("warehouse-administrator");
  const [office, warehouse] = [await haat.api(USERS.backOffice), await haat.api(warehouseUser)];
  const pathOf = ({ link }) => new URL(link).pathname;
  const invitee = { name: "রহিমা", email: null, mobile: null };
  const form2 = pathOf(await office.forms.start.mutate({ form: "client", invitee, key: key() }));
  const form14 = await warehouse.forms.start.mutate({ form: "depositor", invitee, key: key() });
  const user = { name: "করিম", email: "karim@warehouse.example", mobile: null, roles: ["warehouse-operator"] };
  const invitation = await warehouse.users.invite.mutate(user);
  const subscriber = { channel: "email", address: "prices@reader.example", commodities: [] };
  const subscription = await anyone.subscriptions.ask.mutate(subscriber);
  const complaint = { category: "other", title: "বিলম্ব", text: "পণ্য সময়মতো ছাড়া হয়নি।" };
  const complainant = { name: "রহিমা", email: null, mobile: null };
  await warehouse.complaints.lodge.mutate({ ...complaint, complainant, key: key() });

  const walk = new Walk();
  const visitor = await switchTo(await haat.visit("/"), "বাংলা", "bn");
  await walk.through(visitor, [form2, pathOf(invitation), pathOf(subscription)]);
  await walk.throughSteps(visitor, form2, "form-2");
  await walk.throughSteps(visitor, pathOf(form14), "form-14");
  // The second client holds goods, and so has more to see.
  for (const email of [...holders("client").slice(0, 2).reverse(), warehouseUser, holders("assayer")[0]]) {
    const page = await switchTo(await haat.signIn(email), "বাংলা", "bn");
    await walk.through(page, [`/warehouse/forms/${form14.id}`]);
    await page.context().close();
  }
  expect.soft(walk.problems).toEqual([]);
  expect(WANTED.filter((route) => !walk.reached.has(route))).toEqual([]);
});

test("a choice made before signing in stays with a client, and never reaches a dealer @extended", async ({ haat }) => {
  async function signInFromBengali(email) {
    const page = await switchTo(await haat.visit("/sign-in"), "বাংলা", "bn");
    await page.getByRole("button", { name: email }).click();
    await expect(page).not.toHaveURL(/sign-in/);
    return page;
  }
  const dealer = await signInFromBengali(USERS.meghnaDealer);
  await expect(dealer.locator("html")).toHaveAttribute("lang", "en");
  await expect(dealer.getByRole("button", { name: "বাংলা" })).toHaveCount(0);

  const page = await signInFromBengali(USERS.client);
  const elsewhere = await haat.api(USERS.client);
  const recorded = async () => (await elsewhere.session.current.query()).language;
  await expect.poll(recorded).toBe("bn");
  await switchTo(page, "English", "en");
  expect(await recorded()).toBe("en");
});
