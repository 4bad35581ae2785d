// What the tests of risk add to the test market.
import { USUAL_INTENTIONS } from "../contracts/contract.schema";
import { DEFAULT_COMMODITY_TERMS } from "../risk/risk.schema";
import { cashMovement, contractSpec, enrolment, lodging, ofType, opening, session, TestMarket } from "./test-market";

export const reason = "Test";

export function deliveryTerms(tenderStartDate, deliveryDate) {
  const centres = [{ name: "Dhaka", premium: "0" }];
  return {
    mode: "compulsory",
    tenderStartDate,
    deliveryDate,
    procedure: "",
    costs: "",
    centres,
    staggered: "",
    ...USUAL_INTENTIONS,
  };
}

/** Its symbol is such as C1000, unless the fields give another. */
export function optionSpec(future, right, strike, fields = {}, strikeInterval = "50") {
  const option = { underlying: future.symbol, right, style: "european", strike, strikeInterval, premiumTerms: "" };
  const { settlement = "futures", ...others } = fields;
  const symbol = `${right[0].toUpperCase()}${strike}`;
  return contractSpec({
    ...future,
    symbol,
    basePrice: "20",
    delivery: null,
    option: { ...option, settlement },
    ...others,
  });
}

export function pledging(member, kind, price, fields = {}) {
  const pledge = {
    pool: "own",
    kind,
    issuer: kind,
    reference: kind,
    quantity: 1,
    price,
    maturityDate: null,
    ...fields,
  };
  return { type: "risk.move-collateral", member, movement: { action: "pledge", pledge } };
}

export function marginTerms(terms, commodity = "GOLD") {
  return { type: "risk.set-terms", commodity, terms: { ...DEFAULT_COMMODITY_TERMS, ...terms }, reason };
}

export function restriction(member, blocked, mode = "normal") {
  return { type: "risk.restrict", member, mode, blocked, reason };
}

/** The alerts among some events, each with its member. */
export function alertsIn(events, kind) {
  const alerts = ofType(events, "risk-alert").map(({ member, alert }) => ({ member, ...alert }));
  return alerts.filter((alert) => alert.kind === kind);
}

/** The test market in regular trading. `listed` has more contracts, as the fields in which they differ from GOLD. */
export class RiskMarket extends TestMarket {
  constructor({ listed = [], ...options } = {}) {
    super(options);
    for (const fields of listed)
      this.do({ type: "contract.list", spec: contractSpec({ ...options.contract, ...fields }) });
    this.do(session("regular"));
  }

  /** Closes the day and opens the next, and gives the events of the close. */
  nextDay() {
    const events = this.closeDay();
    this.do(session("regular"));
    return events;
  }

  /** Enrols a broker with one client of the same name, both with ample money. */
  addBroker(id, ucc = id) {
    const commands = [
      enrolment(id),
      lodging(id, "100000000"),
      opening(id, id, ucc),
      cashMovement(id, id, "deposit", "1000000"),
    ];
    for (const command of commands) this.do(command);
  }

  refusalOf(command) {
    return this.try(command).refusal;
  }

  /** A trade at the contract's last price. Negative lots are a sale. */
  hold(account, lots, symbol = "GOLD", other = "bela") {
    const { day } = this.exchange.contracts.get(symbol);
    const [buyer, seller] = lots > 0 ? [account, other] : [other, account];
    return this.trade(buyer, seller, Math.abs(lots), day.scale.toPrice(day.markTicks), { symbol });
  }

  lot(symbol = "GOLD") {
    return this.exchange.contracts.get(symbol).risk;
  }

  margin(account) {
    return this.view("accountMargin", { member: null, account });
  }

  clearing(member = "A") {
    return this.view("memberRisk", { member }).clearing;
  }
}
