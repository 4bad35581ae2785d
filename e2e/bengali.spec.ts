// HAAT_SHOTS names a folder for a picture and the text of each page.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { UNTRANSLATED } from "@/components/messages/bengali";
import { expect, test, USERS } from "./stack/fixtures";
import { fitsPhone, ROUTES, walkRoutes } from "./stack/routes";
import { unlinkedAddresses } from "./stack/unlinked";

const { HAAT_SHOTS } = process.env;
/** Every workspace but these is translated, so a new public page is wanted without being named. */
const IN_ENGLISH =
  /^\/(terminal|broker|registry|exchange|clearing|risk|delivery|surveillance|compliance|membership|trustee|panel|account\/api-keys)(\/|$)/;
const WANTED = ROUTES.filter((route) => !IN_ENGLISH.test(route));
const ENGLISH_DATE = /\d (Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)\b/;

/** Runs in the page: each piece of text, seen or spoken. */
function survey() {
  const elements = [...document.querySelectorAll("title, body *:not(script, style)")];
  const texts = elements.flatMap((element) => [
    ...[...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE).map((node) => node.data),
    ...["aria-label", "title", "placeholder", "alt", "value"].map((name) => element.getAttribute(name) ?? ""),
  ]);
  return [...new Set(texts)];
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
    const texts = await page.evaluate(survey);
    const english = texts.filter((text) => text.includes(UNTRANSLATED) || ENGLISH_DATE.test(text));
    this.problems.push(...english.map((text) => `${name}: ${text}`));
    const file = HAAT_SHOTS && join(HAAT_SHOTS, name.replaceAll("/", "_"));
    if (file) writeFileSync(`${file}.txt`, texts.join("\n"));
    if (file) await page.screenshot({ path: `${file}.desk.png` });
    if (!(await fitsPhone(page, () => file && page.screenshot({ path: `${file}.phone.png` }))))
      this.problems.push(`${name}: scrolls sideways on a phone`);
  }

  /** Visits each route not yet reached that is open to the page's user. */
  async through(page, addresses) {
    const left = WANTED.filter((route) => !this.reached.has(route));
    await walkRoutes(page, left, addresses, async (route) => {
      this.reached.add(route);
      await this.look(page, route);
    });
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
  const signIns = await (await haat.api()).session.demoSignIns.query();
  const holders = (role) => signIns.filter(({ roles }) => roles.includes(role)).map(({ email }) => email);
  const [warehouseUser] = holders("warehouse-administrator");
  const unlinked = await unlinkedAddresses(haat, warehouseUser);
  const [form2, form14] = unlinked.visitor.filter((address) => address.startsWith("/apply/"));

  const walk = new Walk();
  const visitor = await switchTo(await haat.visit("/"), "বাংলা", "bn");
  await walk.through(visitor, unlinked.visitor);
  await walk.throughSteps(visitor, form2, "form-2");
  await walk.throughSteps(visitor, form14, "form-14");
  // The second client holds goods, and so has more to see.
  for (const email of [...holders("client").slice(0, 2).reverse(), warehouseUser, holders("assayer")[0]]) {
    const page = await switchTo(await haat.signIn(email), "বাংলা", "bn");
    await walk.through(page, email === warehouseUser ? unlinked["warehouse-administrator"] : []);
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
