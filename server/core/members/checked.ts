// Finds what a command names, once its check has passed.
import { assert } from "../assert";
import type { Exchange } from "../exchange";
import type { Account, Member } from "./member";

export function checkedMember(exchange: Exchange, id: string): Member {
  const member = exchange.members.get(id);
  assert(member, "a checked command names a member");
  return member;
}

export function checkedAccount(exchange: Exchange, id: string): Account {
  const account = exchange.accounts.get(id);
  assert(account, "a checked command names an account");
  return account;
}
