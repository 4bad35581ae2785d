// Colombo part 2, B. The money of a repo moves outside the exchange. Its securities go to the lender, locked until their return.
import { nextId, type Plan } from "../../delivery/depot";
import type { Exchange } from "../../exchange";
import { Exact } from "../../formats/decimals";
import { checkedAccount } from "../../members/checked";
import type { Account } from "../../members/member";
import { accountOf } from "../../members/membership";
import type { Refusal } from "../../refusal";
import { checkQualified } from "../checks";
import type { SecuritiesInputs } from "../command.schema";
import type { SecuritiesNotice } from "../events.schema";
import { checkedSecurity, checkFree, handOver, lock, securityNamed } from "../holdings";
import type { Repo } from "../records.schema";
import { investorOf, keep, tell } from "../register";
import type { DealOf, Parcel } from "./otc.schema";

const agreementId = (first: string, second: string) => [first, second].sort().join(" ");

const partiesTo = (exchange: Exchange, { lender, borrower }: Repo) =>
  [checkedAccount(exchange, lender), checkedAccount(exchange, borrower)] as const;

/** B1(3). A broker's own account is a trading participant's. */
export function checkEligible(exchange: Exchange, account: Account): Refusal | null {
  const eligible = account.kind === "proprietary" || investorOf(exchange, account).qualified.includes("repo");
  return eligible ? null : { code: "not-qualified", name: account.name };
}

interface Offer {
  parcels: Parcel[];
  until: string;
  currency: string | undefined;
  giving: boolean;
}

/** Debt in one currency that outlasts the repo, and is not halted. */
function checkParcels(
  exchange: Exchange,
  account: Account,
  { parcels, until, currency, giving }: Offer,
): Refusal | null {
  for (const { symbol, lots } of parcels) {
    const security = securityNamed(exchange, symbol);
    if ("code" in security) return security;
    const [{ debt, currency: own }, reason] = [security.terms, exchange.haltOf(security.main)];
    if (!debt || own !== currency || (debt.maturityDate !== null && debt.maturityDate <= until))
      return { code: "not-debt", symbol };
    if (reason !== null) return { code: "halted", symbol, reason };
    const refusal = checkQualified(exchange, security, account) ?? (giving ? checkFree(security, account, lots) : null);
    if (refusal) return refusal;
  }
  return null;
}

const currencyOf = ({ securities }: Exchange, [first]: Parcel[]) =>
  securities.listed.get(first?.symbol ?? "")?.terms.currency;

function areTradingDays({ calendar }: Exchange, ...dates: string[]): boolean {
  return dates.every((date) => calendar.isTradingDay(date));
}

export function checkRepo(exchange: Exchange, account: Account, other: string, deal: DealOf<"repo">): Refusal | null {
  const { lender, settleOn, repurchaseOn, collateral: parcels } = deal;
  if (lender !== account.id && lender !== other) return { code: "otc-parties" };
  if (!exchange.securities.register.find("agreement", agreementId(account.id, other)))
    return { code: "no-master-agreement" };
  if (settleOn < exchange.date || repurchaseOn <= settleOn || !areTradingDays(exchange, settleOn, repurchaseOn))
    return { code: "repo-dates" };
  const offer = { parcels, until: repurchaseOn, currency: currencyOf(exchange, parcels), giving: lender === other };
  return checkEligible(exchange, account) ?? checkParcels(exchange, account, offer);
}

function openRepoOf({ securities }: Exchange, id: number, account: Account, other: string): Repo | Refusal {
  const repo = securities.register.find("repo", id);
  const theirs = repo && agreementId(repo.lender, repo.borrower) === agreementId(account.id, other);
  return theirs && repo.status === "open" ? repo : { code: "repo-not-open" };
}

/** B6. */
export function checkSubstitution(
  exchange: Exchange,
  account: Account,
  other: string,
  deal: DealOf<"substitution">,
): Refusal | null {
  const repo = openRepoOf(exchange, deal.repo, account, other);
  if ("code" in repo) return repo;
  const { effectiveOn, returned, given } = deal;
  const { symbol } = returned;
  if (effectiveOn < exchange.date || effectiveOn > repo.repurchaseOn || !areTradingDays(exchange, effectiveOn))
    return { code: "repo-dates" };
  const lots = repo.collateral.find((parcel) => parcel.symbol === symbol)?.lots ?? 0;
  if (returned.lots > lots) return { code: "not-collateral", symbol, lots };
  const reason = exchange.haltOf(checkedSecurity(exchange, symbol).main);
  if (reason !== null) return { code: "halted", symbol, reason };
  const until = repo.rollOver?.repurchaseOn ?? repo.repurchaseOn;
  return checkParcels(exchange, account, {
    parcels: [given],
    until,
    currency: repo.currency,
    giving: account.id === repo.borrower,
  });
}

/** B7: a trading day ahead, and with more securities for more money. */
export function checkRollOver(
  exchange: Exchange,
  account: Account,
  other: string,
  deal: DealOf<"roll-over">,
): Refusal | null {
  const repo = openRepoOf(exchange, deal.repo, account, other);
  if ("code" in repo) return repo;
  const { repurchaseOn: until, additional, purchasePrice } = deal;
  const { currency, collateral } = repo;
  if (exchange.date >= repo.repurchaseOn) return { code: "roll-over-too-late", date: repo.repurchaseOn };
  if (until <= repo.repurchaseOn || !areTradingDays(exchange, until)) return { code: "repo-dates" };
  if (new Exact(purchasePrice).gt(repo.purchasePrice) && additional.length === 0) return { code: "collateral-needed" };
  return (
    checkParcels(exchange, account, { parcels: collateral, until, currency, giving: false }) ??
    checkParcels(exchange, account, { parcels: additional, until, currency, giving: account.id === repo.borrower })
  );
}

export function recordAgreement(
  exchange: Exchange,
  parties: [Account, Account],
  reference: string,
  signedOn: string,
): void {
  const [{ id: account }, { id: other }] = parties;
  keep(exchange, "agreement", { id: agreementId(account, other), account, other, reference, signedOn });
  for (const { id, member } of parties) tell(exchange, member, { kind: "otc-agreement", account: id, reference });
}

type Change = Extract<SecuritiesNotice, { kind: "repo-changed" }>["change"];

/** B8: both brokers and both clients hear of every step. */
function change(exchange: Exchange, repo: Repo, what: Change): void {
  keep(exchange, "repo", repo);
  for (const { id, member } of partiesTo(exchange, repo)) {
    tell(exchange, member, {
      kind: "repo-changed",
      account: id,
      repo: repo.id,
      reference: repo.reference,
      change: what,
    });
  }
}

function confirm(exchange: Exchange, repo: Repo): void {
  const { reference, currency, purchasePrice: money, repurchasePrice: repurchaseMoney, repurchaseOn: date } = repo;
  keep(exchange, "repo", repo);
  for (const { id, member } of partiesTo(exchange, repo)) {
    tell(exchange, member, {
      kind: "repo-confirmed",
      account: id,
      repo: repo.id,
      reference,
      money,
      currency,
      repurchaseMoney,
      date,
    });
  }
}

function canGive(exchange: Exchange, repo: Repo, parcels: Parcel[]): boolean {
  const [, borrower] = partiesTo(exchange, repo);
  return parcels.every(({ symbol, lots }) => checkFree(checkedSecurity(exchange, symbol), borrower, lots) === null);
}

function give(exchange: Exchange, repo: Repo, parcels: Parcel[], cause: "repo" | "substitution"): void {
  const [to, from] = partiesTo(exchange, repo);
  for (const { symbol, lots } of parcels) {
    const security = checkedSecurity(exchange, symbol);
    handOver(exchange, { security, from, to, lots }, cause, String(repo.id));
    lock(exchange, security.holdingOf(to), lots);
  }
}

/** With no cause, the lender keeps them. */
function release(exchange: Exchange, repo: Repo, parcels: Parcel[], cause: "repurchase" | "substitution" | null): void {
  const [from, to] = partiesTo(exchange, repo);
  for (const { symbol, lots } of parcels) {
    const security = checkedSecurity(exchange, symbol);
    lock(exchange, security.holdingOf(from), -lots);
    if (cause) handOver(exchange, { security, from, to, lots }, cause, String(repo.id));
  }
}

function added(parcels: Parcel[], more: Parcel[]): Parcel[] {
  const lots = new Map<string, number>();
  for (const parcel of [...parcels, ...more]) lots.set(parcel.symbol, (lots.get(parcel.symbol) ?? 0) + parcel.lots);
  return [...lots].filter(([, sum]) => sum > 0).map(([symbol, sum]) => ({ symbol, lots: sum }));
}

function purchase(exchange: Exchange, repo: Repo): void {
  if (!canGive(exchange, repo, repo.collateral)) return change(exchange, { ...repo, status: "failed" }, "failed");
  give(exchange, repo, repo.collateral, "repo");
  keep(exchange, "repo", { ...repo, status: "open" });
}

function substitute(exchange: Exchange, repo: Repo, { returned, given }: NonNullable<Repo["substitution"]>): void {
  const halted = [returned, given].some(
    ({ symbol }) => exchange.haltOf(checkedSecurity(exchange, symbol).main) !== null,
  );
  if (halted || !canGive(exchange, repo, [given]))
    return change(exchange, { ...repo, substitution: null }, "unsubstituted");
  give(exchange, repo, [given], "substitution");
  release(exchange, repo, [returned], "substitution");
  const collateral = added(repo.collateral, [given, { ...returned, lots: -returned.lots }]);
  change(exchange, { ...repo, collateral, substitution: null }, "substituted");
}

/** The purchases and substitutions whose day has come: as they are matched, and each morning. */
export function openRepos(exchange: Exchange): void {
  const { securities, date } = exchange;
  for (const repo of securities.register.all("repo")) {
    if (repo.status === "recorded" && repo.settleOn <= date) purchase(exchange, repo);
    if (repo.substitution && repo.substitution.effectiveOn <= date) substitute(exchange, repo, repo.substitution);
  }
}

export function recordRepo(
  exchange: Exchange,
  parties: [Account, Account],
  reference: string,
  { kind, ...terms }: DealOf<"repo">,
): void {
  const borrower = parties[parties[0].id === terms.lender ? 1 : 0].id;
  const currency = currencyOf(exchange, terms.collateral) ?? "";
  const fresh = { status: "recorded", substitution: null, rollOver: null, rolledFrom: null } as const;
  confirm(exchange, { ...terms, ...fresh, id: nextId(exchange), reference, borrower, currency, date: exchange.date });
  openRepos(exchange);
}

export function recordSubstitution(
  exchange: Exchange,
  { kind, repo: id, ...substitution }: DealOf<"substitution">,
): void {
  keep(exchange, "repo", { ...exchange.securities.register.get("repo", id), substitution });
  openRepos(exchange);
}

export function recordRollOver(exchange: Exchange, { kind, repo: id, ...rollOver }: DealOf<"roll-over">): void {
  change(exchange, { ...exchange.securities.register.get("repo", id), rollOver }, "rolling");
}

/** B7(2): a new repo takes over the securities. */
function rollOver(exchange: Exchange, repo: Repo, { additional, ...terms }: NonNullable<Repo["rollOver"]>): void {
  const { date } = exchange;
  const collateral = added(repo.collateral, additional);
  const next = {
    ...repo,
    ...terms,
    id: nextId(exchange),
    date,
    settleOn: date,
    collateral,
    rollOver: null,
    rolledFrom: repo.id,
  };
  keep(exchange, "repo", { ...repo, status: "rolled-over" });
  give(exchange, next, additional, "repo");
  confirm(exchange, next);
}

/** B5(2): the securities go back as the repurchase date closes, unless the lender has declared a default by then. */
export function closeRepos(exchange: Exchange): void {
  for (const repo of exchange.securities.register.all("repo", ({ repurchaseOn }) => repurchaseOn <= exchange.date)) {
    if (repo.rollOver && canGive(exchange, repo, repo.rollOver.additional)) {
      rollOver(exchange, repo, repo.rollOver);
    } else if (repo.rollOver) {
      // The lender expected no money today, so it keeps its securities for a day in which to be paid or declare a default.
      change(
        exchange,
        { ...repo, rollOver: null, repurchaseOn: exchange.calendar.nextTradingDay(exchange.date) },
        "unrolled",
      );
    } else {
      release(exchange, repo, repo.collateral, "repurchase");
      change(exchange, { ...repo, status: "repurchased" }, "repurchased");
    }
  }
}

/** B9: the rest is between the parties, under their agreement. */
export function planRepoDefault(exchange: Exchange, { member, id }: SecuritiesInputs["declare-repo-default"]): Plan {
  const repo = exchange.securities.register.find("repo", id);
  if (repo?.status !== "open" || !accountOf(exchange, member, repo.lender)) return { code: "repo-not-open" };
  const date = repo.rollOver?.repurchaseOn ?? repo.repurchaseOn;
  if (exchange.date < date) return { code: "repo-not-due", date };
  return () => {
    release(exchange, repo, repo.collateral, null);
    change(exchange, { ...repo, status: "defaulted" }, "defaulted");
  };
}
