// What each desk might do next, given the state of the exchange. Some of it is refused, as it would be.
import { addDays } from "@/server/core/formats/time";
import { declaration, intoFund, tariff } from "@/server/core/testing/clearing-market";
import { reason } from "@/server/core/testing/risk-market";
import { ordersOf } from "@/server/core/testing/snapshot";
import { cashMovement, lodging } from "@/server/core/testing/test-market";
import { drawDeliveryCommand } from "../random-deliveries";
import { drawTaking, drawTrading, RISK_DRAWS } from "../risk/draws";
import { drawSecuritiesCommand } from "../securities/draws";
import { RATES } from "./market";

const reference = "Bank";
const takaOf = (paisa) => (Number(paisa) / 100).toFixed(2);
const upTo = (dice, most) => `${dice.between(1, most)}.07`;
const clientsOf = ({ accounts }) => accounts.filter(({ kind }) => kind === "client");

/** Among so many contracts, orders would otherwise seldom wait behind one another. */
function drawJoining(dice, state) {
  const fronts = state.contracts.flatMap(({ spec, bids, asks }) =>
    [bids[0], asks[0]].filter(Boolean).map((order) => ({ ...order, tick: spec.tick })),
  );
  if (fronts.length === 0) return drawTrading(dice, state);
  const { symbol, side, priceTicks, tick } = fronts[dice.percent(70) ? 0 : dice.below(fronts.length)];
  const { id: account, member } = dice.pick(state.accounts);
  const terms = { type: "limit", tif: "day", lots: dice.between(1, 3), price: (priceTicks * tick).toFixed(2) };
  return { type: "order.place", member, ticket: { account, symbol, side, ...terms } };
}

/** The day's own course moves the sessions. */
export function dealer(dice, state) {
  const contracts = state.contracts.filter(({ spec }) => ["GOLD", "RICE", "OIL"].includes(spec.commodity));
  const command = dice.pick([drawJoining, drawTaking, drawTaking, drawTrading, drawTrading, drawTrading])(dice, {
    ...state,
    contracts,
  });
  return ["session.advance", "day.close"].includes(command.type) ? null : command;
}

export function securities(dice, state) {
  const command = drawSecuritiesCommand(dice, state);
  return ["session.advance", "day.close", "clock.advance"].includes(command.type) ? null : command;
}

export function optionHolder(dice, { contracts, accounts, date }) {
  const expiring = contracts.filter(({ spec }) => spec.option && spec.expiryDate === date).map(({ symbol }) => symbol);
  const held = dice.pick(
    accounts.flatMap(({ id, member, positions }) =>
      positions
        .filter(({ symbol, netLots }) => netLots > 0 && expiring.includes(symbol))
        .map(({ symbol, netLots }) => ({ member, account: id, symbol, lots: dice.between(0, netLots) })),
    ),
  );
  if (!held) return null;
  const { member, ...terms } = held;
  return { type: "option.instruct", member, instruction: { ...terms, kind: dice.pick(["exercise", "abandon"]) } };
}

/** A member that is `ailing` is left to fail. */
export function riskDesk(dice, state, ailing) {
  const members = state.members.filter(({ id }) => id !== ailing);
  const troubled = (some) => some.filter(({ risk }) => risk.state.mode !== "normal").length;
  const name = dice.weighted({
    ...{ collateral: 10, terms: 1, subLimit: 2, restrict: 1, gap: 2, refresh: 2, revalue: 1, call: 1 },
    ...{ club: 1, hedge: 1, relax: 1, settings: 1 },
    closeOut: state.members.some(({ risk }) => risk.state.mode === "square-off") ? 25 : 0,
    rescue: troubled(members) * 40,
    bid: state.auctions.length * 100,
    wait: state.auctions.length * 50,
  });
  return RISK_DRAWS[name](dice, name === "rescue" ? { ...state, members } : state);
}

export function warehouses(dice, state) {
  const contracts = state.contracts.filter(({ spec }) => spec.delivery);
  const command = drawDeliveryCommand(dice, { ...state, contracts });
  return /^(delivery|order|account)\./.test(command.type) ? command : null;
}

/** It answers all that it has been sent. An ailing member's account has nothing in it. */
export function bank(dice, { instructions }, ailing) {
  const replies = instructions
    .filter(({ status }) => status === "sent" || status === "short")
    .map(({ id, member, kind, paisa }) => {
      const usual = dice.percent(kind === "delivery-pay-in" ? 65 : 92) ? 100 : dice.pick([0, 60]);
      const percent = member === ailing && !kind.endsWith("pay-out") ? 0 : usual;
      return { instruction: id, paid: takaOf((paisa * BigInt(percent)) / 100n), reference: "" };
    });
  return replies.length > 0 ? { type: "clearing.take-replies", replies } : null;
}

export function clearingHouse(dice, { members, demands, date }) {
  const [{ id: member }, demand] = [dice.pick(members), dice.pick(demands)];
  const fund = dice.pick(["guarantee-fund", "protection-fund"]);
  const levy = dice.pick(["penalty", "settlement-penalty", "platform-fee"]);
  const draws = {
    levy: () => ({ type: "clearing.levy", member, levy, amount: upTo(dice, 9000), refund: dice.percent(20), reason }),
    call: () => ({ type: "clearing.call-for-fund", fund, member: dice.pick([null, member]), amount: "2500", reason }),
    pay: () =>
      demand && {
        type: "clearing.pay-demand",
        member: demand.member,
        demandId: demand.id,
        reference: dice.pick([null, reference]),
      },
    fund: () => intoFund(fund, upTo(dice, 9000), dice.pick(["fund-income", "fund-expense"])),
    tariff: () => tariff(addDays(date, dice.below(3)), { ...RATES, vatPercent: dice.pick(["15", "7.5"]) }),
    release: () => ({ type: "clearing.release-pay-outs", date }),
    agreement: () => ({ type: "membership.move-agreement", member: "T", clearedBy: dice.pick(["A", "B", "P"]) }),
  };
  return draws[dice.weighted({ levy: 4, call: 1, pay: 6, fund: 2, tariff: 1, release: 1, agreement: 1 })]();
}

/** The next steps against a member that has not paid, and its way back once it is no longer ailing. */
export function defaultCommittee(dice, state, ailing) {
  const failed = dice.pick(
    state.members.filter(({ clearing }) => clearing.shortfallPaisa > 0n || clearing.defaultedOn),
  );
  if (!failed) return null;
  const { id: member, clearing, risk } = failed;
  const debts = ["guarantee-debt", "protection-debt"].map((book) => state.balances[`${book} ${member}`] ?? 0n);
  const arrears = clearing.shortfallPaisa + debts[0] + debts[1];
  const recovery = (paisa) => ({ type: "clearing.recover", member, amount: takaOf(paisa), reference });
  if (member !== ailing && clearing.defaultedOn) {
    return arrears > 0n ? recovery(arrears) : { type: "clearing.discharge-defaulter", member, reason };
  }
  if (member === ailing && !clearing.defaultedOn && dice.percent(60)) return declaration(member);
  if (clearing.shortfallPaisa > 0n && dice.percent(70)) {
    const [pledge] = risk.collateral;
    return pledge && dice.percent(60)
      ? { type: "clearing.realise-collateral", member, collateralId: pledge.id, amount: upTo(dice, 20_000), reference }
      : { type: "clearing.apply-waterfall", member, reason };
  }
  const client = dice.pick(clientsOf(state).filter((account) => account.member === member));
  if (!clearing.defaultedOn || !client) return null;
  const to = member === "B" ? "A" : "B";
  const brokers = state.members.filter(({ id, clearer }) => clearer === member && id !== member).map(({ id }) => id);
  return dice.pick([
    { type: "clearing.move-clients", member, to, accounts: [client.id], brokers, cashPercent: 70, reason },
    {
      type: "clearing.compensate",
      account: client.id,
      amount: upTo(dice, 5000),
      paid: takaOf(client.compensatedPaisa),
      reference,
    },
    arrears > 2n && recovery(arrears / 3n),
  ]);
}

export function backOffice(dice, state) {
  const client = dice.pick(clientsOf(state));
  const { id: account, member } = client;
  const [report, waiting] = [dice.pick(state.marginReports), state.custodyTrades.filter(() => dice.percent(70))];
  const inDebit = clientsOf(state).find(({ cashPaisa }) => cashPaisa < 0);
  const fined = clientsOf(state).find(({ penaltiesBornePaisa }) => penaltiesBornePaisa > 0);
  /** Sometimes a paisa more than it may. */
  const asking = (paisa) => takaOf(dice.pick([0, paisa >> 1, paisa, paisa, paisa + 1]));
  const draws = {
    transfer() {
      const line = {
        ...{ account, brokerage: asking(client.brokerageDuePaisa), tax: asking(client.taxDuePaisa) },
        ...{ penalties: takaOf(client.penaltiesDuePaisa), debit: takaOf(client.debitMetPaisa) },
      };
      return { type: "clearing.transfer-to-broker", member, lines: [line], reference };
    },
    cash: () => cashMovement(member, account, dice.pick(["deposit", "deposit", "withdrawal"]), upTo(dice, 200_000)),
    debit: () =>
      inDebit &&
      (dice.percent(50)
        ? {
            type: "clearing.meet-debit",
            member: inDebit.member,
            account: inDebit.id,
            amount: upTo(dice, 900),
            reference,
          }
        : cashMovement(inDebit.member, inDebit.id, "deposit", takaOf(50_000_000 - inDebit.cashPaisa))),
    report: () => report && { type: "clearing.report-margins", member: report.member, date: report.date },
    penalty: () =>
      fined && {
        type: "clearing.pass-on-penalty",
        member: fined.member,
        account: fined.id,
        amount: takaOf(fined.penaltiesBornePaisa),
      },
    custody() {
      const [ids, decision] = [waiting.map(({ id }) => id), dice.pick(["confirmed", "confirmed", "rejected"])];
      return ids.length > 0 && { type: "clearing.decide-trades", member: "P", ids, decision, note: "" };
    },
    freeze() {
      const { id, member, status } = clientsOf(state).find((one) => one.status === "frozen") ?? client;
      return {
        type: "membership.set-account-status",
        member,
        account: id,
        status: status === "frozen" ? "active" : "frozen",
        reason,
      };
    },
    cancel() {
      const order = dice.pick(state.contracts.flatMap(ordersOf));
      return order && { type: "membership.cancel-orders", member: order.member, orderIds: [order.id], reason };
    },
  };
  return draws[
    dice.weighted({ transfer: 6, cash: 3, debit: 6, report: 8, penalty: 2, custody: 8, freeze: 1, cancel: 1 })
  ]();
}

export function complianceDesk(dice, { members, fines }) {
  const standing = dice.pick(fines);
  if (standing && dice.percent(35)) {
    const { member, id: fineId } = standing.fine;
    const terms = dice.pick([
      { relief: "reversal" },
      { relief: "waiver" },
      { relief: "waiver", amount: upTo(dice, 6000) },
    ]);
    return { type: "compliance.relieve", member, fineId, ...terms, reason };
  }
  const breach = dice.pick([
    { violation: "other-books" },
    { violation: "kyc", count: dice.between(1, 3) },
    { violation: "funds-not-segregated", base: upTo(dice, 5_000_000) },
  ]);
  return { type: "compliance.impose", member: dice.pick(members).id, breaches: [{ ...breach, grounds: reason }] };
}

/** Undoes most of what would otherwise, over the weeks, leave no one able to trade. */
export function overnight(dice, { members, accounts, dealers }, ailing) {
  const lifting = (member, limit) => ({ type: "risk.set-sub-limit", member, limit });
  return [
    ...members
      .filter(({ id, risk }) => id !== ailing && risk.thresholds.baseShortPaisa > 0n)
      .map(({ id, risk }) => lodging(id, takaOf(risk.thresholds.baseShortPaisa), "base")),
    ...accounts
      .filter(({ status }) => status === "frozen")
      .map(({ id: account, member }) => ({
        type: "membership.set-account-status",
        member,
        account,
        status: "active",
        reason,
      })),
    ...accounts
      .filter(({ limitPaisa }) => limitPaisa !== null)
      .map(({ id: account, member }) => lifting(member, { of: "account", account, margin: null })),
    ...dealers.map(({ userId, member }) => lifting(member, { of: "dealer", userId, orderValue: null, dayValue: null })),
  ].filter(() => dice.percent(75));
}
