// The steps for securities, and what they show.
import { Exact } from "@/server/core/formats/decimals";
import { isRecordOf } from "@/server/core/securities/events.schema";
import { PRESETS, rulesSchema } from "@/server/core/securities/rules.schema";
import { securitySchema } from "@/server/core/securities/security.schema";
import { Failure } from "@/server/platform/failure";
import { nameOrders } from "./order-steps";
import type { Fields } from "./report-steps";
import type { SECURITIES_STEPS } from "./securities-steps.schema";
import { DEFAULT_CASH, ensureAccount, ensureMember, REFERENCE as reference } from "./setup-steps";
import { StepRefused, type Stage } from "./stage";
import { describeIssues, type StepOf } from "./steps";

export type SecuritiesStep = StepOf<keyof typeof SECURITIES_STEPS>;

function openMarket(stage: Stage, { preset, rules }: StepOf<"securities">) {
  const parsed = rulesSchema.safeParse({ ...PRESETS[preset], ...rules });
  if (!parsed.success) throw new Failure(describeIssues(parsed.error));
  return stage.send({ type: "securities.set-rules", rules: parsed.data, reason: reference });
}

async function declareSecurity(stage: Stage, step: StepOf<"security">): Promise<void> {
  const { symbol, tick, currency, settlementDays, newIssue, spotUntil, debt } = step;
  const { date } = await stage.engine.read("market", undefined);
  const parsed = securitySchema.safeParse({
    ...{ symbol, tick, currency, settlementDays, newIssue, name: symbol, sector: "", maxOrderLots: 1_000_000_000 },
    ...{ basePrice: step.base, issuedLots: step.issued, marketLot: step.lot, shortSaleEligible: step.shortable },
    kind: step.kind ?? (debt ? "debt" : "share"),
    foreignLimitPercent: step.foreignLimit ?? null,
    spotPeriod: spotUntil ? { from: date, to: spotUntil } : null,
    debt: debt ? { faceValue: "100", baselIII: false, shariah: false, ...debt } : null,
  });
  if (!parsed.success) throw new Failure(describeIssues(parsed.error));
  await stage.send({ type: "securities.list", terms: parsed.data });
  stage.firstSymbol ||= symbol;
  stage.securities.push(symbol);
  stage.currencies.add(currency);
}

async function accountOf(stage: Stage, id: string) {
  const [account] = await stage.engine.read("securitiesAccounts", {
    member: await ensureAccount(stage, id),
    ids: [id],
  });
  if (!account) throw new StepRefused({ code: "unknown-account", id });
  return account;
}

async function setHolding(stage: Stage, account: string, symbol: string, to: number) {
  const from = (await accountOf(stage, account)).holdings.find((holding) => holding.symbol === symbol)?.heldLots ?? 0;
  return stage.send({ type: "securities.reconcile", reference, differences: [{ account, symbol, from, to }] });
}

async function payIn(stage: Stage, { member, cash: amount, currency }: Omit<StepOf<"funds">, "do">): Promise<void> {
  await ensureMember(stage, member);
  stage.funded.add(`${member} ${currency}`);
  if (new Exact(amount).isZero()) return;
  await stage.send({ type: "securities.move-funds", member, currency, direction: "deposit", amount, reference });
}

/** A member that no `funds` step has named can meet any pay-in. */
export async function fundTheRest(stage: Stage): Promise<void> {
  for (const currency of stage.currencies) {
    for (const member of stage.members) {
      if (!stage.funded.has(`${member} ${currency}`)) await payIn(stage, { member, currency, cash: DEFAULT_CASH });
    }
  }
}

/** Its own account has its id with `-OWN`, and is given the shares. */
async function pledgeShares(stage: Stage, { member, qty: lots, symbol = stage.firstSymbol }: StepOf<"pledge-shares">) {
  const account = `${member}-OWN`;
  await ensureMember(stage, member);
  if (!stage.accounts.has(account)) {
    await stage.send({
      type: "account.open",
      opening: { id: account, member, name: account, kind: "proprietary", ucc: account },
    });
    stage.accounts.set(account, member);
    await setHolding(stage, account, symbol, lots);
  }
  return stage.send({
    type: "securities.pledge",
    member,
    pledge: { kind: "listed", account, symbol, lots },
    reference,
  });
}

/** By agreement, the buyer's broker asks and the seller's agrees. */
async function cancelTrade(stage: Stage, { trade: tradeId, ground }: StepOf<"cancel-trade">) {
  const [buyer = "", seller = ""] = stage.brokersOfTrades.get(tradeId) ?? [];
  if (ground === "agreement") {
    await stage.send({ type: "securities.ask-cancellation", member: buyer, tradeId, reason: reference });
    if (seller !== buyer)
      await stage.send({ type: "securities.answer-cancellation", member: seller, tradeId, agree: true });
  }
  return stage.send({ type: "securities.cancel-trade", tradeId, ground, reason: reference });
}

async function actFor(stage: Stage, step: Extract<SecuritiesStep, { account: string }>): Promise<unknown> {
  const { account } = step;
  const member = await ensureAccount(stage, account);
  if (step.do === "investor") {
    const { foreign, government, borrows, qualified } = step;
    return stage.send({
      type: "securities.set-investor",
      member,
      account,
      investor: { depositoryId: null, foreign, government, borrows, qualified },
    });
  }
  if (step.do === "otc") {
    return stage.send({
      type: "securities.enter-otc",
      member,
      account,
      other: step.other,
      reference: step.reference,
      deal: step.deal,
    });
  }
  const about = { account, symbol: step.symbol ?? stage.firstSymbol, lots: step.qty };
  switch (step.do) {
    case "holding":
      return setHolding(stage, account, about.symbol, step.qty);
    case "lend":
      return stage.send({
        type: "securities.lend",
        member,
        ...about,
        borrower: step.borrower,
        returnBy: "2199-12-31",
        reference,
      });
    case "block": {
      const { side, price, consortium = null } = step;
      return stage.send({
        type: "securities.notify-block",
        member,
        ...about,
        side,
        price,
        consortium,
        shortlist: null,
      });
    }
    case "auction": {
      const { side, price, minutes, band: bandPercent } = step;
      return nameOrders(
        stage,
        await stage.send({ type: "securities.open-auction", ...about, side, price, bandPercent, minutes }),
        [step.id],
        null,
      );
    }
  }
}

export async function actOnSecurities(stage: Stage, step: SecuritiesStep): Promise<unknown> {
  if ("account" in step) return actFor(stage, step);
  if ("member" in step) await ensureMember(stage, step.member);
  switch (step.do) {
    case "securities":
      return openMarket(stage, step);
    case "security":
      return declareSecurity(stage, step);
    case "funds":
      return payIn(stage, step);
    case "net-limit":
      return stage.send({
        type: "securities.set-net-limit",
        member: step.member,
        limit: { basis: step.basis, amount: step.amount },
      });
    case "trec-margin": {
      const { member, kind, value } = step;
      if (kind === "cash") return stage.send({ type: "securities.deposit-margin", member, amount: value, reference });
      return stage.send({
        type: "securities.pledge",
        member,
        pledge: { kind, value, issuer: reference, expiresOn: null },
        reference,
      });
    }
    case "pledge-shares":
      return pledgeShares(stage, step);
    case "buy-in":
      return stage.send({ type: "securities.advance-buy-in", to: step.to });
    case "cancel-trade":
      return cancelTrade(stage, step);
  }
}

export async function showHoldings(stage: Stage, id: string): Promise<Fields> {
  const { holdings, money } = await accountOf(stage, id);
  const each = (lotsOf: (holding: (typeof holdings)[number]) => number) =>
    Object.fromEntries(
      stage.securities.map((symbol) => [symbol, holdings.filter((held) => held.symbol === symbol).map(lotsOf)[0] ?? 0]),
    );
  return {
    held: each(({ heldLots }) => heldLots),
    free: each(({ freeLots }) => freeLots),
    short: each(({ shortLots }) => shortLots),
    money: Object.fromEntries(money.map(({ currency, balance }) => [currency, balance])),
  };
}

export async function showTrader(stage: Stage, id: string): Promise<Fields> {
  const [trader] = await stage.engine.read("securitiesTraders", { member: id });
  if (!trader) throw new StepRefused({ code: "unknown-member", id });
  const { exposure, required, cover, short } = trader.margin;
  const demands = trader.demands.map(({ dues, realised, outstanding, dueOn }) => ({
    dues,
    realised,
    outstanding,
    dueOn,
  }));
  const funds = Object.fromEntries(trader.funds.map(({ currency, balance }) => [currency, balance]));
  return {
    exposure,
    required,
    cover,
    short,
    funds,
    demands,
    suspended: trader.suspension,
    shortBanUntil: trader.shortBanUntil,
  };
}

export async function showSecuritiesMarket(stage: Stage): Promise<Fields> {
  const market = await stage.engine.read("securitiesMarket", undefined);
  if (!market) throw new StepRefused({ code: "no-securities" });
  const figures = market.statistics.map(({ currency, trades, lots, turnover }) => [
    currency,
    { trades, qty: lots, turnover },
  ]);
  const shortSales = Object.fromEntries(market.shortSales.map(({ symbol, lots }) => [symbol, lots]));
  return { index: market.index, statistics: Object.fromEntries(figures), shortSales };
}

/** What became of an OTC entry, and the number of the repo that it made. */
export function otcOutcome({ events }: Stage): Fields {
  const records = events.filter((event) => event.type === "securities-record");
  const entry = records.findLast((event) => isRecordOf(event, "otc-entry"));
  const repo = records.find((event) => isRecordOf(event, "repo"));
  return { status: entry?.record.status, ...(repo && { repo: repo.record.id }) };
}
