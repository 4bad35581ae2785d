import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { can, ROLES } from "@/server/office/access/permissions";
import { PROJECT_ROOT } from "@/server/platform/project";
import { currentAmong } from "../ui/current-link";
import { mayOpen, WORKSPACES } from "./workspaces";

const APP = join(PROJECT_ROOT, "app");

/** What a file asks of `admit`, itself or through a page that several workspaces share. */
function guardsIn(file) {
  const source = existsSync(file) ? readFileSync(file, "utf8") : "";
  const shared = [...source.matchAll(/default.* from "@\/app\/([\w-]+-page)"/g)];
  return [
    ...[...source.matchAll(/await admit\("([^"]+)"\)/g)].map(([, permission]) => permission),
    ...shared.flatMap(([, name]) => guardsIn(join(APP, `${name}.tsx`))),
  ];
}

function guardsOf(address) {
  const folders = address.split("/");
  const layouts = folders.map((_, depth) => join(APP, ...folders.slice(0, depth + 1), "layout.tsx"));
  return [...layouts, join(APP, address, "page.tsx")].flatMap(guardsIn);
}

const LINKS = [...new Set(Object.values(WORKSPACES).flatMap(({ links }) => links.map(([href]) => href)))];

test("a menu offers each page to exactly those whom the page admits", () => {
  const people = [null, ...ROLES.map((role) => ({ roles: [role] }))];
  const admitted = (admits) =>
    Object.fromEntries(
      LINKS.map((href) => [href, people.filter((one) => admits(one, href)).map((one) => one?.roles[0] ?? "visitor")]),
    );
  const byPages = admitted((one, href) => guardsOf(href).every((permission) => one && can(one, permission)));
  expect(admitted(mayOpen)).toEqual(byPages);
});

test("a page below a link is closed with it, and one that only begins with the same letters is not", () => {
  const administrator = { roles: ["member-administrator"] };
  expect(mayOpen(administrator, "/registry/forms/7")).toBe(true);
  expect(mayOpen(administrator, "/registry/compliance/fines/4")).toBe(false);
  expect(mayOpen(administrator, "/broker/documents")).toBe(false);
  expect(mayOpen(null, "/warehouse/stock")).toBe(false);
  expect(mayOpen(null, "/warehouses")).toBe(true);
});

test.each([
  ["/warehouse", "/warehouse"],
  ["/warehouse/complaints/5", "/warehouse/complaints"],
  ["/warehouse/receipts/291", "/warehouse/stock"],
  ["/warehouse/forms/8", undefined],
  ["/warehouse/inbox", undefined],
])("at %s the menu marks %s", (address, marked) => {
  const hrefs = WORKSPACES.warehouse.links.map(([href]) => href);
  expect(currentAmong(hrefs, address)).toBe(marked);
});
