// Who would fail if prices jumped. It visits every position, so it is for a person to ask, not for every order.
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { paisaToTaka } from "../formats/money";
import { byId, type Account, type Member } from "../members/member";
import { modelInputs, modelTicks } from "../options/model";
import { holdingsOf, liquidAssets, most } from "../risk/valuation";

const MOST_ACCOUNTS = 100;

export interface StressInput {
  /** A move in each commodity's prices, as a percentage of their size. One that is left out stands still. */
  shocks: { commodity: string; percent: string }[];
  /** Options' volatility moves by this many of its scans. */
  volatilityScans: number;
}

/** What one long lot brings in after the shock: a future, its gain from the last price; an option, its whole value. */
function lotPaisa(exchange: Exchange, contract: Contract, percent: string, volatilityScans: number): bigint {
  const { day } = contract.underlying ?? contract;
  const movedTicks = new Exact(Math.abs(day.markTicks)).times(percent).dividedBy(100);
  if (!contract.underlying) return BigInt(movedTicks.times(day.tickValuePaisa).toFixed(0));
  const inputs = modelInputs(exchange, contract, day.markTicks);
  const ticks = modelTicks(contract, inputs, volatilityScans, movedTicks.times(day.scale.tick).toNumber());
  return BigInt(Math.round(ticks * contract.day.tickValuePaisa));
}

/**
 * What each account would receive if it were closed out after the shock. Options are never marked to market in cash,
 * so a writer owes all that they are then worth, and a holder nothing but today's premium.
 */
function stressedResults(exchange: Exchange, { shocks, volatilityScans }: StressInput): Map<Account, bigint> {
  const results = new Map<Account, bigint>();
  for (const contract of exchange.liveContracts()) {
    const percent = shocks.find((shock) => shock.commodity === contract.commodity.code)?.percent ?? "0";
    const paisa = lotPaisa(exchange, contract, percent, volatilityScans);
    for (const position of contract.positions) {
      const { account, netLots, premiumPaisa } = position;
      const todayPaisa = BigInt(contract.underlying ? -premiumPaisa : position.resultPaisa(contract.day.markTicks));
      results.set(account, (results.get(account) ?? 0n) + todayPaisa + BigInt(netLots) * paisa);
    }
  }
  return results;
}

const largestFirst = (a: { shortfallPaisa: bigint }, b: { shortfallPaisa: bigint }) =>
  Number(b.shortfallPaisa - a.shortfallPaisa);

/**
 * A member fails if its accounts' losses pass its collateral. One client's gain is that client's,
 * so it does not meet another's loss.
 */
export function stressView(exchange: Exchange, input: StressInput) {
  const results = stressedResults(exchange, input);
  const totals = new Map<Member, { lossPaisa: bigint; netPaisa: bigint }>();
  for (const [{ member }, paisa] of results) {
    const { lossPaisa, netPaisa } = totals.get(member.clearer) ?? { lossPaisa: 0n, netPaisa: 0n };
    totals.set(member.clearer, { lossPaisa: lossPaisa + most(-paisa, 0n), netPaisa: netPaisa + paisa });
  }
  const members = byId(exchange.members.values())
    .filter((member) => member.clearer === member)
    .map((member) => {
      const { lossPaisa, netPaisa } = totals.get(member) ?? { lossPaisa: 0n, netPaisa: 0n };
      const { cashPaisa, otherPaisa } = liquidAssets(exchange.settings, holdingsOf(exchange, member), [
        "own",
        "clients",
      ]);
      return {
        member,
        lossPaisa,
        netPaisa,
        collateralPaisa: cashPaisa + otherPaisa,
        shortfallPaisa: lossPaisa - cashPaisa - otherPaisa,
      };
    });
  const accounts = byId(results.keys())
    .map((account) => ({ account, shortfallPaisa: -(results.get(account) ?? 0n) - BigInt(account.cashPaisa) }))
    .filter(({ shortfallPaisa }) => shortfallPaisa > 0n);
  return {
    members: members.sort(largestFirst).map(({ member, lossPaisa, netPaisa, collateralPaisa, shortfallPaisa }) => ({
      id: member.id,
      name: member.name,
      loss: paisaToTaka(lossPaisa),
      net: paisaToTaka(netPaisa),
      marginUsed: paisaToTaka(member.risk.cleared.usedPaisa),
      collateral: paisaToTaka(collateralPaisa),
      fails: shortfallPaisa > 0n,
      shortfall: paisaToTaka(most(shortfallPaisa, 0n)),
    })),
    shortfall: paisaToTaka(members.reduce((sum, { shortfallPaisa }) => sum + most(shortfallPaisa, 0n), 0n)),
    failingAccountCount: accounts.length,
    /** The accounts whose losses pass their money by most. */
    failingAccounts: accounts
      .sort(largestFirst)
      .slice(0, MOST_ACCOUNTS)
      .map(({ account, shortfallPaisa }) => ({
        id: account.id,
        name: account.name,
        memberName: account.member.name,
        loss: paisaToTaka(shortfallPaisa + BigInt(account.cashPaisa)),
        cash: paisaToTaka(account.cashPaisa),
        shortfall: paisaToTaka(shortfallPaisa),
      })),
  };
}
