// Clearing members' exposure and modes. Their collateral is all cash.
import { dayResultPaisa, marginPaisa, netLots, realisedPaisa } from "./money";
import { endAll, memberNamed, sum } from "./state";

export function clearerOf(state, account) {
  const member = memberNamed(state, account.member);
  return memberNamed(state, member.clearedBy) ?? member;
}

const accountsOf = (state, clearer) => state.accounts.filter((account) => clearerOf(state, account) === clearer);

export const exposurePaisa = (deposit) => Math.floor((deposit * 4) / 5);

/** With no orders, margin used. With the live ones, that and their margin. */
export function usedPaisa(state, clearer, orders) {
  const realised = (account) => sum(state.contracts.map((contract) => realisedPaisa(state, account, contract)));
  return sum(
    accountsOf(state, clearer).map((account) => marginPaisa(state, account, orders) - Math.min(realised(account), 0)),
  );
}

export function lossPaisa(state, clearer) {
  return Math.max(-sum(accountsOf(state, clearer).map((account) => dayResultPaisa(state, account))), 0);
}

function modeOf(state, clearer) {
  const [used, loss, limit] = [
    usedPaisa(state, clearer, []),
    lossPaisa(state, clearer),
    exposurePaisa(clearer.deposit),
  ];
  const reaches = (paisa, percent, of) => paisa > 0 && paisa * 100 >= percent * of;
  if (reaches(used, 100, limit) || reaches(loss, 100, clearer.deposit)) return "square-off";
  return reaches(Math.max(used, loss), clearer.mode === "normal" ? 90 : 85, limit) ? "risk-reduction" : "normal";
}

export function review(state) {
  for (const clearer of state.members.filter((member) => member.clearedBy === null)) {
    clearer.mode = modeOf(state, clearer);
    if (clearer.mode !== "normal")
      endAll(state, "risk-reduction", (order) => clearerOf(state, order.account) === clearer);
  }
}

export function modeTakes(state, { account, contract, side, tif, lots, trigger }) {
  const { mode } = clearerOf(state, account);
  const against = netLots(state, account, contract) * (side === "buy" ? -1 : 1);
  return mode === "normal" || (tif === "ioc" && trigger === null && (mode === "risk-reduction" || lots <= against));
}

export function moveCollateral(state, { member, movement: { action, amount } }) {
  const clearer = memberNamed(state, member);
  const deposit = clearer.deposit + Math.round(amount * 100) * (action === "deposit-cash" ? 1 : -1);
  if (deposit < 0) return ["not-free"];
  const needed = usedPaisa(state, clearer, state.orders) + lossPaisa(state, clearer);
  if (deposit < clearer.deposit && needed > exposurePaisa(deposit)) return ["collateral-in-use"];
  clearer.deposit = deposit;
}
