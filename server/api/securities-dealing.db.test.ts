import { expect, test } from "vitest";
import { layoutOf, standingBoards, ticketFormSchema, ticketOf } from "@/components/securities/dealing/ticket-form";
import { PRESETS, sideBoardSchema } from "@/server/core/securities/rules.schema";
import { SYSTEM_ACTOR } from "@/server/engine/client";
import { demoExchange, key, refusalOf } from "@/server/office/testing/demo-exchange";

const keyed = (input) => ({ ...input, key: key() });
const [SHAPLA, KADAM, FOREIGNER, SURMA] = ["001-101-C1", "001-101-C2", "001-101-C3", "001-201-C1"];

async function send(engine, name, input) {
  const command = { type: `securities.${name}`, ...input };
  expect(await engine.submit({ command, actor: SYSTEM_ACTOR, key: key() })).toMatchObject({ ok: true });
}

test("each side sees its own part of a trade, a block and a loan, and never the other's client", async () => {
  const { meghna, surma, backOffice, secondOfficer, engine, as, date } = await demoExchange();
  const { price } = await engine.read("security", { symbol: "DHEUSHIP" });
  const parcel = { symbol: "DHEUSHIP.ODD", lots: 7, price };
  await surma.orders.place(keyed({ ...parcel, account: SURMA, side: "sell" }));
  const { books } = await meghna.securitiesDealing.board({ board: "odd-lot" });
  expect(books.find(({ security }) => security === "DHEUSHIP").parcels).toEqual([{ side: "sell", lots: 7, price }]);
  const [{ tradeId }] = (await meghna.orders.place(keyed({ ...parcel, account: SHAPLA, side: "buy" }))).news;

  const client = await as("client@shapla.example");
  const trades = await client.holdings.trades({ show: "unsettled" });
  expect(trades.rows).toMatchObject([{ tradeId, status: "pending", sides: [{ side: "buy", account: SHAPLA }] }]);
  expect((await client.holdings.list({ search: "DHEUSHIP" })).rows).toMatchObject([{ pendingInLots: 7 }]);
  const behindStatements = await client.ledger.trades({ account: SHAPLA, from: date, to: date, pageSize: 1000 });
  expect(behindStatements.rows.map(({ id }) => id)).not.toContain(tradeId);

  await meghna.securitiesDealing.askCancellation(keyed({ tradeId, reason: "A slip" }));
  const toAnswer = async (dealer) => (await dealer.securitiesDealing.boards()).cancellationsToAnswer;
  expect([await toAnswer(meghna), await toAnswer(surma)]).toEqual([0, 1]);
  await surma.securitiesDealing.answerCancellation(keyed({ tradeId, agree: true }));
  await send(engine, "cancel-trade", { tradeId, ground: "agreement", reason: "Agreed" });
  const [asked, agreed] = [
    await meghna.securitiesDealing.cancellations({}),
    await surma.securitiesDealing.cancellations({}),
  ];
  expect([asked.rows[0].fee, agreed.rows[0].fee]).toEqual(["5000.00", null]);
  expect((await client.accounts.trades({ search: "DHEUSHIP" })).rows[0].securities).toEqual({
    currency: "BDT",
    cancelled: true,
  });

  const block = { symbol: "NODIBANK", account: SHAPLA, side: "buy", lots: 2_000_000, price: "40" };
  await meghna.securitiesDealing.notifyBlock(keyed({ ...block, consortium: null, shortlist: null }));
  const blockFor = async (dealer) =>
    (await dealer.securitiesDealing.boards()).calls.find(({ symbol }) => symbol === "NODIBANK");
  expect([(await blockFor(meghna)).account.id, await blockFor(surma)]).toEqual([SHAPLA, undefined]);
  await meghna.orders.place(keyed({ ...block, symbol: "NODIBANK.AON" }));
  expect(await blockFor(surma)).toMatchObject({ status: "open", account: null });
  const consortium = [KADAM, FOREIGNER].map((account) => ({ account, lots: 250_000 }));
  const bid = {
    account: SURMA,
    symbol: "ALOPOWER.AON",
    side: "buy",
    price: "40",
    lots: 500_000,
    securities: { consortium },
  };
  expect(await refusalOf(surma.orders.place(keyed(bid)))).toMatchObject({ code: "unknown-account" });

  const loan = { account: KADAM, borrower: SURMA, symbol: "NODIBANK", lots: 100, returnBy: date, reference: "SBL-1" };
  await backOffice.holdings.lend(keyed(loan));
  const loans = await surma.holdings.loans({});
  expect(loans.rows).toMatchObject([
    { lender: { account: null, name: null }, borrower: { account: SURMA, own: true } },
  ]);
  expect(JSON.stringify([agreed, loans, await surma.holdings.movements({})])).not.toMatch(
    /001-101|Shapla|Kadam Spinning/,
  );
  expect(JSON.stringify([trades, asked])).not.toMatch(/001-201/);

  const wire = { account: FOREIGNER, currency: "USD", direction: "deposit", amount: "250.50", reference: "Wire 7" };
  const dollars = async () => (await backOffice.holdings.account({ account: FOREIGNER })).money[1].balance;
  const { approvalId } = await backOffice.holdings.requestMoney(keyed(wire));
  expect(await refusalOf(backOffice.holdings.requestMoney(keyed(wire)))).toMatchObject({ code: "repeated-transfer" });
  expect(await dollars()).toBe("200000.00");
  await secondOfficer.approvals.decide({ id: approvalId, decision: "approved" });
  expect(await dollars()).toBe("200250.50");

  const figures = await meghna.otc.figures({ symbol: "NODI-PERP", price: "96", lots: 5 });
  const deal = {
    kind: "perpetual",
    buyer: KADAM,
    symbol: "NODI-PERP",
    price: "96",
    lots: 5,
    settlementValue: figures.value,
    yield: figures.yield,
  };
  const enter = (dealer, account, other, terms) =>
    dealer.otc.enter(keyed({ account, other, reference: "P-1", deal: { ...deal, ...terms } }));
  expect(await enter(meghna, KADAM, "001-201-C2")).toMatchObject({ status: "waiting" });
  expect((await surma.otc.entries({})).rows).toEqual([]);
  expect(await enter(surma, "001-201-C2", KADAM, { yield: "9" })).toMatchObject({
    status: "mismatched",
    differing: ["yield"],
  });
});

test("every order that the ticket offers is one that its preset and its board take", async () => {
  const { meghna, anyone, engine, nextDate } = await demoExchange();
  const sizes = { "odd-lot": "7", "bulk-lot": "20000", crossing: "2000000" };
  const offered = {};
  for (const [preset, rules] of Object.entries(PRESETS)) {
    await send(engine, "set-rules", { rules: { ...rules, boards: sideBoardSchema.options }, reason: preset });
    const { quotes } = (await anyone.market.snapshot()).securities;
    for (const { symbol, security, last, previousClose } of quotes.filter(({ symbol }) =>
      /PAHARTEA|SHANKO/.test(symbol),
    )) {
      const price = last ?? previousClose;
      for (const board of standingBoards(security)) {
        const layoutFor = (kind, tif) => layoutOf(security, "buy", { board, kind, tif, by: "price" }, false);
        const layouts = layoutFor("limit").kinds.flatMap((kind) =>
          layoutFor(kind).tifs.map((tif) => layoutFor(kind, tif)),
        );
        if (board === "book") offered[preset] = layouts[0].kinds;
        for (const layout of layouts) {
          const { kind, tif } = layout;
          const fields = ticketFormSchema(layout).parse({
            ...{
              board,
              kind,
              tif,
              price,
              account: { id: KADAM },
              by: "price",
              lots: sizes[board] ?? "1000",
              yield: "",
            },
            ...{ trigger: String(Math.ceil(price * 1.03)), protection: "1", disclosedLots: "500", minFillLots: "" },
            ...{
              until: tif === "gtd" ? nextDate : "14:00",
              contra: "201",
              settleOn: nextDate,
              short: false,
              direct: false,
            },
          });
          const { refusal } = await meghna.orders.preview(ticketOf(symbol, "buy", layout, fields));
          expect.soft(refusal, `${preset} ${symbol} ${board} ${kind} ${tif}`).toBeNull();
        }
      }
    }
  }
  expect(offered).toEqual({
    "chittagong-1998": ["limit", "fok", "pfrk", "pfrc", "drip-feed", "stop-loss", "at-close"],
    "colombo-2024": ["limit", "market", "iceberg", "stop", "stop-limit"],
  });
});

test("a ticket's preview gives away neither a hidden pre-open book nor a crossing", async () => {
  const { meghna, surma, operator, engine, date, nextDate } = await demoExchange();
  await send(engine, "set-rules", { rules: PRESETS["colombo-2024"], reason: "Colombo" });
  const likelyPrice = async (symbol) =>
    (await meghna.orders.preview({ account: SHAPLA, symbol, side: "sell", type: "market", lots: 100 })).price;
  const bid = (symbol, lots, more) =>
    surma.orders.place(keyed({ account: SURMA, symbol, side: "buy", lots, price: "55", ...more }));
  const crossed = await likelyPrice("NODIBANK.CROSS");
  await bid("NODIBANK.CROSS", 400_000, { securities: { contra: "102" } });
  expect(await likelyPrice("NODIBANK.CROSS")).toBe(crossed);

  await operator.endOfDay.close(keyed({ date }));
  const moveTo = (to) => operator.operations.advanceSession(keyed({ date: nextDate, symbol: "NODIBANK", to }));
  await moveTo("opening-auction");
  await bid("NODIBANK", 100);
  const { quote } = await engine.read("security", { symbol: "NODIBANK" });
  expect([quote.security.bookHidden, await likelyPrice("NODIBANK")]).toEqual([true, quote.previousClose]);
  await moveTo("regular");
  expect(await likelyPrice("NODIBANK")).toBe("55.0");
});
