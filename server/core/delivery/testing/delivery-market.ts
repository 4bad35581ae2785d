// The test market with a delivered future, two warehouses and an assayer. A lot is 100 units, worth Tk 1 lakh.
import { ClearingMarket } from "../../testing/clearing-market";
import { deliveryTerms, reason } from "../../testing/risk-market";
import { FIRST_DATE } from "../../testing/test-market";

/** Tender days are Monday the 11th and Tuesday the 12th, the expiry. What is open then settles on Thursday the 14th. */
export function delivered(terms = {}, expiryDate = "2027-01-12") {
  const centres = [
    { name: "Dhaka", premium: "0" },
    { name: "Khulna", premium: "-5" },
  ];
  return { expiryDate, delivery: { ...deliveryTerms("2027-01-11", "2027-12-30"), centres, ...terms } };
}

export const command = (name, terms) => ({ type: `delivery.${name}`, ...terms });

export const STANDARD = {
  id: "GOLD",
  unit: "gram",
  lotQuantity: "100",
  tolerancePercent: "2",
  lotTonnes: "1",
  coldStorage: false,
  validityDays: 30,
  lifeDays: 60,
  parameters: [{ name: "Purity", least: "90", most: null, basis: "95", percentPerPoint: "1", earnsPremium: true }],
};

export function warehouse(centre, fields = {}) {
  return {
    name: centre,
    address: centre,
    centre,
    distanceKm: 100,
    capacityTonnes: "100000",
    coldStorage: false,
    commodities: ["GOLD"],
    rent: "0",
    ...fields,
  };
}

export const cash = (pool, amount, action = "deposit-cash") => ({ action, pool, amount, reference: "Bank" });

export function application(fields = {}) {
  return command("accredit-provider", {
    name: "Stores",
    bin: "1",
    paidUpCapital: "100000000",
    netWorth: "100000000",
    netWorthOn: FIRST_DATE,
    insurance: { sum: "10000000000", until: "2030-01-01" },
    warehouses: [warehouse("Dhaka"), warehouse("Khulna")],
    deposit: cash("security", "10000000"),
    ...fields,
  });
}

export const WAREHOUSES = { Dhaka: "W1-1", Khulna: "W1-2" };
export const DEPOSITORS = { amin: "W1-D0001", asha: "W1-D0002", bela: "W1-D0003" };

export function warehousingCommands(standard = {}, rent = "0") {
  return [
    command("set-standard", { standard: { ...STANDARD, ...standard } }),
    application({ warehouses: [warehouse("Dhaka", { rent }), warehouse("Khulna", { rent })] }),
    command("move-deposit", { provider: "W1", movement: cash("financial", "1000000") }),
    command("accredit-assayer", {
      name: "Lab",
      bin: "2",
      certification: "ISO",
      commodities: ["GOLD"],
      independentAt: ["Dhaka", "Khulna"],
    }),
    ...Object.keys(DEPOSITORS).map((id) =>
      command("register-depositor", { provider: "W1", name: id, identity: id, account: id }),
    ),
  ];
}

export class DeliveryMarket extends ClearingMarket {
  constructor({ terms, contract, settings, standard, rent, ...options } = {}) {
    super({
      cash: "10000000",
      contract: { ...delivered(terms), ...contract },
      listed: [{ symbol: "NEXT", ...delivered({ tenderStartDate: "2027-06-20" }, "2027-06-24") }],
      settings: { bankFiles: false, morningStates: false, pollQuorum: 1, ...settings },
      ...options,
    });
    for (const step of warehousingCommands(standard, rent)) this.do(step);
  }

  /** A command from the account's broker. */
  by(account, name, terms) {
    return command(name, { member: this.exchange.accounts.get(account).member.id, account, ...terms });
  }

  act(account, name, terms) {
    return this.do(this.by(account, name, terms));
  }

  /** Every record of a kind as it last stood, live or not. */
  records(kind) {
    return this.exchange.changes.depot.all(kind);
  }

  last(kind) {
    return this.records(kind).at(-1);
  }

  /** Asks to deposit, and gives the command that would allot the space. */
  request(account, lots, centre = "Dhaka", depositor = DEPOSITORS[account]) {
    const { date } = this.exchange;
    this.act(account, "request-deposit", { depositor, commodity: "GOLD", centre, lots, date });
    return command("allot", { id: this.last("consignment").id, warehouse: WAREHOUSES[centre], date, time: "10:00:00" });
  }

  assay(receipts, value = "95") {
    this.do(command("assay", { assayer: "A1", receipts, report: "R1", readings: [{ name: "Purity", value }] }));
  }

  /** From the request to the assay. Gives the receipts' numbers. */
  store(account, count, { centre, quantity = this.last("standard").lotQuantity, purity } = {}) {
    const allotment = this.request(account, count, centre);
    this.do(allotment);
    const lots = Array.from({ length: count }, () => ({ quantity, stack: "S1" }));
    this.do(command("weigh", { provider: "W1", id: allotment.id, lots }));
    const receipts = this.records("receipt")
      .slice(-count)
      .map(({ id }) => id);
    this.assay(receipts, purity);
    return receipts;
  }

  spot(price) {
    const basis = { method: "poll", round: 1, quotes: [{ panellist: "1", price }] };
    this.do({ type: "price.publish-spot", commodity: "GOLD", date: this.exchange.date, basis });
  }

  /** Closes days until this one opens. A future that expires on the way does so at this price. */
  until(day, price = "1000") {
    while (this.exchange.date < day) {
      const { date } = this.exchange;
      for (const { symbol, spec, underlying } of this.exchange.liveContracts()) {
        if (underlying || spec.expiryDate !== date) continue;
        this.do({ type: "price.set", symbol, date, basis: { method: "judgement", price }, reason });
      }
      this.nextDay();
    }
  }

  /** What an account's money has gained, in taka. */
  gain(account) {
    return this.book("account", account) - 10_000_000;
  }

  held(account) {
    const { positionMarginPaisa, orderMarginPaisa } = this.exchange.accounts.get(account);
    return (positionMarginPaisa + orderMarginPaisa) / 100;
  }

  owners() {
    return this.records("receipt").map(({ owner }) => owner);
  }
}

/** Amin is short of ten lots, 1,000 units, and Bela is long. */
export function tenLotsOpen(options = {}) {
  const market = new DeliveryMarket(options);
  market.hold("amin", -10);
  return market;
}
