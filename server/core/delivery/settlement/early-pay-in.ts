// Reg. 33(12): goods that are paid in ahead lift every margin from the short lots that they cover.
import { lastTradingDay } from "../../contracts/expiry";
import type { Exchange } from "../../exchange";
import type { TermsOf } from "../command.schema";
import type { Plan } from "../depot";
import { firstRefusal, planForReceipts } from "../holder";
import { setUse } from "../warehousing/receipts";
import { lotsPerReceipt } from "../warehousing/standards";
import { checkDeliverable, countPaidIn, isPaidInEarly } from "./earmarks";
import { intentionsIn } from "./intentions";
import { partyOf } from "./parties";
import { planIn, settlementDayFor } from "./tender-period";

/** In the near month only, except for a farmers' organisation. */
export function payInEarly(exchange: Exchange, terms: TermsOf<"pay-in-early">): Plan {
  const { symbol } = terms;
  return planForReceipts(exchange, terms, (account, receipts) =>
    planIn(exchange, symbol, (future, { centres }) => {
      const { spec, risk } = future;
      if (!risk.nearMonth && !partyOf(exchange, account.id).farmers) return { code: "not-near-month", symbol };
      const through = settlementDayFor(exchange, spec, lastTradingDay(exchange, spec));
      const wanted = { commodity: spec.commodity, centres: centres.map(({ name }) => name), through };
      const refusal = firstRefusal(receipts, (receipt) => checkDeliverable(exchange, receipt, wanted));
      if (refusal) return refusal;
      return () => {
        setUse(exchange, receipts, { kind: "early-pay-in", symbol });
        countPaidIn(exchange, future, account.id, receipts.length);
      };
    }),
  );
}

/** Only what neither the short position nor the open sell orders stand on. */
export function releaseEarly(exchange: Exchange, terms: TermsOf<"release-early">): Plan {
  return planForReceipts(exchange, terms, (account, receipts) => {
    const use = receipts[0]?.use;
    const symbol = use?.kind === "early-pay-in" ? use.symbol : "";
    const tendered = intentionsIn(exchange, symbol, account.id).flatMap((one) => one.receipts);
    const other = receipts.find((receipt) => !isPaidInEarly(receipt, symbol) || tendered.includes(receipt.id));
    if (other) return { code: other.use ? "receipt-in-use" : "receipt-misfit", id: other.id };
    return planIn(exchange, symbol, (future) => {
      const { paidInLots = 0, netLots = 0, openSellLots = 0 } = account.positionIn(future) ?? {};
      const spareLots = Math.max(paidInLots - Math.max(openSellLots - netLots, 0), 0);
      const spare = Math.floor(spareLots / lotsPerReceipt(exchange, future.spec));
      if (receipts.length > spare) return { code: "pay-in-binding", lots: spare };
      return () => {
        setUse(exchange, receipts, null);
        countPaidIn(exchange, future, account.id, -receipts.length);
      };
    });
  });
}
