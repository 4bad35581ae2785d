import { TEA } from "@/server/api/testing/tea";
import { Client } from "@/server/fix/testing/client";
import { button, confirm, expectSettledAndAccessible, field, goTo, row } from "./stack/desk";
import { expect, expectFitsWidth, test, USERS } from "./stack/fixtures";

test.use({ withTea: true });

async function takeCredentials(page) {
  const dialog = page.getByRole("dialog", { name: "Logon details" });
  await expect(dialog).toBeVisible();
  const [id, , password] = await dialog.locator("code").allTextContents();
  await button(dialog, "Done").click();
  return [id, password];
}

test("a broker connects a system, the exchange stops it, and the broker revokes it @extended", async ({ haat }) => {
  const broker = await haat.signIn("admin@meghna.example");
  await goTo(broker, "FIX connections");
  await expect(row(broker, "101-FIX2")).toContainText("Drop copy");
  await expect(row(broker, "202-FIX1")).toHaveCount(0);
  await button(broker, "Connect a system").click();
  await field(broker, "Name of the system").fill("Hedging engine");
  await broker.getByLabel("Allowed addresses").fill("the office");
  await button(broker, "Make the connection").click();
  await expect(broker.getByText("Enter up to 20 addresses or ranges")).toBeVisible();
  await broker.getByLabel("Allowed addresses").fill("127.0.0.1, 192.0.2.0/24");
  await field(broker, "Dealer").selectOption({ label: "Meghna dealer" });
  await field(broker, "Own-account orders").selectOption({ index: 1 });
  await expectSettledAndAccessible(broker);
  await button(broker, "Make the connection").click();

  const client = new Client(haat.fixPort(), ...(await takeCredentials(broker)));
  expect(await client.logOn()).toMatchObject({ 35: "A" });
  expect(await client.ask("D", `11=H-1|1=001-101-OWN|55=${TEA}|54=1|38=2|40=2|44=990`)).toMatchObject([{ 150: "0" }]);
  await expect(row(broker, "Hedging engine")).toContainText("Logged on");
  await expectSettledAndAccessible(broker);
  const dealer = await haat.api(USERS.meghnaDealer);
  const statusOfOrder = async () =>
    (await dealer.orders.list.query({ search: `${client.id}:H-1`, show: "day" })).rows[0].status;
  expect(await statusOfOrder()).toBe("open");

  const exchange = await haat.signIn("membership@exchange.example");
  await goTo(exchange, "FIX connections");
  await expect(row(exchange, "202-FIX1")).toContainText("Teesta Markets");
  await button(row(exchange, client.id), "Stop").click();
  await confirm(exchange, "Stop", { Reason: "Orders in a loop" });
  expect(await client.untilClosed()).toMatchObject([{ 35: "5", 58: "The exchange has stopped the connection." }]);
  await expect.poll(statusOfOrder).toBe("cancelled");
  await expect(row(broker, "Hedging engine")).toContainText("Orders in a loop");
  await expectSettledAndAccessible(exchange);
  await button(row(exchange, client.id), "Resume").click();
  await confirm(exchange, "Resume", { Reason: "Mended" });

  await button(row(broker, "Hedging engine"), "Change").click();
  await field(broker, "If the connection is lost").selectOption({ label: "Leave its orders" });
  await confirm(broker, "Save changes");
  await expect(row(broker, "Hedging engine")).toContainText("A lost connection leaves its orders");
  await button(row(broker, "Hedging engine"), "New password").click();
  await button(broker, "Make a new password").click();
  const [, password] = await takeCredentials(broker);
  expect(await client.logOn({ reset: true })).toBeNull();
  await expect(row(broker, "Hedging engine")).toContainText("refused for a wrong password");
  client.password = password;
  expect(await client.logOn({ reset: true })).toMatchObject({ 35: "A" });

  await button(row(broker, "Hedging engine"), "Revoke").click();
  await confirm(broker, "Revoke", { Reason: "Retired" });
  expect((await client.untilClosed()).at(-1)).toMatchObject({ 58: "The connection has been revoked." });
  await expect(row(broker, "Hedging engine")).toContainText("Revoked");
  await broker.setViewportSize({ width: 360, height: 740 });
  await expectFitsWidth(broker);
  await broker.goto("/registry/audit");
  await expect(row(broker, "Revoked a FIX connection")).toContainText(client.id);
});

test("a gateway that is killed cancels its sessions' orders when it is back, and reports that once @extended", async ({
  haat,
}) => {
  const client = new Client(haat.fixPort(), "101-FIX1");
  await client.logOn();
  await client.ask("D", `11=A|1=001-101-C1|55=${TEA}|54=1|38=1|40=2|44=990`);
  await haat.kill();
  await haat.restart();
  const anyone = await haat.api();
  const bidOf = async () => (await anyone.market.snapshot.query()).contracts.find(({ symbol }) => symbol === TEA).bid;
  await expect.poll(bidOf).toBeNull();
  client.port = haat.fixPort();
  expect(await client.logOn()).toMatchObject({ 35: "A", 34: "5" });
  expect((await client.ask("2", "7=1|16=0")).filter((message) => message[35] === "8")).toMatchObject([
    { 11: "A", 150: "0" },
    { 11: "A", 150: "4", 58: "disconnected" },
  ]);
  await client.logOut();
});
