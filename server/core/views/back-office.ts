// What a broker's back office sees of its clients' money, plans and custodians.
import { PURPOSES } from "../clearing/back-office/back-office.schema";
import { brokersPaisa, transferablePaisa, unmetDebitPaisa } from "../clearing/back-office/client-money";
import { planOf } from "../clearing/brokerage";
import type { Exchange } from "../exchange";
import { paisaToTaka } from "../formats/money";
import { byId, type Account } from "../members/member";
import { accountOf } from "../members/membership";

function clientsOf({ members }: Exchange, member: string): Account[] {
  return members.get(member)?.accounts.filter(({ kind }) => kind === "client") ?? [];
}

function transferableTotalPaisa(account: Account): number {
  const free = transferablePaisa(account);
  return PURPOSES.reduce((sum, purpose) => sum + free[purpose], 0);
}

/** Reg. 105(4): what is held for clients falls short of what they are owed by the debit balances that nobody has met. */
export function clientMoneyView(exchange: Exchange, { member }: { member: string }) {
  const clients = clientsOf(exchange, member);
  const total = (paisaOf: (account: Account) => number) =>
    clients.reduce((sum, account) => sum + BigInt(paisaOf(account)), 0n);
  const heldPaisa = total((account) => account.cashPaisa + brokersPaisa(account));
  const owedPaisa = total(({ cashPaisa }) => Math.max(cashPaisa, 0));
  const bookPaisa = -exchange.ledger.paisaOf("client-bank", member);
  const lodgedPaisa = exchange.ledger.paisaOf("client-margin-deposit", member);
  return {
    cashBook: paisaToTaka(bookPaisa),
    settled: paisaToTaka(heldPaisa - bookPaisa),
    held: paisaToTaka(heldPaisa),
    lodged: paisaToTaka(lodgedPaisa),
    inBank: paisaToTaka(heldPaisa - lodgedPaisa),
    owed: paisaToTaka(owedPaisa),
    surplus: paisaToTaka(heldPaisa - owedPaisa),
    transferable: paisaToTaka(total(transferableTotalPaisa)),
    unmetDebits: paisaToTaka(total(unmetDebitPaisa)),
  };
}

function duesOf(account: Account) {
  const { brokerage, tax, penalties, debit } = transferablePaisa(account);
  return {
    line: {
      account: account.id,
      brokerage: paisaToTaka(brokerage),
      tax: paisaToTaka(tax),
      penalties: paisaToTaka(penalties),
      debit: paisaToTaka(debit),
    },
    name: account.name,
    transferable: paisaToTaka(transferableTotalPaisa(account)),
    unmetDebit: paisaToTaka(unmetDebitPaisa(account)),
    penaltiesBorne: paisaToTaka(account.penaltiesBornePaisa),
  };
}

const DUES_SHOWN = {
  transferable: transferableTotalPaisa,
  "in-debit": unmetDebitPaisa,
  fined: (account: Account) => account.penaltiesBornePaisa,
};

export interface DuesInput {
  member: string;
  show: keyof typeof DUES_SHOWN;
  account?: string;
  search: string;
  skip: number;
  take: number;
}

/** The clients with something of one kind to deal with, the largest amount first. */
export function clientDuesView(exchange: Exchange, { member, show, account, search, skip, take }: DuesInput) {
  const paisaOf = DUES_SHOWN[show];
  const matches = ({ id, name }: Account) =>
    (account ?? id) === id && `${id} ${name}`.toLowerCase().includes(search.toLowerCase());
  const clients = byId(clientsOf(exchange, member).filter((client) => paisaOf(client) > 0 && matches(client)));
  clients.sort((a, b) => paisaOf(b) - paisaOf(a));
  return { rows: clients.slice(skip, skip + take).map(duesOf), total: clients.length };
}

function capsOf({ settings }: Exchange) {
  return { futures: settings.futuresBrokerageCapPercent, options: settings.optionsBrokerageCapPercent };
}

export function brokeragePlansView(exchange: Exchange, { member }: { member: string }) {
  const clearing = exchange.members.get(member)?.clearing;
  const inUse = clientsOf(exchange, member).map(planOf);
  const plans = (clearing?.plans ?? []).map((plan) => ({
    ...plan,
    usual: plan.name === clearing?.usualPlan,
    clients: inUse.filter((used) => used === plan).length,
  }));
  return { plans, caps: capsOf(exchange), uncharged: inUse.filter((plan) => plan === null).length };
}

/** The terms on which one client deals. */
export function clientTermsView(exchange: Exchange, input: { member: string; account: string }) {
  const account = accountOf(exchange, input.member, input.account);
  if (!account) return null;
  const custody = account.custodyAccount === null ? undefined : exchange.accounts.get(account.custodyAccount);
  return {
    name: account.name,
    /** Neither a broker's own account nor one at a clearing participant pays brokerage. */
    brokered: account.kind === "client" && account.member.category !== "clearing-participant",
    plan: planOf(account),
    assigned: account.brokeragePlan,
    caps: capsOf(exchange),
    custody: custody ? { account: custody.id, member: custody.member.id, name: custody.member.name } : null,
  };
}
