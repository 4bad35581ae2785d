// What an owner can do with a receipt, the rent that it bears, and the goods' way out.
import type { Exchange } from "../../exchange";
import { Exact } from "../../formats/decimals";
import { paisaToTaka } from "../../formats/money";
import { readDigits } from "../../formats/spellings";
import { daysBetween } from "../../formats/time";
import { checkedAccount } from "../../members/checked";
import type { Account } from "../../members/member";
import type { Refusal } from "../../refusal";
import type { TermsOf } from "../command.schema";
import { keep, type Plan } from "../depot";
import type { DepotAction } from "../depot.schema";
import { checkFree, firstRefusal, planForReceipts } from "../holder";
import { charge, worthPaisa } from "../money";
import { noteOffMarketSale } from "../settlement/parties";
import type { Receipt, ReceiptStatus, ReceiptUse } from "./records.schema";

/** From the day of deposit up to today. A lot that has no receipt, or cannot be found, bears none. */
export function rentDuePaisa({ depot, date }: Exchange, receipt: Receipt): bigint {
  if (receipt.status !== "held" || receipt.missing) return 0n;
  const tonneDays = new Exact(receipt.tonnes).times(daysBetween(receipt.rentPaidTo, date));
  return worthPaisa(tonneDays, depot.get("warehouse", receipt.warehouse).rent);
}

/** Gives the receipts as they stand afterwards. */
export function chargeRent(exchange: Exchange, receipts: readonly Receipt[]): Receipt[] {
  const bills = new Map<string, { receipt: Receipt; paisa: bigint }>();
  const charged = receipts.map((receipt) => {
    if (receipt.status !== "held" || receipt.rentPaidTo === exchange.date) return receipt;
    const key = `${receipt.owner} ${receipt.warehouse}`;
    bills.set(key, { receipt, paisa: (bills.get(key)?.paisa ?? 0n) + rentDuePaisa(exchange, receipt) });
    const paid = { ...receipt, rentPaidTo: exchange.date };
    keep(exchange, "receipt", "rent-charged", paid);
    return paid;
  });
  for (const { receipt, paisa } of bills.values()) {
    const { name: reference, provider } = exchange.depot.get("warehouse", receipt.warehouse);
    const owner = checkedAccount(exchange, receipt.owner);
    charge(exchange, owner, { kind: "warehouse-rent", reference, paisa, to: ["provider-rent", provider] });
  }
  return charged;
}

/** The former owner bears the rent up to today. */
export function passTitle(exchange: Exchange, receipts: readonly Receipt[], owner: string, action: DepotAction): void {
  for (const receipt of chargeRent(exchange, receipts)) {
    keep(exchange, "receipt", action, { ...receipt, owner, use: null, issue: receipt.issue + 1 });
  }
}

export function setUse(exchange: Exchange, receipts: readonly Receipt[], use: ReceiptUse | null): void {
  for (const receipt of receipts) keep(exchange, "receipt", use ? "earmarked" : "freed", { ...receipt, use });
}

/** Goods do not leave an account that is frozen, or that owes its broker money. */
function checkParting(exchange: Exchange, account: Account, receipts: readonly Receipt[]): Refusal | null {
  if (account.status === "frozen") return { code: "account-frozen", name: account.name };
  const rentPaisa = receipts.reduce((sum, receipt) => sum + rentDuePaisa(exchange, receipt), 0n);
  if (rentPaisa <= account.cashPaisa) return firstRefusal(receipts, checkFree);
  return { code: "goods-held-for-debt", needed: paisaToTaka(rentPaisa), free: paisaToTaka(account.cashPaisa) };
}

const plain = (text: string) => readDigits(text.normalize("NFC")).replace(/[.,]/g, "").toLowerCase();

/** The transferee's name must be given with its code, so that a slip of one digit does not give the goods away. */
export function transfer(exchange: Exchange, terms: TermsOf<"transfer">): Plan {
  return planForReceipts(exchange, terms, (account, receipts) => {
    const to = exchange.accounts.get(terms.to);
    if (!to || to === account || to.status !== "active" || plain(to.name) !== plain(terms.toName)) {
      return { code: "unknown-transferee" };
    }
    const refusal = checkParting(exchange, account, receipts);
    if (refusal) return refusal;
    return () => {
      noteOffMarketSale(exchange, account, receipts);
      passTitle(exchange, receipts, to.id, "transferred");
    };
  });
}

export function requestWithdrawal(exchange: Exchange, terms: TermsOf<"request-withdrawal">): Plan {
  const use = { kind: "withdrawal", collector: terms.collector, identity: terms.identity } as const;
  return planForReceipts(
    exchange,
    terms,
    (account, receipts) => checkParting(exchange, account, receipts) ?? (() => setUse(exchange, receipts, use)),
  );
}

export function requestRevalidation(exchange: Exchange, terms: TermsOf<"request-revalidation">): Plan {
  return planForReceipts(exchange, terms, (_, receipts) => {
    const expired = receipts.find(({ finalExpiry }) => finalExpiry <= exchange.date);
    if (expired) return { code: "receipt-expired", id: expired.id };
    return firstRefusal(receipts, checkFree) ?? (() => setUse(exchange, receipts, { kind: "revalidation" }));
  });
}

export function cancelRequest(exchange: Exchange, terms: TermsOf<"cancel-request">): Plan {
  return planForReceipts(exchange, terms, (_, receipts) => {
    const other = receipts.find(({ use }) => use?.kind !== "withdrawal" && use?.kind !== "revalidation");
    return other ? { code: "receipt-misfit", id: other.id } : () => setUse(exchange, receipts, null);
  });
}

/** How a lot may leave, if it may: at its owner's request, as rejected, or past its final expiry date (reg. 47(4)). */
export function wayOut({ date }: Exchange, { status, use, finalExpiry, missing }: Receipt): ReceiptStatus | null {
  if (missing) return null;
  if (use?.kind === "withdrawal") return "withdrawn";
  if (status === "rejected") return "returned";
  return finalExpiry < date && (use === null || use.kind === "revalidation") ? "removed" : null;
}

export function release(exchange: Exchange, { provider, receipts: ids, identity, vehicle }: TermsOf<"release">): Plan {
  const receipts = exchange.depot.all(
    "receipt",
    (receipt) => receipt.provider === provider && ids.includes(receipt.id),
  );
  if (receipts.length !== ids.length) return { code: "unknown-record" };
  const refusal = firstRefusal(receipts, (receipt) => {
    const { id, use, owner } = receipt;
    if (wayOut(exchange, receipt) === null) return { code: "not-releasable", id };
    if (use?.kind !== "withdrawal") return null;
    if (checkedAccount(exchange, owner).status === "frozen") return { code: "not-releasable", id };
    return plain(use.identity) === plain(identity) ? null : { code: "wrong-collector" };
  });
  if (refusal) return refusal;
  return () => {
    for (const receipt of chargeRent(exchange, receipts)) {
      const status = wayOut(exchange, receipt) ?? receipt.status;
      const note = `${vehicle}, ${identity}`;
      keep(exchange, "receipt", "left", { ...receipt, status, use: null, endedOn: exchange.date, note });
    }
  };
}
