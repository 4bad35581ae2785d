import type { Exchange } from "../exchange";
import { paisaToTaka, TAKA, takaToPaisa } from "../formats/money";
import { accountOf } from "../members/membership";
import type { Refusal } from "../refusal";
import { freePaisa } from "../risk/margin";
import { noteCollection } from "./back-office/margin-reports";
import type { CashMovement } from "./cash.schema";
import { MAX_BALANCE_PAISA, post } from "./ledger";

function checkBalance(paisa: bigint): Refusal | null {
  return paisa > MAX_BALANCE_PAISA ? { code: "balance-too-large", most: paisaToTaka(MAX_BALANCE_PAISA) } : null;
}

export function checkCashMovement(exchange: Exchange, member: string, movement: CashMovement): Refusal | null {
  const account = accountOf(exchange, member, movement.account);
  if (!account) return { code: "unknown-account", id: movement.account };
  const { status, name } = account;
  if (status === "closed") return { code: "account-closed", name };
  const paisa = takaToPaisa(movement.amount);
  if (movement.direction === "deposit") return checkBalance(BigInt(account.cashPaisa) + paisa);
  if (status === "frozen") return { code: "account-frozen", name };
  const free = BigInt(Math.max(freePaisa(account), 0));
  return paisa > free ? { code: "not-free", amount: paisaToTaka(paisa), free: paisaToTaka(free) } : null;
}

export function moveCash(exchange: Exchange, member: string, movement: CashMovement): Refusal | null {
  const refusal = checkCashMovement(exchange, member, movement);
  const account = accountOf(exchange, member, movement.account);
  if (refusal || !account) return refusal;
  const paisa = takaToPaisa(movement.amount) * (movement.direction === "deposit" ? 1n : -1n);
  post(exchange, movement.direction, movement.reference, [
    { book: "account", holder: account.id, paisa },
    { book: account.kind === "client" ? "client-bank" : "proprietary-bank", holder: member, paisa: -paisa },
  ]);
  noteCollection(exchange, account, paisa);
  exchange.emit({ type: "cash-moved", member, account: account.id, amount: paisaToTaka(paisa), currency: TAKA });
  return null;
}
