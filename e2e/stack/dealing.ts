import { expect } from "@playwright/test";

export const rowsOf = (page, table) => page.getByRole("table", { name: table, exact: true }).locator("tbody tr");

export async function chooseContract(page, symbol) {
  await page.getByRole("region", { name: "Market watch" }).getByRole("button", { name: symbol, exact: true }).click();
  await expect(page.getByRole("heading", { level: 1, name: symbol })).toBeVisible();
}

export async function chooseAccount(scope, label, name) {
  const field = scope.getByRole("combobox", { name: label });
  await field.fill(name);
  await scope.getByRole("option", { name }).click();
}

/** Opens a ticket with F1 or F2 and fills it in. Lists are chosen first, since they decide which fields there are. */
export async function fillTicket(page, side, { Client, Type, Validity, ...typed }) {
  await page.keyboard.press(side === "Buy" ? "F1" : "F2");
  const ticket = page.getByRole("form", { name: `${side} ticket` });
  if (Client) await chooseAccount(ticket, "Client", Client);
  if (Type) await ticket.getByLabel("Type").selectOption({ label: Type });
  if (Validity) await ticket.getByLabel("Validity").selectOption({ label: Validity });
  for (const [label, text] of Object.entries(typed)) await ticket.getByLabel(label, { exact: true }).fill(text);
  return ticket;
}

export async function sendTicket(page, side, fields) {
  const ticket = await fillTicket(page, side, fields);
  await page.keyboard.press("Enter");
  await expect(ticket).toBeHidden();
}
