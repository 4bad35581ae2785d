// What the journeys through the exchange's workspace have in common.
import { readFileSync } from "node:fs";
import { expect, expectAccessible, key } from "./fixtures";

export const button = (within, name) => within.getByRole("button", { name, exact: true });
export const row = (within, text) => within.getByRole("row").filter({ hasText: text });
export const field = (within, label) => within.getByLabel(label, { exact: true });

export async function goTo(page, name) {
  await page.getByRole("navigation", { name: "Main" }).getByRole("link", { name, exact: true }).click();
  await expect(page.getByRole("heading", { level: 1, name, exact: true })).toBeVisible();
}

export async function fill(within, values) {
  for (const [label, value] of Object.entries(values)) await field(within, label).fill(value);
}

/** Fills in the open dialog and presses its button, and waits until the exchange has accepted it. */
export async function confirm(page, action, values = {}) {
  const dialog = page.getByRole("dialog");
  await fill(dialog, values);
  await button(dialog, action).click();
  await expect(dialog).toBeHidden();
}

export function chooseFile(page, text) {
  return field(page, "File").setInputFiles({ name: "prices.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
}

/** The text of the open import dialog's template. */
export async function templateOf(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Template").click()]);
  return readFileSync(await download.path(), "utf8");
}

/** Opens a waiting request as the second person. */
export async function review(page, title) {
  await page.goto("/exchange/approvals");
  await button(row(page, title), "Review").click();
  return page.getByRole("dialog", { name: title });
}

export async function approve(page, title) {
  await review(page, title);
  await confirm(page, "Approve");
}

/** Checks a page once nothing on it is still loading. */
export async function expectSettledAndAccessible(page) {
  await expect(page.getByText("Loading…")).toHaveCount(0);
  await expectAccessible(page);
}

/** The code that a call was refused with, or "accepted". */
export function outcomeOf(call) {
  return call.then(
    () => "accepted",
    (error) => error.data.refusal?.code ?? error.data.code,
  );
}

export async function quoteOf(api, symbol) {
  return (await api.market.snapshot.query()).contracts.find((quote) => quote.symbol === symbol);
}

/** One lot for a broker's first client. */
export function place(api, member, symbol, side, price) {
  return outcomeOf(api.orders.place.mutate({ account: `001-${member}-C1`, symbol, side, price, lots: 1, key: key() }));
}
