// TREC 6: a broker that does not pay on the settlement day. The clearing house has paid its sellers.
import { EXCHANGE_HOLDER, post, postingsOf } from "../../clearing/ledger";
import { nextId, type Plan } from "../../delivery/depot";
import type { Exchange } from "../../exchange";
import { paisaToTaka, TAKA, takaToPaisa } from "../../formats/money";
import { addDays } from "../../formats/time";
import { checkedAccount, checkedMember } from "../../members/checked";
import type { Member } from "../../members/member";
import { least, most } from "../../risk/valuation";
import { checkAuction, openAuction } from "../boards/auction";
import type { SecuritiesInputs } from "../command.schema";
import { checkedSecurity } from "../holdings";
import type { SecuritiesRecords } from "../records.schema";
import { keep, tell } from "../register";
import type { Currency } from "../security.schema";
import { letGo, marginCashPaisa } from "./margin";
import { fundsPaisa } from "./money";

type Demand = SecuritiesRecords["demand"];

const AUCTION_MINUTES = 60;

export function demandsOn({ securities }: Exchange, member: Member): Demand[] {
  return securities.register.all("demand", (demand) => demand.member === member.id);
}

const plus = (money: string, paisa: bigint) => paisaToTaka(takaToPaisa(money) + paisa);

/** 6(2) to (4): each realisation is followed at once by a notice of what is left, which is due in three days. */
function serveNotice(exchange: Exchange, member: Member, figures: Omit<Demand, "noticeAt" | "dueOn">): void {
  const { currency, dues, realised, costs } = figures;
  const dueOn = addDays(exchange.date, exchange.securities.rules.demandDays);
  keep(exchange, "demand", { ...figures, noticeAt: exchange.now, dueOn });
  const money = paisaToTaka(most(-fundsPaisa(exchange, member, currency), 0n));
  tell(exchange, member, {
    kind: "notice-of-demand",
    money,
    currency,
    duesMoney: dues,
    realisedMoney: realised,
    costsMoney: costs,
    date: dueOn,
  });
  exchange.securities.toReview.add(member);
}

/** 6(1): cash margin is taken without warning. It is in taka, and does not meet dues in another currency. */
export function declareDefault(exchange: Exchange, member: Member, currency: Currency): void {
  const owedPaisa = -fundsPaisa(exchange, member, currency);
  const takenPaisa = currency === TAKA ? least(owedPaisa, marginCashPaisa(exchange, member)) : 0n;
  post(
    exchange,
    "trec-realisation",
    exchange.date,
    postingsOf(takenPaisa, ["securities-funds", member.id], ["trec-margin", member.id]),
  );
  const earlier = demandsOn(exchange, member).find((demand) => demand.currency === currency);
  const { id = nextId(exchange), date = exchange.date, realised = "0", costs = "0.00" } = earlier ?? {};
  const dues = paisaToTaka(owedPaisa + takaToPaisa(realised) - takaToPaisa(costs));
  serveNotice(exchange, member, {
    id,
    date,
    member: member.id,
    currency,
    dues,
    realised: plus(realised, takenPaisa),
    costs,
    status: "open",
  });
}

export function planRealisation(exchange: Exchange, { id, proceeds, costs }: SecuritiesInputs["realise"]): Plan {
  const instrument = exchange.securities.register.find("instrument", id);
  if (!instrument) return { code: "no-longer-open" };
  const { pledge, reference } = instrument;
  const member = checkedMember(exchange, instrument.member);
  const demand = demandsOn(exchange, member).find(({ currency }) => currency === TAKA);
  if (!demand) return { code: "no-demand" };
  const [proceedsPaisa, costsPaisa] = [pledge.kind === "listed" ? 0n : takaToPaisa(proceeds), takaToPaisa(costs)];
  const refusal =
    pledge.kind === "listed" ? checkAuction(exchange, checkedSecurity(exchange, pledge.symbol), pledge.lots) : null;
  if (refusal) return refusal;
  return () => {
    letGo(exchange, instrument, "realised");
    if (pledge.kind === "listed") {
      const security = checkedSecurity(exchange, pledge.symbol);
      const sale = { account: checkedAccount(exchange, pledge.account), side: "sell", lots: pledge.lots } as const;
      const bandPercent = security.rules.buyInBandPercent;
      openAuction(exchange, security, {
        ...sale,
        priceTicks: security.main.day.markTicks,
        bandPercent,
        minutes: AUCTION_MINUTES,
      });
    }
    post(
      exchange,
      "trec-realisation",
      reference,
      postingsOf(proceedsPaisa - costsPaisa, ["securities-funds", member.id], ["securities-bank", EXCHANGE_HOLDER]),
    );
    serveNotice(exchange, member, {
      ...demand,
      realised: plus(demand.realised, proceedsPaisa),
      costs: plus(demand.costs, costsPaisa),
    });
  };
}
