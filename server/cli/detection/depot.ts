// Warehouses and their goods, through the core's own commands.
import { isAbout, type RecordKind, type Records } from "@/server/core/delivery/depot.schema";
import { assert } from "@/server/core/assert";
import type { ExchangeEvent } from "@/server/core/events";
import { addMonths } from "@/server/core/formats/time";
import { COTTON_STANDARD } from "../demo/warehouses";
import type { Arena, Trader } from "./arena";

const CENTRE = "Narayanganj";
const PLENTY = "10000000000";
const LOTS_AT_ONCE = 50;

function recordsIn<Kind extends RecordKind>(events: ExchangeEvent[], kind: Kind): Records[Kind][] {
  return events.flatMap((event) => (event.type === "depot" && isAbout(event, kind) ? [event.record] : []));
}

function recordIn<Kind extends RecordKind>(events: ExchangeEvent[], kind: Kind): Records[Kind] {
  const [record] = recordsIn(events, kind);
  assert(record, `the command made a ${kind}`);
  return record;
}

/** One operator, with one warehouse for one commodity. */
export class Store {
  readonly provider: string;
  private readonly warehouse: string;
  private readonly assayer: string;

  constructor(
    private readonly arena: Arena,
    private readonly commodity: string,
  ) {
    const { date } = arena.exchange;
    const [name, commodities, reference] = [commodity, [commodity], "Simulation"];
    arena.arrange({ type: "delivery.set-standard", standard: { ...COTTON_STANDARD, id: commodity } });
    const site = { name, address: name, centre: CENTRE, distanceKm: 1, coldStorage: false, rent: "0" };
    const accredited = arena.arrange({
      type: "delivery.accredit-provider",
      name,
      bin: `P${commodity}`,
      paidUpCapital: PLENTY,
      netWorth: PLENTY,
      netWorthOn: date,
      insurance: { sum: PLENTY, until: addMonths(date, 12) },
      warehouses: [{ ...site, capacityTonnes: "100000", commodities }],
      deposit: { action: "deposit-cash", pool: "security", amount: PLENTY, reference },
    });
    this.provider = recordIn(accredited, "provider").id;
    this.warehouse = recordIn(accredited, "warehouse").id;
    const movement = { action: "deposit-cash", pool: "financial", amount: PLENTY, reference } as const;
    arena.arrange({ type: "delivery.move-deposit", provider: this.provider, movement });
    const laboratory = { name, bin: `A${commodity}`, certification: name, commodities, independentAt: [CENTRE] };
    this.assayer = recordIn(arena.arrange({ type: "delivery.accredit-assayer", ...laboratory }), "assayer").id;
  }

  /** Once for each owner. */
  deposit({ id: account, member }: Trader, total: number): void {
    const { arena, provider, commodity, warehouse, assayer } = this;
    const { date } = arena.exchange;
    const registered = arena.arrange({
      type: "delivery.register-depositor",
      provider,
      name: account,
      identity: account,
      account,
    });
    const owner = { member, account, depositor: recordIn(registered, "depositor").id };
    for (let left = Math.round(total); left > 0; left -= LOTS_AT_ONCE) {
      const lots = Math.min(left, LOTS_AT_ONCE);
      const requested = arena.arrange({
        type: "delivery.request-deposit",
        ...owner,
        commodity,
        centre: CENTRE,
        lots,
        date,
      });
      const { id } = recordIn(requested, "consignment");
      arena.arrange({ type: "delivery.allot", id, warehouse, date, time: "23:00:00" });
      const weights = Array.from({ length: lots }, () => ({ quantity: COTTON_STANDARD.lotQuantity, stack: "A" }));
      const weighed = arena.arrange({ type: "delivery.weigh", provider, id, lots: weights });
      const receipts = recordsIn(weighed, "receipt").map((receipt) => receipt.id);
      const readings = COTTON_STANDARD.parameters.map(({ name, basis }) => ({ name, value: basis }));
      arena.arrange({ type: "delivery.assay", assayer, receipts, report: String(id), readings });
    }
  }
}
