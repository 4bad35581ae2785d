import type { Sources } from "../approvals/approvals";
import { listSchema, type ListInput } from "../list.schema";
import { pageOf } from "../lists";

export const expiringListSchema = listSchema(["symbol", "account"]);

/** A broker's positions in the options that expire today. */
export async function listExpiringOptions({ engine }: Sources, member: string, input: ListInput<"symbol" | "account">) {
  const search = input.search.toLowerCase();
  const first = input.sort ?? "symbol";
  const rows = (await engine.read("expiringOptions", { member }))
    .filter(({ symbol, account, accountName }) => `${symbol} ${account} ${accountName}`.toLowerCase().includes(search))
    .sort((a, b) => `${a[first]} ${a.symbol} ${a.account}`.localeCompare(`${b[first]} ${b.symbol} ${b.account}`));
  if (input.descending) rows.reverse();
  return pageOf(rows, input);
}
