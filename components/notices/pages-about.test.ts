import { expect, test } from "vitest";
import { BROKER_HOME } from "../compliance/home";
import { mayOpen } from "../shell/workspaces";
import { pagesAbout } from "./pages-about";

const delivery = { kind: "delivery-settled", delivery: "820" };

test.each([
  ["client", delivery, "/client/goods/deliveries/820"],
  ["back-office", delivery, "/broker/delivery/deliveries/820"],
  ["dealer", delivery, undefined],
  ["warehouse-operator", { kind: "goods-called-for" }, "/warehouse"],
  ["compliance", { kind: "query-sent" }, "/registry/queries"],
  ["member-administrator", { kind: "query-sent" }, undefined],
  ["compliance", { kind: "filing-due" }, "/registry/compliance/filings"],
  ["member-administrator", { kind: "filing-due" }, undefined],
  ["compliance", { kind: "reports-issued" }, undefined],
])("a %s who is told %j is led to %s", (role, content, page) => {
  const open = pagesAbout(content, "/registry", BROKER_HOME).find((address) => mayOpen({ roles: [role] }, address));
  expect(open).toBe(page);
});
