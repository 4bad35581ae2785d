// Random warehousing and delivery over a run of weekly expiries, and what must hold throughout.
import assert from "node:assert/strict";
import {
  cash,
  command,
  delivered,
  DEPOSITORS,
  warehousingCommands,
  WAREHOUSES,
} from "@/server/core/delivery/testing/delivery-market";
import { takaToPaisa } from "@/server/core/formats/money";
import { addDays, instantOf } from "@/server/core/formats/time";
import {
  cashMovement,
  contractSpec,
  FIRST_DATE,
  founding,
  order,
  session,
  setUpCommands,
} from "@/server/core/testing/test-market";

const MODES = ["compulsory", "sellers-choice", "both-choice", "compulsory"];
const [provider, reason] = ["W1", "Test"];

/** Two of a contract's lots make a delivery lot. */
function weekly(week) {
  const expiry = addDays(FIRST_DATE, 2 + 7 * week);
  const terms = {
    mode: MODES[week % 4],
    allocation: week % 3 !== 0 ? "at-expiry" : "staggered",
    tenderStartDate: addDays(expiry, -6) < FIRST_DATE ? FIRST_DATE : addDays(expiry, -6),
  };
  return { symbol: `G${week}`, contractSize: "50", band: null, ...delivered(terms, expiry) };
}

export const DELIVERY_SET_UP = [
  ...setUpCommands(weekly(0), "1500000"),
  ...[1, 2, 3, 4, 5, 30].map((week) => ({ type: "contract.list", spec: contractSpec(weekly(week)) })),
  ...warehousingCommands({ validityDays: 14, lifeDays: 25 }, "3.33"),
  command("move-deposit", { provider, movement: cash("financial", "9000000") }),
  command("set-farmers", { account: "amin", farmers: true, reason }),
];

export const deliveryFounding = (bankFiles) => founding({ bankFiles, pollQuorum: 1, deferralCap: "20000" });

export function drawDeliveryCommand(dice, { depot, contracts, accounts, instructions, date, now }) {
  const [near] = contracts;
  const { symbol } = near;
  if (near.session === "pre-trading") return session("regular");
  const account = dice.pick(Object.keys(DEPOSITORS));
  const memberOf = (id) => accounts.find((one) => one.id === id).member;
  const by = (name, terms, id = account) => command(name, { member: memberOf(id), account: id, ...terms });
  const some = (receipts) =>
    receipts
      .filter(() => dice.percent(60))
      .slice(0, 2)
      .map(({ id }) => id);
  const withGoods = (name, terms, id = account, wanted = ({ use }) => use === null || dice.percent(20)) => {
    const receipts = some(depot.receipt.filter((one) => one.owner === id && wanted(one)));
    return receipts.length > 0 ? by(name, { ...terms, receipts }, id) : null;
  };
  const [centre, price] = [dice.pick(["Dhaka", "Dhaka", "Khulna"]), String(dice.between(950, 1050))];
  const [consignment, receipt] = [depot.consignment, depot.receipt].map((all) => dice.pick(all));
  const party = { name: account, address: "Dhaka", taxNumber: "1", authority: null };
  const trade = () => {
    const side = dice.percent(account === "amin" ? 80 : 25) ? "sell" : "buy";
    return order(account, side, dice.between(1, 6), String(Number(price) + (side === "buy" ? 30 : -30)), { symbol });
  };
  const draws = {
    trade,
    store: () => {
      const waiting = depot.receipt.filter(({ status, use }) => status === "weighed" || use?.kind === "revalidation");
      const readings = [{ name: "Purity", value: String(dice.between(89, 99)) }];
      if (waiting.length > 0)
        return command("assay", { assayer: "A1", receipts: waiting.map(({ id }) => id), report: "R", readings });
      if (!consignment)
        return by("request-deposit", { depositor: DEPOSITORS[account], commodity: "GOLD", centre, lots: 3, date });
      const { id, status, lots } = consignment;
      if (status === "requested")
        return command("allot", { id, warehouse: WAREHOUSES[consignment.centre], date, time: "10:00:00" });
      return command("weigh", {
        provider,
        id,
        lots: Array.from({ length: lots }, () => ({ quantity: String(dice.between(98, 102)), stack: "1" })),
      });
    },
    tender: () => withGoods("tender", { symbol }),
    ask: () => by("ask", { symbol, centre, lots: dice.between(1, 2) }),
    early: () => withGoods("pay-in-early", { symbol }),
    payIn: () => {
      const owed = dice.pick(
        depot.delivery.filter(({ status, receipts, lots }) => status === "allocated" && receipts.length < lots),
      );
      const fits = ({ use, warehouse, status }) =>
        status === "held" && use === null && warehouse === WAREHOUSES[owed.centre];
      const goods = owed && dice.pick(depot.receipt.filter((one) => one.owner === owed.seller && fits(one)));
      return goods && by("pay-in", { id: owed.id, receipts: [goods.id] }, owed.seller);
    },
    owner: () =>
      dice.pick([
        () => withGoods("transfer", { to: "amin", toName: "amin" }),
        () => withGoods("request-withdrawal", { collector: "Driver", identity: "1" }),
        () => withGoods("request-revalidation", {}),
        () => withGoods("release-early", {}, account, ({ use }) => use?.kind === "early-pay-in"),
        () => cashMovement(memberOf(account), account, dice.pick(["deposit", "withdrawal"]), "500000"),
      ])(),
    gate: () => {
      const leaving =
        depot.receipt.find(({ use, status }) => use?.kind === "withdrawal" || status === "rejected") ?? receipt;
      return leaving && command("release", { provider, receipts: [leaving.id], identity: "1", vehicle: "Truck" });
    },
    loss: () =>
      receipt &&
      command("compensate", { provider, account: receipt.owner, amount: "1000", receipts: [receipt.id], reason }),
    count: () => {
      const stored = depot.receipt.filter(({ warehouse }) => warehouse === "W1-1");
      const found = stored.map(({ id, quantity }) => ({ receipt: id, quantity: dice.percent(10) ? "0" : quantity }));
      return command("count", { provider, warehouse: "W1-1", countedBy: "Auditor", found });
    },
    papers: () => {
      const fined = depot.default.find(({ status }) => status === "review");
      if (fined) return command("fine-buyer", { id: fined.id, amount: "500", reason });
      const delivery = depot.delivery.find(({ invoice }) => invoice?.number === null);
      const step = delivery?.invoice.seller ? "issue-invoice" : "name-seller";
      return delivery && by(step, { id: delivery.id, party, taxed: dice.percent(50), number: "1" }, delivery.seller);
    },
    bank: () => {
      const open = instructions.find(({ kind }) => kind === "delivery-pay-in") ?? dice.pick(instructions);
      if (!open) return null;
      const share = open.kind.startsWith("delivery") ? dice.pick([0, 0.5, 1, 1]) : 1;
      const paid = (Math.floor(Number(open.paisa) * share) / 100).toFixed(2);
      return { type: "clearing.take-replies", replies: [{ instruction: open.id, paid, reference: "" }] };
    },
    time: () => ({ type: "clock.advance", to: Math.min(now + 7_200_000, instantOf(date, "19:00:00")) }),
    spot: () => ({
      type: "price.publish-spot",
      commodity: "GOLD",
      date,
      basis: { method: "poll", round: 1, quotes: [{ panellist: "1", price }] },
    }),
    close: () => ({ type: "day.close", date }),
  };
  const weights = {
    trade: 22,
    store: 20,
    tender: 12,
    ask: 10,
    early: 4,
    payIn: 8,
    owner: 6,
    gate: 2,
    loss: 1,
    count: 1,
    papers: 7,
    bank: 6,
    time: 2,
    spot: 6,
    close: 5,
  };
  return draws[dice.weighted(weights)]() ?? trade();
}

export function* depotFeatures({ kind, action, record }) {
  yield `${kind} ${action}`;
  if (action === "settled")
    yield `settled ${record.settledLots === record.lots ? "whole" : record.settledLots > 0 ? "part" : "none"}`;
  if (action === "settled") yield `settled ${record.mode}`;
  if (action === "charged") yield `fined ${record.side} ${record.cause}`;
  if (record.deferrals?.length > 0) yield "deferred";
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const paisaOf = (amounts) => amounts.reduce((total, amount) => total + takaToPaisa(amount), 0n);

function checkUses({ receipt: receipts, intention: intentions, delivery }) {
  const open = delivery.filter(({ status }) => status === "allocated");
  for (const { id, use, owner } of receipts) {
    const [tenders, deliveries] = [intentions, open].map((all) => all.filter((one) => one.receipts.includes(id)));
    const expected = use?.kind === "delivery" ? [[use.delivery, owner]] : [];
    assert.deepEqual(
      deliveries.map((one) => [one.id, one.seller]),
      expected,
      `receipt ${id}'s deliveries`,
    );
    const allowed = { tender: [1], "early-pay-in": [0, 1] }[use?.kind] ?? [0];
    assert(allowed.includes(tenders.length), `receipt ${id} is in ${tenders.length} tenders`);
  }
  for (const id of [...open, ...intentions].flatMap((one) => one.receipts)) {
    assert(
      receipts.some((receipt) => receipt.id === id),
      `receipt ${id} is counted on, and has gone`,
    );
  }
}

function checkMargins({ accounts, depot }) {
  for (const { id, positions, deliveryMarginPaisa } of accounts) {
    const open = depot.delivery.filter(({ status }) => status === "allocated");
    const onDeliveries = open.map(({ seller, buyer, lots, receipts, paid, lotValue, lotMargin }) => {
      const owedLots =
        (seller === id ? lots - receipts.length : 0) + (buyer === id ? lots - Math.floor(paid / lotValue) : 0);
      return owedLots * Number(takaToPaisa(lotMargin));
    });
    const onDefaults = paisaOf(depot.default.filter(({ account }) => account === id).map(({ margin }) => margin));
    assert.equal(deliveryMarginPaisa, sum(onDeliveries) + Number(onDefaults), `${id}'s delivery margin`);
    const early = depot.receipt.filter(({ owner, use }) => owner === id && use?.kind === "early-pay-in");
    assert.equal(sum(positions.map(({ paidInLots }) => paidInLots)), 2 * early.length, `${id}'s paid-in lots`);
  }
}

export function checkDeliveries(snapshot) {
  const { depot, balances } = snapshot;
  checkUses(depot);
  checkMargins(snapshot);
  const open = depot.delivery.filter(({ status }) => status === "allocated");
  assert.equal(balances["delivery-money exchange"] ?? 0n, paisaOf(open.map(({ paid }) => paid)), "money in transit");
  const deferred = [
    ...open.map((one) => one.deferred),
    ...depot.party.flatMap((one) => one.deferrals.map(({ amount }) => amount)),
  ];
  assert.equal(balances["deferred-settlement exchange"] ?? 0n, -paisaOf(deferred), "deferred money");
}

/** `events` are all the depot's events so far. */
export function checkHistory(events, { depot }) {
  const recordsOf = (kind, ...actions) =>
    events.filter((one) => one.kind === kind && actions.includes(one.action)).map(({ record }) => record);
  const lotsOf = (receipts) => receipts.map(({ id, quantity }) => `${id} ${quantity}`).sort();
  const accountedFor = [...depot.receipt, ...recordsOf("receipt", "left", "lost")];
  assert.deepEqual(lotsOf(accountedFor), lotsOf(recordsOf("receipt", "weighed")), "goods are neither made nor lost");
  const settled = recordsOf("delivery", "settled");
  assert.equal(new Set(settled.map(({ id }) => id)).size, settled.length, "a delivery settles once");
  assert.deepEqual(
    recordsOf("receipt", "delivered").map(({ id, owner }) => [id, owner]),
    settled.flatMap(({ receipts, buyer }) => receipts.map((id) => [id, buyer])),
    "title passes once for each lot that is settled",
  );
  for (const { id, terms, pairs } of recordsOf("draw", "allocated")) {
    const marked = recordsOf("delivery", "allocated").filter(({ draw }) => draw === id);
    const lots = (items) => sum(items.map((item) => item.lots));
    const offered = [...terms.tenders, ...terms.untendered];
    assert.equal(lots(marked), terms.compels ? Math.min(lots(offered), lots(terms.longs)) : lots(pairs));
    for (const [side, claims] of [
      ["seller", offered],
      ["buyer", terms.longs],
    ]) {
      for (const { [side]: account } of marked) {
        assert(
          lots(marked.filter((one) => one[side] === account)) <= lots(claims.filter((one) => one.account === account)),
        );
      }
    }
  }
}
