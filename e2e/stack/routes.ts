import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "@playwright/test";
import { PROJECT_ROOT } from "@/server/platform/project";

/** Every page under `app`, as its address with `[parameters]`. Those without come first. */
export const ROUTES = readdirSync(join(PROJECT_ROOT, "app"), { recursive: true })
  .filter((file) => file.endsWith("page.tsx") && !file.endsWith("-page.tsx"))
  .map((file) => `/${dirname(file)}`.replace(/\/\(\w+\)|\/\.$/g, "") || "/")
  .sort((a, b) => a.split("[").length - b.split("[").length || a.localeCompare(b));

export function routeOf(address) {
  const [path] = address.split(/[?#]/);
  return ROUTES.find((route) => new RegExp(`^${route.replace(/\[\w+\]/g, "[^/]+")}$`).test(path));
}

/** Runs in the page. */
function linksOut() {
  return [...document.links]
    .filter(({ origin }) => origin === location.origin)
    .map(({ pathname, search }) => pathname + search);
}

/**
 * Opens each wanted route that is fixed, then an example of each other one that `addresses` or a link leads to, and calls
 * `look` there. Returns the status of each route tried, and every link met with the address that it was on.
 */
export async function walkRoutes(page, wanted, addresses, look) {
  const queue = new Map();
  const add = (address) => {
    const route = routeOf(address);
    if (wanted.includes(route) && !queue.has(route)) queue.set(route, address);
  };
  [...wanted.filter((route) => !route.includes("[")), ...addresses].forEach(add);
  const [statuses, links] = [new Map(), []];
  for (const [route, address] of queue) {
    statuses.set(route, (await page.request.get(address, { maxRedirects: 0 })).status());
    if (statuses.get(route) !== 200) continue;
    await page.goto(address);
    await look(route);
    for (const link of await page.evaluate(linksOut)) {
      links.push({ link, from: address });
      add(link);
    }
  }
  return { statuses, links };
}

const DESK = { width: 1440, height: 900 };

/** Narrows the page to a phone's width for `meanwhile`, and says whether it fitted. */
export async function fitsPhone(page, meanwhile) {
  await page.setViewportSize({ width: 360, height: 740 });
  // A chart takes its new width a frame later.
  const fits = await expect
    .poll(() => page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth), { timeout: 2000 })
    .toBeLessThanOrEqual(0)
    .then(
      () => true,
      () => false,
    );
  await meanwhile();
  await page.setViewportSize(DESK);
  return fits;
}
