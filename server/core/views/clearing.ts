// The clearing house as it stands: today's settlement, members' arrears and demands, and the guarantee fund's cover.
import { arrearsPaisa } from "../clearing/default/recovery";
import { isRecent } from "../clearing/default/shortfalls";
import { waterfallOf } from "../clearing/default/waterfall";
import { allowsSuspension, lateChargeOf } from "../clearing/funds/demands";
import { EXCHANGE_HOLDER } from "../clearing/ledger";
import type { Exchange } from "../exchange";
import { paisaToTaka as taka, takaToPaisa } from "../formats/money";
import { byId, type Member } from "../members/member";
import { marketValuePaisa, most } from "../risk/valuation";
import { stressView } from "./stress";

export function settlementDayView({ date, settlementDay, settings, mode }: Exchange) {
  const { payInTime, payOutTime, bankFiles } = settings;
  return { date, ...settlementDay, payInTime, payOutTime, bankFiles, mock: mode === "mock" };
}

function standingOf(exchange: Exchange, member: Member) {
  const { id, name, category, clearer, clearing, suspensionReason, risk } = member;
  const { measure, shortfalls, defaults } = clearing;
  return {
    id,
    name,
    category,
    clearer: clearer === member ? null : clearer.name,
    settlementAccount: clearing.settlementAccount,
    owed: taka(most(clearing.owedPaisa, 0n)),
    /** Due to it, and in no instruction. */
    withheld: taka(most(-clearing.owedPaisa, 0n)),
    shortfall: taka(clearing.shortfallPaisa),
    surcharge: taka(risk.surchargePaisa),
    dues: taka(clearing.penaltiesPaisa + clearing.otherDuesPaisa),
    guaranteeDebt: taka(exchange.ledger.paisaOf("guarantee-debt", id)),
    protectionDebt: taka(exchange.ledger.paisaOf("protection-debt", id)),
    arrears: taka(arrearsPaisa(exchange, member)),
    morning: clearing.morning,
    shortfalls: shortfalls.filter(({ date }) => isRecent(exchange, date)).length,
    defaults: defaults.filter((date) => isRecent(exchange, date)).length,
    days: exchange.settings.defaultDays,
    measure: measure && { until: measure.until, deposit: taka(measure.depositPaisa), percent: measure.marginPercent },
    suspensionReason,
    suspendedUntil: clearing.suspendedUntil,
    defaultedOn: clearing.defaultedOn,
  };
}
export type ClearingStanding = ReturnType<typeof standingOf>;

export function clearingMembersView(exchange: Exchange) {
  return byId(exchange.members.values()).map((member) => standingOf(exchange, member));
}

/** With what the waterfall would do now, and the clients and brokers that could be moved. */
export function clearingMemberView(exchange: Exchange, input: { member: string }) {
  const member = exchange.members.get(input.member);
  if (!member) return null;
  const { takenPaisa, fundPaisa, leftPaisa, stoppedAt } = waterfallOf(exchange, member);
  const { own, clients, base } = takenPaisa;
  const held = (kind: string) => member.accounts.filter((account) => account.kind === kind);
  const lotsOf = ({ positions }: Member["accounts"][number]) =>
    [...positions].reduce((lots, { netLots }) => lots + Math.abs(netLots), 0);
  return {
    standing: standingOf(exchange, member),
    waterfall: {
      own: taka(own),
      clients: taka(clients),
      base: taka(base),
      fund: taka(fundPaisa),
      left: taka(leftPaisa),
    },
    stoppedAt,
    pledges: member.risk.collateral.map((item) => ({ ...item, value: taka(marketValuePaisa(item)) })),
    ownLots: held("proprietary").reduce((lots, account) => lots + lotsOf(account), 0),
    clients: (member.clearing.defaultedOn === null ? [] : byId(held("client")))
      .map((account) => ({ id: account.id, name: account.name, cash: taka(account.cashPaisa), lots: lotsOf(account) }))
      .filter(({ cash, lots }) => lots > 0 || takaToPaisa(cash) > 0n),
    brokers: byId(exchange.members.values())
      .filter((other) => other !== member && other.clearer === member)
      .map(({ id, name }) => ({ id, name })),
  };
}

/** Unpaid demands, soonest first: one member's, or everyone's. */
export function demandsView(exchange: Exchange, input: { member: string | null }) {
  const demands = [...exchange.demands.values()].filter(({ member }) => (input.member ?? member) === member);
  return demands
    .sort((a, b) => Number(a.dueOn > b.dueOn) - Number(a.dueOn < b.dueOn))
    .map((demand) => {
      const { id, member, kind, paisa, reason, dueOn } = demand;
      const [, latePaisa] = lateChargeOf(exchange, demand);
      return {
        id,
        member,
        memberName: exchange.members.get(member)?.name ?? member,
        kind,
        reason,
        dueOn,
        overdue: dueOn < exchange.date,
        amount: taka(paisa),
        late: taka(latePaisa),
        total: taka(paisa + latePaisa),
        allowsSuspension: allowsSuspension(exchange, demand),
      };
    });
}

export function ratesView({ date, tariffs, schemes, settings }: Exchange) {
  const { futuresBrokerageCapPercent, optionsBrokerageCapPercent } = settings;
  const byCommodity = [...schemes.values()].sort((a, b) => (a.commodity < b.commodity ? -1 : 1));
  return { date, tariffs, schemes: byCommodity, futuresBrokerageCapPercent, optionsBrokerageCapPercent };
}

/** What the two largest failures under one shock would leave for the fund, after their base deposits. */
function twoLargest(exchange: Exchange, commodity: string | null, percent: string) {
  const shocked = commodity === null ? [...exchange.commodities.keys()] : [commodity];
  const shocks = shocked.map((code) => ({ commodity: code, percent }));
  const failures = stressView(exchange, { shocks, volatilityScans: 1 })
    .members.map(({ id, name, shortfall }) => {
      return { name, paisa: takaToPaisa(shortfall) - exchange.ledger.paisaOf("base-deposit", id) };
    })
    .filter(({ paisa }) => paisa > 0n)
    .sort((a, b) => Number(b.paisa - a.paisa))
    .slice(0, 2);
  return { commodity, percent, failures, paisa: failures.reduce((sum, { paisa }) => sum + paisa, 0n) };
}

/** Reg. 90(2)(iv). Tries every commodity together, and each alone, both up and down, and gives the worst. */
export function coverView(exchange: Exchange, input: { percent: number }) {
  const commodities = [null, ...[...exchange.commodities.keys()].sort()];
  const { commodity, percent, failures, paisa } = commodities
    .flatMap((code) => [-input.percent, input.percent].map((move) => twoLargest(exchange, code, String(move))))
    .reduce((worst, shock) => (shock.paisa > worst.paisa ? shock : worst));
  const fundPaisa = exchange.ledger.paisaOf("guarantee-fund", EXCHANGE_HOLDER);
  return {
    commodity,
    percent,
    failures: failures.map((failure) => ({ name: failure.name, amount: taka(failure.paisa) })),
    needed: taka(paisa),
    fund: taka(fundPaisa),
    covered: fundPaisa >= paisa,
    gap: taka(most(paisa - fundPaisa, 0n)),
  };
}
