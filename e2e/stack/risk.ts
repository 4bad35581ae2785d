// What the journeys through the risk desk have in common.
import { TEA } from "@/server/api/testing/tea";
import { button, confirm, expectSettledAndAccessible } from "./desk";
import { expect, key } from "./fixtures";

export const RISK_USERS = {
  officer: "risk@exchange.example",
  checker: "risk-checker@exchange.example",
  surmaOffice: "office@surma.example",
  padmaOffice: "office@padma.example",
  padmaDealer: "dealer@padma.example",
};

export const region = (page, name) => page.getByRole("region", { name, exact: true });

export function tea(api, account, side, lots, price) {
  return api.orders.place.mutate({ account, symbol: TEA, side, lots, price, key: key() });
}

/** Approves a request through the API, and expects it to be carried out. */
export async function carryOut(api, asking) {
  const { approvalId: id } = await asking;
  expect(await api.approvals.decide.mutate({ id, decision: "approved" })).toEqual({ refusal: null });
}

/** Checks the open dialog, then fills it in and sends it. */
export async function send(page, values, action = "Send for approval") {
  await expect(page.getByRole("dialog")).toBeVisible();
  await expectSettledAndAccessible(page);
  await confirm(page, action, values);
}

/** Approves the one request that waits, from a page that lists it, once its review says what it should. */
export async function approveAt(page, path, title, says) {
  await page.goto(path);
  await button(page, "Review").click();
  await expect(page.getByRole("dialog", { name: title })).toContainText(says);
  await confirm(page, "Approve");
  await expect(page.getByText("Approved and carried out.")).toBeVisible();
}
