// A provider's money with the exchange: its two deposits, its rent, and what is paid out for a loss.
import { EXCHANGE_HOLDER, post, postingsOf, type Place } from "../../clearing/ledger";
import type { Exchange } from "../../exchange";
import { paisaToTaka, takaToPaisa } from "../../formats/money";
import type { Refusal } from "../../refusal";
import type { DepositMovement, TermsOf } from "../command.schema";
import { keep, nextId, type Plan } from "../depot";
import { charge } from "../money";
import { detach } from "../settlement/earmarks";
import { coverOf, placeOf, reviewDeposits } from "./cover";
import type { DepositPool, Provider } from "./records.schema";
import { goodsPaisa, storedBy } from "./stock";

const BANK: Place = ["exchange-bank", EXCHANGE_HOLDER];

function checkCash(exchange: Exchange, place: Place, paisa: bigint): Refusal | null {
  const heldPaisa = exchange.ledger.paisaOf(...place);
  return paisa > heldPaisa ? { code: "cash-short", free: paisaToTaka(heldPaisa) } : null;
}

function checkLeft(exchange: Exchange, provider: Provider, pool: DepositPool, cashChange: bigint): Refusal | null {
  const valuePaisa = goodsPaisa(exchange, storedBy(exchange, provider.id));
  const { short } = coverOf(exchange, provider, pool, valuePaisa, cashChange);
  return takaToPaisa(short) > 0n ? { code: "deposit-needed", amount: short } : null;
}

function without(provider: Provider, instrument: number): Provider {
  return { ...provider, instruments: provider.instruments.filter(({ id }) => id !== instrument) };
}

export function checkMovement(exchange: Exchange, provider: Provider, movement: DepositMovement): Refusal | null {
  switch (movement.action) {
    case "deposit-cash":
      return null;
    case "withdraw-cash": {
      const paisa = takaToPaisa(movement.amount);
      const { pool } = movement;
      return checkCash(exchange, placeOf(provider.id, pool), paisa) ?? checkLeft(exchange, provider, pool, -paisa);
    }
    case "lodge": {
      const { maturityDate: date, pool, kind } = movement.instrument;
      if (pool === "security" && kind === "government-security") return { code: "collateral-not-accepted" };
      return date !== null && date <= exchange.date ? { code: "collateral-matured", date } : null;
    }
    default: {
      const instrument = provider.instruments.find(({ id }) => id === movement.instrument);
      if (!instrument) return { code: "unknown-collateral" };
      const counts = (instrument.maturityDate ?? exchange.date) >= exchange.date;
      if (movement.action === "invoke" || !counts) return null;
      return checkLeft(exchange, without(provider, instrument.id), instrument.pool, 0n);
    }
  }
}

export function applyMovement(exchange: Exchange, provider: Provider, movement: DepositMovement): void {
  const held = (id: number) => provider.instruments.find((instrument) => instrument.id === id);
  if ("amount" in movement) {
    const pool = "pool" in movement ? movement.pool : (held(movement.instrument)?.pool ?? "financial");
    const paisa = takaToPaisa(movement.amount) * (movement.action === "withdraw-cash" ? -1n : 1n);
    post(exchange, "provider-deposit", movement.reference, postingsOf(paisa, placeOf(provider.id, pool), BANK));
  }
  if (movement.action === "lodge") {
    const instruments = [...provider.instruments, { id: nextId(exchange), ...movement.instrument }];
    keep(exchange, "provider", "deposit-moved", { ...provider, instruments });
  } else if ("instrument" in movement) {
    keep(exchange, "provider", "deposit-moved", without(provider, movement.instrument));
  }
  reviewDeposits(exchange, provider.id);
}

export function moveDeposit(exchange: Exchange, { provider: id, movement }: TermsOf<"move-deposit">): Plan {
  const provider = exchange.depot.find("provider", id);
  if (!provider) return { code: "unknown-record" };
  return checkMovement(exchange, provider, movement) ?? (() => applyMovement(exchange, provider, movement));
}

export function callCover(exchange: Exchange, { provider: id, amount }: TermsOf<"call-cover">): Plan {
  const provider = exchange.depot.find("provider", id);
  if (!provider) return { code: "unknown-record" };
  return () => {
    keep(exchange, "provider", "deposit-moved", { ...provider, extraCover: amount });
    reviewDeposits(exchange, id);
  };
}

export function payRent(exchange: Exchange, { provider, amount, reference }: TermsOf<"pay-rent">): Plan {
  const [place, paisa]: [Place, bigint] = [["provider-rent", provider], takaToPaisa(amount)];
  return (
    checkCash(exchange, place, paisa) ?? (() => post(exchange, "rent-paid", reference, postingsOf(paisa, BANK, place)))
  );
}

/** Reg. 53(2): from the financial security deposit and, once that has no cash left, from the security deposit. */
export function compensate(exchange: Exchange, terms: TermsOf<"compensate">): Plan {
  const { depot, ledger, accounts, date } = exchange;
  const [provider, account] = [depot.find("provider", terms.provider), accounts.get(terms.account)];
  if (!account) return { code: "unknown-account", id: terms.account };
  if (account.status === "closed") return { code: "account-closed", name: account.name };
  const lost = depot.all("receipt", ({ id }) => terms.receipts.includes(id));
  const theirs = lost.filter((receipt) => receipt.provider === terms.provider && receipt.owner === account.id);
  if (!provider || theirs.length !== terms.receipts.length) return { code: "unknown-record" };
  const [financial, security] = [placeOf(provider.id, "financial"), placeOf(provider.id, "security")];
  const [paisa, firstPaisa] = [takaToPaisa(terms.amount), ledger.paisaOf(...financial)];
  const cashPaisa = firstPaisa + ledger.paisaOf(...security);
  if (paisa > cashPaisa) return { code: "cash-short", free: paisaToTaka(cashPaisa) };
  return () => {
    for (const receipt of theirs) {
      detach(exchange, receipt);
      const ended = { status: "lost", use: null, endedOn: date, note: terms.reason } as const;
      keep(exchange, "receipt", "lost", { ...receipt, ...ended });
    }
    const restPaisa = paisa > firstPaisa ? paisa - firstPaisa : 0n;
    const entry = { kind: "warehouse-loss", reference: provider.name } as const;
    charge(exchange, account, { ...entry, paisa: restPaisa - paisa, to: financial });
    charge(exchange, account, { ...entry, paisa: -restPaisa, to: security });
    reviewDeposits(exchange, provider.id);
  };
}
