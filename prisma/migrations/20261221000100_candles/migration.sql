-- CreateTable
CREATE TABLE "Candle" (
    "symbol" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "open" DECIMAL NOT NULL,
    "high" DECIMAL NOT NULL,
    "low" DECIMAL NOT NULL,
    "close" DECIMAL NOT NULL,
    "lots" BIGINT NOT NULL,
    "lastTradeId" BIGINT NOT NULL,

    CONSTRAINT "Candle_pkey" PRIMARY KEY ("symbol","at")
);

INSERT INTO "Candle" (symbol, at, open, high, low, close, lots, "lastTradeId")
SELECT symbol, date_bin('1 minute', at, 'epoch'), (min(ARRAY[id, price]))[2], max(price), min(price),
  (max(ARRAY[id, price]))[2], sum(lots), max(id)
FROM "Trade" WHERE board = 'book' GROUP BY 1, 2;
