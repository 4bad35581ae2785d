import type { z } from "zod";
import { codeField } from "@/server/core/formats/fields";
import type { EngineClient } from "@/server/engine/client";
import type { Reads } from "@/server/platform/database";
import { narrowed, type Scope } from "../access/viewer";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { found } from "../refused";

interface Sources {
  database: Reads;
  engine: Pick<EngineClient, "read">;
}

export async function accountNames(database: Reads, ids: string[]): Promise<(id: string) => string> {
  const accounts = await database.account.findMany({
    where: { id: { in: [...new Set(ids)] } },
    select: { id: true, name: true },
  });
  const names = new Map(accounts.map((account) => [account.id, account.name]));
  return (id) => names.get(id) ?? id;
}

export const accountListSchema = listSchema(["id", "name"]);

/** The tables choose the page, and the engine adds live money and margin. */
export async function listAccounts(
  { database, engine }: Sources,
  scope: Scope,
  input: z.infer<typeof accountListSchema>,
) {
  const where = { memberId: scope.memberId, id: scope.accountId, ...searching(input, "id", "name") };
  const order = direction(input, "asc");
  const [accounts, total] = await Promise.all([
    database.account.findMany({
      where,
      orderBy: [{ [input.sort ?? "id"]: order }, { id: order }],
      select: { id: true },
      ...paging(input),
    }),
    database.account.count({ where }),
  ]);
  return {
    rows: await engine.read("accounts", { member: scope.memberId, ids: accounts.map((account) => account.id) }),
    total,
  };
}

export async function accountIn(engine: Sources["engine"], scope: Scope, id: string) {
  const [account] = await engine.read("accounts", { member: narrowed(scope, id).memberId, ids: [id] });
  return found(account);
}

export const positionListSchema = listSchema(["accountId", "symbol"]).extend({ account: codeField.optional() });

export async function listPositions(
  { database, engine }: Sources,
  scope: Scope,
  input: z.infer<typeof positionListSchema>,
) {
  const where = { ...narrowed(scope, input.account), ...searching(input, "accountId", "symbol") };
  const order = direction(input, "asc");
  const orderBy =
    input.sort === "symbol" ? [{ symbol: order }, { accountId: order }] : [{ accountId: order }, { symbol: order }];
  const [positions, total] = await Promise.all([
    database.position.findMany({ where, orderBy, select: { accountId: true, symbol: true }, ...paging(input) }),
    database.position.count({ where }),
  ]);
  const ids = [...new Set(positions.map((position) => position.accountId))];
  const accounts = new Map(
    (await engine.read("accounts", { member: scope.memberId, ids })).map((account) => [account.id, account]),
  );
  const rows = positions.flatMap(({ accountId, symbol }) => {
    const account = accounts.get(accountId);
    const position = account?.positions.find((held) => held.symbol === symbol);
    return account && position ? [{ account: account.id, accountName: account.name, ...position }] : [];
  });
  return { rows, total };
}
