import { randomUUID } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { test as base, expect } from "@playwright/test";
import { createTRPCClient, httpLink } from "@trpc/client";
import { DEMO_PASSWORD } from "@/server/office/market/mock";
import { tryPort } from "@/server/platform/ports";
import { createScratchDatabase } from "@/server/platform/postgres/scratch";
import { runDemo, temporaryFolder } from "./haat-process";
import { takeMouseAway } from "./keyboard";

export { expect };

export const USERS = {
  meghnaDealer: "dealer@meghna.example",
  surmaDealer: "dealer@surma.example",
  marketMaker: "dealer@teesta.example",
  backOffice: "office@meghna.example",
  secondOfficer: "checker@meghna.example",
  client: "client@shapla.example",
  operator: "operator@exchange.example",
  administrator: "admin@exchange.example",
  regulator: "regulator@exchange.example",
};

export const key = () => randomUUID();

async function cookiesOf(url, email) {
  const response = await fetch(`${url}/api/auth/sign-in/email`, {
    method: "POST",
    headers: { origin: url, "content-type": "application/json" },
    body: JSON.stringify({ email, password: DEMO_PASSWORD }),
  });
  expect(response.status).toBe(200);
  return response.headers.getSetCookie().map((header) => {
    const [, name, value] = /^([^=]+)=([^;]*)/.exec(header);
    return { name, value, url, httpOnly: true };
  });
}

/** The API as a user, over HTTP, the way a broker's own program would call it. */
export async function apiAt(url, email) {
  const cookies = email ? await cookiesOf(url, email) : [];
  const headers = { origin: url, cookie: cookies.map(({ name, value }) => `${name}=${value}`).join("; ") };
  return createTRPCClient({ links: [httpLink({ url: `${url}/api/trpc`, headers })] });
}

export function watchErrors(page, errors) {
  page.on("pageerror", (error) => errors.push(error.message));
  // A missing message shows its key and logs this, rather than throwing. So does a script that the policy stops.
  page.on(
    "console",
    (message) =>
      /MISSING_MESSAGE|FORMATTING_ERROR|Content Security Policy/.test(message.text()) && errors.push(message.text()),
  );
  return page;
}

export const test = base.extend({
  /** Adds a contract whose book is empty, for tests that must know every trade in it. */
  withTea: [false, { option: true }],

  /** False for a test with enough work in it to repay the optimising compiler. */
  brief: [true, { option: true }],

  /** The real stack on a fresh copy of the demo, at noon in regular trading, with the simulated traders off. */
  haat: async ({ browser, withTea, brief }, use) => {
    const folder = temporaryFolder();
    const port = await tryPort("127.0.0.1", 0);
    const url = `http://127.0.0.1:${port}`;
    const databaseUrl = await createScratchDatabase(process.env.HAAT_E2E_SERVER, withTea ? "demo_with_tea" : "demo");
    const start = () => runDemo({ DATABASE_URL: databaseUrl, HAAT_DATA: folder, PORT: String(port) }, [], brief);
    let running = start();
    const contexts = [];
    const pageErrors = [];

    async function visit(path, options = {}, cookies = []) {
      const context = await browser.newContext({ baseURL: url, ...options });
      contexts.push(context);
      await context.addCookies(cookies);
      const page = watchErrors(await context.newPage(), pageErrors);
      if (process.env.HAAT_KEYBOARD) takeMouseAway(page);
      await page.goto(path);
      await expect(page.getByText("Live", { exact: true }).first()).toBeAttached();
      return page;
    }

    /** The sign-in page sends someone who is signed in to their home. Its form has a journey of its own. */
    const signIn = async (email, options) => visit("/sign-in", options, await cookiesOf(url, email));

    try {
      await running.ready;
      await use({
        url,
        visit,
        signIn,
        api: (email) => apiAt(url, email),
        fixPort: () => Number(/FIX gateway is at \S+ port (\d+)/.exec(running.output())[1]),
        kill: () => running.stop("SIGKILL"),
        restart: () => (running = start()).ready,
      });
      expect(pageErrors).toEqual([]);
    } finally {
      await Promise.all(contexts.map((context) => context.close()));
      await running.stop();
      rmSync(folder, { recursive: true });
    }
  },
});

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** Whatever axe finds against WCAG 2.1 A and AA. */
export async function violationsOn(page) {
  // A page's title is streamed after its content, and is empty as it changes, so it is awaited here and axe skips it.
  await expect(page).toHaveTitle(/\S/);
  if (await page.evaluate(() => !window.axe)) await page.evaluate(AXE);
  return page.evaluate(async () => {
    // Toasts fade in and out, and axe would measure their contrast half-way.
    const scope = { exclude: ["[data-sonner-toaster]"] };
    const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"];
    const rules = { "document-title": { enabled: false } };
    const result = await window.axe.run(scope, { runOnly, rules, resultTypes: ["violations"] });
    return result.violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
  });
}

export async function expectAccessible(page) {
  expect(await violationsOn(page)).toEqual([]);
}

/** On a phone, a page must not scroll sideways. */
export async function expectFitsWidth(page) {
  expect(await page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth)).toBeLessThanOrEqual(0);
}
