import type { Exchange } from "../../exchange";
import { paisaToTaka } from "../../formats/money";
import { cancellationFeePaisa } from "../clearing/cancellation";
import type { CancellationGround } from "../records.schema";

/** In taka. Null for a trade that is no longer waiting to settle. */
export function cancellationFeeView(
  exchange: Exchange,
  { tradeId, ground }: { tradeId: number; ground: CancellationGround },
) {
  const bargain = exchange.securities.bargains.get(tradeId);
  return bargain ? paisaToTaka(cancellationFeePaisa(exchange, bargain, ground)) : null;
}
