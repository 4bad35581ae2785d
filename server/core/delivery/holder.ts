// Finds what a broker's or a client's command names. A stranger's account or receipt is not found.
import type { Exchange } from "../exchange";
import type { Account } from "../members/member";
import { accountOf } from "../members/membership";
import type { Refusal } from "../refusal";
import type { Plan } from "./depot";
import type { Receipt } from "./warehousing/records.schema";

interface OfAccount {
  member: string;
  account: string;
}

export function planFor(exchange: Exchange, terms: OfAccount, plan: (account: Account) => Plan): Plan {
  const account = accountOf(exchange, terms.member, terms.account);
  if (!account) return { code: "unknown-account", id: terms.account };
  return account.status === "closed" ? { code: "account-closed", name: account.name } : plan(account);
}

export function planForReceipts(
  exchange: Exchange,
  terms: OfAccount & { receipts: number[] },
  plan: (account: Account, receipts: Receipt[]) => Plan,
): Plan {
  return planFor(exchange, terms, (account) => {
    const named = terms.receipts.flatMap((id) => exchange.depot.find("receipt", id) ?? []);
    const own = named.filter(({ owner, status }) => owner === account.id && status === "held");
    own.sort((a, b) => a.id - b.id);
    return own.length === terms.receipts.length ? plan(account, own) : { code: "unknown-record" };
  });
}

export function firstRefusal<Item>(items: readonly Item[], check: (item: Item) => Refusal | null): Refusal | null {
  for (const item of items) {
    const refusal = check(item);
    if (refusal) return refusal;
  }
  return null;
}

export function checkFree({ id, use, missing }: Receipt): Refusal | null {
  if (missing) return { code: "receipt-missing", id };
  return use === null ? null : { code: "receipt-in-use", id };
}
