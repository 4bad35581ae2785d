// A provider's register of depositors, and the authorities that its agents hold.
import type { z } from "zod";
import type { Reads } from "@/server/platform/database";
import { namesIn, pageOfRecords, recordsOf, type Where } from "../delivery/records";
import { listSchema } from "../list.schema";
import { direction, searching } from "../lists";
import { accountNames } from "../trading/accounts";

export const depositorListSchema = listSchema(["id"]);
type Input = z.infer<typeof depositorListSchema>;

export async function listDepositors(database: Reads, providerId: string, input: Input) {
  const inRecord = (field: string): Where => ({
    record: { path: [field], string_contains: input.search, mode: "insensitive" },
  });
  const columns = searching(input, "id", "accountId").OR;
  const where = { providerId, OR: columns && [...columns, inRecord("name"), inRecord("identity")] };
  const { rows, total } = await pageOfRecords(database, "depositor", where, input, [{ id: direction(input, "desc") }]);
  const forms = await database.$queryRaw<{ id: string; code: string }[]>`
    SELECT id, outcome->>'code' AS code FROM "Application"
    WHERE "providerId" = ${providerId} AND form = 'depositor' AND outcome->>'code' = ANY (${rows.map(({ id }) => id)})`;
  return { rows: rows.map((row) => ({ ...row, form: forms.find(({ code }) => code === row.id)?.id ?? null })), total };
}

export async function listAuthorities(database: Reads, providerId: string, input: Input) {
  const warehouses = await recordsOf(database, "warehouse", { providerId });
  const where = { warehouseId: { in: warehouses.map(({ id }) => id) } };
  const { rows, total } = await pageOfRecords(database, "authority", where, input, []);
  const [nameOf, ownerOf] = await Promise.all([
    namesIn(
      database,
      rows.map(({ depositor }) => depositor),
    ),
    accountNames(
      database,
      rows.map(({ account }) => account),
    ),
  ]);
  const named = rows.map((row) => ({
    ...row,
    agent: nameOf(row.depositor),
    owner: ownerOf(row.account),
    warehouseName: nameOf(row.warehouse),
  }));
  return { rows: named, total };
}
