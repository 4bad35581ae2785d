// Sends subscribers the last closed day's prices. Each is marked in its notice's own transaction, so it is told once.
import { english } from "@/components/messages/translator";
import { Exact, formatNumber } from "@/server/core/formats/decimals";
import { fromDateColumn, type Database, type Rows } from "@/server/platform/database";
import { notify, type NewNotice } from "../notices/notify";
import { marketFile, type MarketFileRow } from "./market-file";

const AT_ONCE = 500;

function lineOf({ symbol, close, previousClose }: MarketFileRow): string {
  const change = formatNumber(new Exact(close).minus(previousClose).toFixed(), { signed: true });
  return english("subscription.line", { symbol, close: formatNumber(close), change });
}

/** An e-mail has every future, and an SMS each commodity's nearest. */
function pricesFor({ channel, commodities }: Rows.PriceSubscription, futures: MarketFileRow[]): string {
  const chosen = futures.filter(({ commodity }) => commodities.length === 0 || commodities.includes(commodity));
  const nearest = chosen.filter(({ commodity }, place) => chosen[place - 1]?.commodity !== commodity);
  return (channel === "sms" ? nearest : chosen).map(lineOf).join("\n");
}

/** Answers whether there may be more to send. */
export async function sendDailyPrices(database: Database): Promise<boolean> {
  const day = await database.closedDay.findFirst({ orderBy: { date: "desc" } });
  if (!day) return false;
  const unsent = { confirmedAt: { not: null }, OR: [{ sentFor: null }, { sentFor: { lt: day.date } }] };
  const due = await database.priceSubscription.findMany({ where: unsent, select: { id: true }, take: AT_ONCE });
  if (due.length === 0) return false;
  const date = fromDateColumn(day.date);
  const futures = (await marketFile(database, date)).filter(({ optionType }) => optionType === null);
  await database.$transaction(async (transaction) => {
    const claimed = await transaction.priceSubscription.updateManyAndReturn({
      where: { ...unsent, id: { in: due.map(({ id }) => id) } },
      data: { sentFor: day.date },
    });
    const notices = claimed.flatMap((row): NewNotice[] => {
      const prices = pricesFor(row, futures);
      return prices === ""
        ? []
        : [{ to: { subscriber: row.id }, content: { kind: "daily-prices", subscription: row.id, date, prices } }];
    });
    await notify(transaction, notices, { bulk: true });
  });
  return due.length === AT_ONCE;
}
