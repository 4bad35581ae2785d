// An exchange in regular trading, with default settings, in which every account holds positions.
import { assert } from "@/server/core/assert";
import type { Command } from "@/server/core/commands";
import type { Contract } from "@/server/core/contracts/contract";
import type { ExchangeEvent } from "@/server/core/events";
import { Exchange } from "@/server/core/exchange";
import { execute } from "@/server/core/execute";
import { addDays, instantOf } from "@/server/core/formats/time";
import type { Side } from "@/server/core/matching/book";
import { DEFAULT_SETTINGS } from "@/server/core/settings.schema";
import { demoContracts, demoOption } from "../demo/commodities";

export const MEMBERS = 50;
const DATE = "2027-01-10";
/** Two expiries of a metal, which form spreads, and a farm commodity's near month. */
const TRADED = ["GOLD-FEB27", "GOLD-MAR27", "CPO-FEB27"];
const ORIGIN = { userId: "bench", key: "bench" };
const reference = "Benchmark";
/** The engine hands its changes over once a batch. */
const BATCH = 1000;

const memberOf = (account: number) => `M${account % MEMBERS}`;
const accountId = (account: number) => `001-${memberOf(account)}-${account}`;

export class CrowdedMarket {
  readonly exchange = new Exchange({
    mode: "mock",
    date: DATE,
    now: instantOf(DATE, "09:00:00"),
    settings: { ...DEFAULT_SETTINGS, followTimetable: false },
  });
  readonly contracts: Contract[];
  private sent = 0;

  /** The count is even, so that accounts can take their first positions in pairs. */
  constructor(readonly accountCount: number) {
    this.list();
    this.contracts = this.exchange.liveContracts().filter(({ symbol }) => TRADED.includes(symbol));
    assert(this.contracts.length === TRADED.length, "the benchmark's contracts are listed");
    for (let member = 0; member < MEMBERS; member++) this.enrol(memberOf(member));
    for (let account = 0; account < accountCount; account++) this.open(account);
    this.send({ type: "session.advance", symbol: null, to: "regular" });
    for (const [index, contract] of this.contracts.entries()) {
      for (let account = 0; account < accountCount; account++) {
        const side = (account + index) % 2 === 0 ? "buy" : "sell";
        this.send(this.order(account, contract, side, 2, contract.day.baseTicks));
      }
    }
    this.send({ type: "day.close", date: DATE });
    this.send({ type: "session.advance", symbol: null, to: "regular" });
  }

  /** A refused command costs less than an accepted one, so none may be refused. */
  send(command: Command): ExchangeEvent[] {
    const outcome = execute(this.exchange, command, this.exchange.now, ORIGIN);
    if (!outcome.ok) throw new Error(`The benchmark's ${command.type} was refused as ${outcome.refusal.code}.`);
    if (++this.sent % BATCH === 0) this.exchange.takeChanges();
    return outcome.events;
  }

  order(account: number, { symbol, day }: Contract, side: Side, lots: number, priceTicks: number): Command {
    const price = day.scale.toPrice(priceTicks);
    return {
      type: "order.place",
      member: memberOf(account),
      ticket: { account: accountId(account), symbol, side, type: "limit", tif: "day", lots, price },
    };
  }

  private list(): void {
    const { calendar } = this.exchange;
    const futures = demoContracts(calendar, DATE, DATE);
    const options = futures
      .slice(0, 1)
      .map((future) => demoOption(future, future.basePrice, DATE, addDays(future.expiryDate, -7)));
    for (const spec of [...futures, ...options]) this.send({ type: "contract.list", spec });
  }

  private enrol(id: string): void {
    this.send({ type: "member.enrol", enrolment: { id, name: id, category: "self-clearing", clearedBy: null } });
    for (const pool of ["base", "own"] as const) {
      const movement = { action: "deposit-cash", pool, amount: "100000000000", reference } as const;
      this.send({ type: "risk.move-collateral", member: id, movement });
    }
  }

  private open(account: number): void {
    const [id, member] = [accountId(account), memberOf(account)];
    this.send({ type: "account.open", opening: { id, member, name: id, kind: "client", ucc: `U${account}` } });
    const movement = { account: id, direction: "deposit", amount: "1000000000", reference } as const;
    this.send({ type: "account.move-cash", member, movement });
  }
}
