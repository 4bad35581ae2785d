// Sixty seeded days through the real engine, PostgreSQL and the simulated bank's files. HAAT_SEED gives another run.
import { expect, test } from "vitest";
import { instantOf } from "@/server/core/formats/time";
import { declaration } from "@/server/core/testing/clearing-market";
import { reason } from "@/server/core/testing/risk-market";
import { Dice, runs } from "@/server/core/testing/seeds";
import { durableExchange } from "@/server/engine/testing/durable-exchange";
import { checkInvariants } from "@/server/engine/testing/invariants";
import { verifyRecords } from "@/server/engine/verification/verify";
import { runSimulatedBank } from "./bank/simulated-bank";
import { verifyDay } from "./end-of-day";
import {
  CLEARERS,
  crossing,
  drawBackOfficeWork,
  drawOfficersWork,
  drawTrades,
  FOUNDING,
  SET_UP,
} from "./testing/simulated-market";

const DAYS = 60;
/** On this day D's own account overpays so heavily that its deposits cannot meet the loss, and its bank stops paying. */
const RUIN = 22;

const sum = (amounts) => amounts.reduce((total, paisa) => total + BigInt(paisa ?? 0), 0n);

/** Everything that has been collected or is still owed, against everything that has been or will be paid out or kept. */
async function checkMoney(sql, { members }) {
  const [totals] = await sql(`SELECT
    (SELECT sum("paidPaisa") FROM "BankInstruction" WHERE kind = 'pay-in') AS "paidIn",
    (SELECT sum(CASE WHEN status IN ('held', 'sent') THEN paisa ELSE "paidPaisa" END) FROM "BankInstruction" WHERE kind = 'pay-out') AS "paidOut",
    (SELECT -sum("chargesPaisa" + "taxPaisa" + "penaltiesPaisa" + "otherDuesPaisa") FROM "Obligation") AS charges,
    (SELECT round(100 * sum((alert->>'margin')::numeric + (alert->>'base')::numeric + (alert->>'fund')::numeric))
      FROM "RiskAlert" WHERE kind = 'waterfall') AS waterfall,
    (SELECT -sum(paisa) FROM "Posting" JOIN "LedgerEntry" ON id = "entryId"
      WHERE book = 'settlement' AND (kind = 'recovery' OR reference = 'Recovered')) AS recovered,
    (SELECT sum(paisa) FROM "Posting") AS ledger`);
  const owed = sum(members.map(({ clearing }) => clearing.owedPaisa));
  expect(sum([totals.ledger])).toBe(0n);
  expect(sum([totals.paidIn, totals.waterfall, totals.recovered, owed])).toBe(sum([totals.paidOut, totals.charges]));
}

function checkStandings({ members, instructions, balances }) {
  for (const { id, clearing, risk } of members) {
    const going = instructions.filter(({ member, kind }) => member === id && kind === "pay-out");
    const standing = clearing.owedPaisa + BigInt(risk.state.duesPaisa) - sum(going.map(({ paisa }) => paisa));
    expect([id, balances[`settlement ${id}`] ?? 0n]).toEqual([id, standing]);
    expect(clearing.shortfallPaisa <= (clearing.owedPaisa > 0n ? clearing.owedPaisa : 0n)).toBe(true);
  }
}

/** What the clearing house does about D, by the days since its ruin. */
function defaultWork(day, { members, accounts }) {
  const waterfall = { type: "clearing.apply-waterfall", member: "D", reason };
  const [pledge] = members.find(({ id }) => id === "D").risk.collateral;
  const clients = accounts.filter(({ member, kind }) => member === "D" && kind === "client").map(({ id }) => id);
  const steps = {
    2: [
      waterfall,
      {
        type: "clearing.realise-collateral",
        member: "D",
        collateralId: pledge?.id,
        amount: "290000",
        reference: "Bank",
      },
      waterfall,
    ],
    5: [
      declaration("D"),
      {
        type: "clearing.move-clients",
        member: "D",
        to: "A",
        accounts: clients,
        brokers: ["U"],
        cashPercent: 70,
        reason,
      },
    ],
    9: [{ type: "clearing.compensate", account: "D-1", amount: "500000", paid: "0", reference: "Bank" }],
    15: [{ type: "clearing.recover", member: "D", amount: "1000000", reference: "Recovered" }],
  };
  return steps[day - RUIN] ?? [];
}

test("each of 60 days, with expiries and a default, ends with the ledger at zero and every taka accounted for @extended", async () => {
  const dice = new Dice(runs(1).seed);
  const { database, sql, start } = await durableExchange(FOUNDING);
  await database.mockControl.create({ data: {} });
  let running = await start();
  let sent = 0;
  const send = (commands) => Promise.all(commands.map((command) => running.send(command, `key-${sent++}`)));
  const insist = async (commands) => expect((await send(commands)).filter(({ ok }) => !ok)).toEqual([]);
  async function runBank(day, failingPercent) {
    const faults = CLEARERS.map((memberId) => {
      const paidPercent = memberId === "D" && day > RUIN ? 0 : dice.percent(failingPercent) ? dice.pick([0, 60]) : 100;
      return { memberId, paidPercent };
    });
    await database.mockBankFault.deleteMany();
    await database.mockBankFault.createMany({ data: faults });
    await runSimulatedBank(database, running.engine);
  }
  async function restart() {
    const before = await running.snapshot();
    await running.engine.stop();
    running = await start();
    expect(await running.snapshot()).toEqual(before);
  }
  await insist(SET_UP);

  for (let day = 1, spot = 1000; day <= DAYS; day++, spot += dice.between(-15, 15)) {
    const morning = await running.snapshot();
    const { date } = morning;
    const at = (time) => insist([{ type: "clock.advance", to: instantOf(date, time) }]);
    await runBank(day, 15);
    await at("10:30:00");
    await insist(defaultWork(day, morning));
    await send([...drawTrades(dice, morning, spot), ...drawOfficersWork(dice, morning)]);
    if (day === RUIN) {
      const [buyer, seller] = ["D-own", "B-own"].map((id) => morning.accounts.find((account) => account.id === id));
      await insist(
        crossing(buyer, seller, "GOLD-MAR27", 40, spot + 1500)
          .toReversed()
          .map(({ ticket, ...order }) => ({ ...order, ticket: { ...ticket, tif: "day" } }))
          .slice(0, 1),
      );
      const cleared = CLEARERS.concat("T", "U").map((member) => ({ type: "order.cancel-all", member, filter: {} }));
      await insist([...cleared, ...crossing(buyer, seller, "GOLD-MAR27", 40, spot + 1500)]);
    }
    await at("16:45:00");
    await send(drawTrades(dice, morning, spot));
    await send(drawBackOfficeWork(dice, await running.snapshot()));
    if (day % 10 === 0) await restart();
    await runBank(day, 5);
    const basis = { method: "poll", round: 1, quotes: [{ panellist: "a", price: String(spot) }] };
    await insist([
      { type: "price.publish-spot", commodity: "GOLD", date, basis },
      { type: "day.close", date },
    ]);

    const evening = await running.snapshot();
    checkInvariants(evening);
    checkStandings(evening);
    await checkMoney(sql, evening);
    expect([date, (await verifyDay(database, date)).holds]).toEqual([date, true]);
    if (dice.percent(35)) await restart();
  }

  const broken = await sql(`SELECT "accountId", date FROM (SELECT *, lag("closingCashPaisa", 1, 0)
    OVER (PARTITION BY "accountId" ORDER BY date) AS last FROM "Statement") AS s WHERE "openingCashPaisa" <> last`);
  expect(broken).toEqual([]);
  expect(await verifyRecords(database)).toEqual((await running.snapshot()).head);

  const kinds = (await sql(`SELECT DISTINCT kind FROM "LedgerEntry"`)).map(({ kind }) => kind);
  const reached = [
    "charges",
    "premium",
    "pay-out",
    "late-pay-in-charge",
    "default-charge",
    "waterfall",
    "client-moved",
    "client-transfer",
    "margin-penalty",
    "penalty-passed-on",
  ];
  expect(kinds).toEqual(expect.arrayContaining([...reached, "compensation", "recovery", "protection-contribution"]));
  const outcomes = await sql(`SELECT DISTINCT status FROM "CustodyTrade" ORDER BY 1`);
  expect(outcomes.map(({ status }) => status)).toEqual(["confirmed", "lapsed", "rejected"]);
  expect(await database.contract.count({ where: { status: "expired" } })).toBe(5);
  expect(await database.posting.count({ where: { book: "guarantee-debt", paisa: { gt: 0 } } })).toBe(1);
});
