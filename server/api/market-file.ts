// GET /api/market-file/<date or "latest">.csv, for programs. Anyone may ask.
import type { IncomingMessage, ServerResponse } from "node:http";
import { dateField } from "@/server/core/formats/fields";
import { pastDays } from "@/server/office/market/exchange";
import { marketFile, marketFileCsv } from "@/server/office/public/market-file";
import { MEDIA_TYPES } from "@/server/office/sheets/files";
import type { Reads } from "@/server/platform/database";

export const MARKET_FILE_PATH = "/api/market-file/";

export async function sendMarketFile(database: Reads, { url = "" }: IncomingMessage, response: ServerResponse) {
  const asked = /^([\w-]+)\.csv(\?|$)/.exec(url.slice(MARKET_FILE_PATH.length))?.[1];
  const days = await pastDays(database);
  const date = asked === "latest" ? days[0] : dateField.safeParse(asked).data;
  if (date === undefined || !days.includes(date)) {
    response.writeHead(404, { "Content-Type": "text/plain; charset=utf-8" });
    return void response.end(
      "There is a file for each trading day that has closed, named as 2027-01-28.csv or latest.csv.",
    );
  }
  const csv = marketFileCsv(await marketFile(database, date));
  response.writeHead(200, {
    "Content-Type": MEDIA_TYPES.csv,
    "Content-Disposition": `attachment; filename="market-${date}.csv"`,
    "Cache-Control": "no-cache",
  });
  response.end(csv);
}
