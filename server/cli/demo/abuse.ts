// One minute of misconduct on the demo's last morning, for the detectors to find. The firms are fictitious. They trade
// inside the spread and only with each other, and all end with no position.
import { assert } from "@/server/core/assert";
import { SECOND_MS } from "@/server/core/formats/time";
import type { Side } from "@/server/core/matching/book";
import { PriceScale } from "@/server/core/prices";
import { recipientOf } from "@/server/office/notices/recipients";
import type { Database } from "@/server/platform/database";
import { CRORE } from "./collateral";
import type { Floor } from "./floor";

interface Firm {
  id: string;
  member: string;
  name: string;
}

const firm = (member: string, number: number, name: string): Firm => ({ id: `001-${member}-S${number}`, member, name });

export const SPOOFER = firm("101", 1, "Dhutura Metals");
const MISLED = firm("202", 1, "Nayantara Ornaments");
export const WASHERS = [firm("102", 1, "Akanda Commodities"), firm("303", 1, "Akanda Holdings")] as const;
const RING = [firm("103", 1, "Bichuti Traders"), firm("302", 1, "Keya Agro"), firm("304", 1, "Madar Produce")] as const;
const STUFFER = firm("302", 2, "Kash Systems");

/** A contract, and its best prices in ticks. */
interface Pit {
  symbol: string;
  scale: PriceScale;
  bid: number;
  ask: number;
}

async function openAccounts(database: Database, floor: Floor): Promise<void> {
  const firms = [SPOOFER, MISLED, ...WASHERS, ...RING, STUFFER];
  for (const [index, { id, member, name }] of firms.entries()) {
    const movement = {
      account: id,
      direction: "deposit",
      amount: String(4 * CRORE),
      reference: "Opening deposit",
    } as const;
    await floor.arrange({
      type: "account.open",
      opening: { id, member, name, kind: "client", ucc: `DEMO-S${index + 1}` },
    });
    await floor.arrange({ type: "account.move-cash", member, movement });
  }
  const data = firms.map((client, index) => {
    // The two that wash gave their brokers the same details.
    const number = (client === WASHERS[1] ? index - 1 : index) + 1;
    const details = {
      email: `accounts@firm-${number}.example`,
      postalAddress: `${number} Fictitious Market, Motijheel, Dhaka`,
    };
    return { recipient: recipientOf({ account: client.id }), memberId: client.member, ...details };
  });
  await database.contact.createMany({ data });
}

/** The nearest future with room inside its spread, of this commodity if any has. */
async function pitFor(floor: Floor, commodity: string, roomTicks: number): Promise<Pit> {
  const { contracts } = await floor.engine.read("market", undefined);
  const pits = contracts
    .filter(({ option, delivered }) => !option && !delivered)
    .toSorted((a, b) => Number(b.commodity === commodity) - Number(a.commodity === commodity))
    .flatMap(({ symbol, tick, bid, ask }) => {
      const scale = new PriceScale(tick);
      return bid && ask
        ? { symbol, scale, bid: scale.nearestTicks(bid.price), ask: scale.nearestTicks(ask.price) }
        : [];
    });
  const pit = pits.find(({ bid, ask }) => ask - bid >= roomTicks);
  assert(pit, "one of the demo's futures has room inside its spread");
  return pit;
}

/** Its commands are sent without waiting, so they share commits. */
class Script {
  private readonly sent: Promise<void>[] = [];

  constructor(
    private readonly floor: Floor,
    private now: number,
  ) {}

  wait(seconds: number): void {
    this.now += Math.round(seconds * SECOND_MS);
    this.sent.push(this.floor.arrange({ type: "clock.advance", to: this.now }));
  }

  place({ id: account, member }: Firm, { symbol, scale }: Pit, side: Side, lots: number, ticks: number): void {
    const ticket = { account, symbol, side, lots, price: scale.toPrice(ticks), type: "limit", tif: "day" } as const;
    this.sent.push(this.floor.trade({ type: "order.place", member, ticket }));
  }

  cancel({ id: account, member }: Firm): void {
    this.sent.push(this.floor.trade({ type: "order.cancel-all", member, filter: { account } }));
  }

  cross(seller: Firm, buyer: Firm, pit: Pit, lots: number): void {
    this.place(seller, pit, "sell", lots, pit.bid + 1);
    this.wait(1);
    this.place(buyer, pit, "buy", lots, pit.bid + 1);
    this.wait(1);
  }

  async played(): Promise<void> {
    await Promise.all(this.sent);
  }
}

/** Sells behind a wall of bids, then buys back behind a wall of offers. */
function spoof(script: Script, pit: Pit): void {
  const [low, high] = [pit.bid + 1, pit.ask - 1];
  for (const [meant, shown, meantTicks, shownTicks] of [
    ["sell", "buy", high, pit.bid],
    ["buy", "sell", low, pit.ask],
  ] as const) {
    script.place(SPOOFER, pit, meant, 9, meantTicks);
    script.wait(2);
    script.place(SPOOFER, pit, shown, 180, shownTicks);
    for (const lots of [4, 2, 3]) {
      script.wait(2);
      script.place(MISLED, pit, shown, lots, meantTicks);
    }
    script.wait(1);
    script.cancel(SPOOFER);
    script.wait(5);
  }
}

export async function actOutAbuse(database: Database, floor: Floor): Promise<void> {
  await openAccounts(database, floor);
  const [silver, oil] = [await pitFor(floor, "SILVER", 3), await pitFor(floor, "CPO", 2)];
  const script = new Script(floor, (await floor.engine.read("market", undefined)).now);
  script.wait(3);
  spoof(script, silver);
  for (const lots of [12, 15]) {
    script.cross(WASHERS[0], WASHERS[1], oil, lots);
    script.cross(WASHERS[1], WASHERS[0], oil, lots);
  }
  for (const [index, seller] of RING.entries()) script.cross(seller, RING[index + 1] ?? RING[0], oil, 14);
  for (let order = 0; order < 70; order++) {
    script.place(STUFFER, oil, "buy", 1, oil.bid - (order % 3));
    script.cancel(STUFFER);
    if (order % 10 === 9) script.wait(0.4);
  }
  await script.played();
}
