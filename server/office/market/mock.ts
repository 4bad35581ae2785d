// What only a mock exchange has.
import type { Reads } from "@/server/platform/database";
import type { File } from "../access/audit";
import { ROLES } from "../access/permissions";
import { Refused } from "../refused";

/** Every demo user has this password, and the sign-in page of a mock exchange shows it. */
export const DEMO_PASSWORD = "haat-demo-market";

/** The demo's one API key, which acts as Meghna's dealer. */
export const DEMO_API_KEY = "haat_demo_meghna_order_system";

/** Demo users' addresses are under this reserved domain. */
export const DEMO_DOMAIN = ".example";

/** Null in a live exchange. */
export async function simulatedTradersOn(database: Reads): Promise<boolean | null> {
  return (await database.mockControl.findUnique({ where: { id: 1 } }))?.simulatedTraders ?? null;
}

export function switchSimulatedTraders(file: File, on: boolean): Promise<void> {
  return file(async (transaction) => {
    const { count } = await transaction.mockControl.updateMany({ data: { simulatedTraders: on } });
    if (count === 0) throw new Refused({ code: "mock-only" });
    return { subject: "", result: undefined };
  });
}

export async function demoSignIns(database: Reads) {
  if ((await simulatedTradersOn(database)) === null) return [];
  const users = await database.user.findMany({
    where: { email: { endsWith: DEMO_DOMAIN }, credentials: { some: {} }, disabled: false },
    include: { organisation: true },
    orderBy: { createdAt: "asc" },
    take: 50,
  });
  return users.map(({ name, email, roles, organisation }) => ({
    name,
    email,
    password: DEMO_PASSWORD,
    organisation: organisation.name,
    roles: ROLES.filter((role) => roles.includes(role)),
  }));
}
