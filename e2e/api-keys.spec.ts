import { button, confirm, field, goTo, row } from "./stack/desk";
import { expect, expectAccessible, test, USERS } from "./stack/fixtures";

test("a broker issues and revokes a key, and the exchange sets its rate limits @extended", async ({ haat }) => {
  const admin = await haat.signIn("admin@meghna.example");
  await goTo(admin, "API keys");
  await expect(row(admin, "Demonstration order system")).toContainText("Meghna dealer");
  await button(admin, "Issue a key").click();
  await field(admin, "Name").fill("Risk feed");
  await field(admin, "Acts as").selectOption({ label: "Meghna dealer" });
  await button(admin, "Issue the key").click();
  await expect(admin.getByRole("dialog")).toContainText("Choose at least one.");
  await admin.getByLabel("Read orders").check();
  await expectAccessible(admin);
  await button(admin, "Issue the key").click();
  const secret = await admin.getByRole("textbox", { name: "API key" }).inputValue();
  await confirm(admin, "I have copied it");
  const read = async () =>
    (await fetch(`${haat.url}/api/v1/orders`, { headers: { authorization: `Bearer ${secret}` } })).status;
  expect(await read()).toBe(200);
  await admin.reload();
  await expect(row(admin, "Risk feed")).toContainText(`Ends in …${secret.slice(-4)}`);
  await expect(row(admin, "Risk feed")).not.toContainText("Never");
  await expectAccessible(admin);

  const operator = await haat.signIn(USERS.operator);
  await goTo(operator, "Rate limits");
  await button(row(operator, "Meghna"), "Change").click();
  await confirm(operator, "Save the limits", { "Reads a second": "1", Reason: "Too many reads" });
  await expect(row(operator, "Meghna")).toContainText("Its own");
  await expectAccessible(operator);
  await expect.poll(() => Promise.all([read(), read()])).toContain(429);

  await button(row(admin, "Risk feed"), "Revoke").click();
  await confirm(admin, "Revoke", { Reason: "Replaced" });
  await expect(row(admin, "Risk feed")).toContainText("Revoked");
  expect(await read()).toBe(401);
  await goTo(admin, "Audit log");
  await expect(row(admin, "Issued an API key").first()).toContainText("Risk feed");
});
