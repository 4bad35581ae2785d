import { z } from "zod";
import type { RecordKind } from "@/server/core/delivery/depot.schema";
import { codeField } from "@/server/core/formats/fields";
import type { Reads } from "@/server/platform/database";
import { listSchema } from "../list.schema";
import { direction, searching } from "../lists";
import { accountsMatching } from "./parties";
import { pageOfRecords, type Where } from "./records";
import type { Sight } from "./sight";

export const depotListSchema = listSchema(["number", "date"]).extend({
  show: z.enum(["live", "ended"]).default("live"),
  account: codeField.optional(),
});
export type DepotList = z.infer<typeof depotListSchema>;

/** Searches by number, contract, commodity and the names of the accounts that the viewer may know. */
export async function listRecords<Kind extends RecordKind>(
  database: Reads,
  kind: Kind,
  sight: Sight,
  within: Where,
  input: DepotList,
) {
  const text = searching(input, "id", "symbol", "commodity").OR;
  const accounts = { in: text ? await accountsMatching(database, sight, input.search) : [] };
  const where = {
    AND: within,
    live: input.show === "live",
    OR: text && [...text, { accountId: accounts }, { otherAccountId: accounts }],
  };
  const order = direction(input, input.show === "live" ? "asc" : "desc");
  return pageOfRecords(database, kind, where, input, [{ [input.sort ?? "number"]: order }]);
}
