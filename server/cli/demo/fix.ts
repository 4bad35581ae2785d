// The demo's FIX connections, which have the demo's password: 101-FIX1 to 101-FIX3 at Meghna, and 202-FIX1 at Teesta.
import { assert } from "@/server/core/assert";
import { scopeOf } from "@/server/office/access/viewer";
import { createConnection, dealersOf } from "@/server/office/fix/connections";
import { DEMO_PASSWORD } from "@/server/office/market/mock";
import type { Database } from "@/server/platform/database";
import type { Floor } from "./floor";
import { deskOf } from "./paperwork";

const SYSTEMS = [
  { name: "Order system", kind: "orders", by: "admin@meghna.example", dealer: "Meghna dealer" },
  { name: "Back-office copy", kind: "drop-copy", by: "admin@meghna.example", dealer: null },
  { name: "Price board", kind: "market-data", by: "admin@meghna.example", dealer: null },
  { name: "Quoting engine", kind: "orders", by: "dealer@teesta.example", dealer: "Teesta market maker" },
] as const;

export async function connectSystems(database: Database, floor: Floor): Promise<void> {
  for (const { name, kind, by, dealer: dealerName } of SYSTEMS) {
    const desk = (await deskOf(database, floor, by))("fix.create");
    const dealer = (await dealersOf(database, scopeOf(desk.viewer).memberId)).find((one) => one.name === dealerName);
    assert(dealer || dealerName === null, "the demo has its dealers");
    const dealing = { dealerId: dealer?.id ?? null, ownLocation: dealer?.locations[0] ?? null };
    await createConnection(desk, kind, { name, networks: [], cancelOnDisconnect: "day", ...dealing }, DEMO_PASSWORD);
  }
}
