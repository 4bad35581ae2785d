// What Meghna and its client have in the securities market, and what strangers try with it.
import { addDays } from "@/server/core/formats/time";
import { key } from "@/server/office/testing/demo-exchange";

const [member, account, other, seller] = ["101", "001-101-C1", "001-101-C4", "001-102-C2"];
const investor = {
  depositoryId: null,
  foreign: false,
  government: false,
  borrows: true,
  qualified: ["repo", "perpetual"],
};
const parcel = { symbol: "SHANKO-B", lots: 10 };

export async function victimsSecurities({ command, database, engine }, today) {
  const send = (name, input) => command({ type: `securities.${name}`, member, ...input });
  const latest = async (kind) =>
    Number((await database.securitiesRecord.findFirstOrThrow({ where: { kind }, orderBy: { number: "desc" } })).id);
  const lastTrade = async () => Number((await database.bargain.aggregate({ _max: { tradeId: true } }))._max.tradeId);
  const place = (account, side, symbol, lots, price) => {
    const ticket = { account, side, symbol, lots, price, type: "limit", tif: "day" };
    return command({ type: "order.place", member: account.split("-")[1], ticket });
  };
  async function agree(other, deal) {
    await send("enter-otc", { account, other, reference: deal.kind, deal });
    await send("enter-otc", {
      member: other.split("-")[1],
      account: other,
      other: account,
      reference: deal.kind,
      deal,
    });
  }
  async function oddLot() {
    const { price } = await engine.read("security", { symbol: "DHEUSHIP" });
    await place(account, "buy", "DHEUSHIP.ODD", 7, price);
    await place(seller, "sell", "DHEUSHIP.ODD", 7, price);
    return lastTrade();
  }

  for (const id of [account, other]) await send("set-investor", { account: id, investor });
  await agree(other, { kind: "agreement", signedOn: today });
  const [, tomorrow, later] = (await engine.read("securitiesBoard", { board: "crossing" })).settlementDates;
  const loan = { purchasePrice: "40000", ratePercent: "9", repurchaseOn: tomorrow, repurchasePrice: "40010" };
  const repo = { kind: "repo", lender: account, settleOn: today, ...loan, collateral: [parcel] };
  await agree(other, repo);
  const repoId = await latest("repo");
  const trade = { symbol: "NODI-PERP", price: "96", lots: 1 };
  const figures = await engine.read("dealFigures", { ...trade, symbol: "NODI-PERP.OTC" });
  const perpetual = {
    kind: "perpetual",
    buyer: account,
    ...trade,
    settlementValue: figures.value,
    yield: figures.yield,
  };
  await agree(seller, perpetual);
  const perpetualId = await lastTrade();
  await send("enter-otc", { account, other, reference: "waiting", deal: repo });
  const lending = { symbol: "NODIBANK", lots: 100, returnBy: addDays(today, 7), reference: "SBL-1" };
  await send("lend", { account: other, borrower: account, ...lending });
  const [tradeId, askedId] = [await oddLot(), await oddLot()];
  await send("ask-cancellation", { member: "102", tradeId: askedId, reason: "A slip" });
  const block = (await engine.read("securitiesMarket", undefined)).calls.find(({ board }) => board === "block");
  await place(account, "buy", "ALOPOWER.AON", block.lots, block.price);
  const effect = { effectiveOn: today, returned: parcel, given: parcel, document: "A letter" };
  const deals = [
    { kind: "agreement", signedOn: today },
    repo,
    { kind: "substitution", repo: repoId, ...effect },
    { kind: "roll-over", repo: repoId, ...loan, repurchaseOn: later, additional: [] },
    perpetual,
  ];
  const ids = {
    entryId: await latest("otc-entry"),
    loanId: await latest("loan"),
    instrument: await latest("instrument"),
  };
  return { ...ids, repoId, perpetualId, tradeId, askedId, blockId: block.id, deals, lending };
}

export function securitiesTrespasses({ securities: held }, { unknown, refused, own, empty }) {
  const keyed = (code, input, more) => refused(code, { ...input, key: key() }, more);
  const lists = [own({ pageSize: 500 }), empty({ search: account })];
  const block = { symbol: "NODIBANK", side: "buy", lots: 2_000_000, price: "40", consortium: null, shortlist: null };
  const money = { account, currency: "USD", direction: "deposit", amount: "10", reference: "Wire 1" };
  return {
    "securitiesDealing.boards": own(undefined, { published: /"brokers":\[.*?\]/ }),
    "securitiesDealing.board": own({ board: "odd-lot" }),
    "securitiesDealing.cancellations": lists,
    "securitiesDealing.notifyBlock": keyed("unknown-account", { account, ...block }),
    "securitiesDealing.askExtension": keyed("no-longer-open", { id: held.blockId }),
    "securitiesDealing.askCancellation": keyed("not-cancellable", { tradeId: held.tradeId, reason: "A slip" }),
    "securitiesDealing.answerCancellation": keyed("no-longer-open", { tradeId: held.askedId, agree: true }),
    "holdings.list": [...lists, empty({ account })],
    "holdings.investors": lists,
    "holdings.account": unknown({ account }),
    "holdings.movements": [...lists, empty({ account })],
    "holdings.trades": [...lists, empty({ account, board: "otc" })],
    "holdings.standing": own(),
    "holdings.loans": lists,
    "holdings.refunds": own({}),
    "holdings.demands": own({}),
    "holdings.requestMoney": keyed("not-found", money),
    "holdings.setInvestor": keyed("unknown-account", { account, investor }),
    "holdings.lend": keyed("unknown-account", { account, borrower: other, ...held.lending }),
    "holdings.returnLoan": keyed("no-longer-open", { id: held.loanId, lots: 100 }),
    "holdings.askRefund": keyed("no-longer-open", { refund: { instrument: held.instrument } }),
    "otc.entries": lists,
    "otc.agreements": lists,
    "otc.repos": lists,
    "otc.figures": own({ symbol: "NODI-PERP", price: "96", lots: 1 }),
    "otc.enter": held.deals.map((deal) => keyed("unknown-account", { account, other, reference: deal.kind, deal })),
    "otc.withdraw": keyed("no-longer-open", { id: held.entryId }),
    "otc.declareDefault": keyed("repo-not-open", { id: held.repoId }, { ownerMeets: "repo-not-due" }),
    "sheets.repoConfirmation": unknown({ id: held.repoId }),
    "sheets.perpetualConfirmation": unknown({ id: held.perpetualId }),
  };
}
