-- CreateTable
CREATE TABLE "TerminalPreference" (
    "userId" TEXT NOT NULL,
    "theme" TEXT NOT NULL DEFAULT 'dark',
    "layout" JSONB,

    CONSTRAINT "TerminalPreference_pkey" PRIMARY KEY ("userId")
);

-- CreateTable
CREATE TABLE "SavedLayout" (
    "userId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "layout" JSONB NOT NULL,

    CONSTRAINT "SavedLayout_pkey" PRIMARY KEY ("userId","name")
);

-- CreateTable
CREATE TABLE "WatchList" (
    "userId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "symbols" TEXT[],

    CONSTRAINT "WatchList_pkey" PRIMARY KEY ("userId","name")
);

-- CreateTable
CREATE TABLE "PriceAlert" (
    "id" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "symbol" TEXT NOT NULL,
    "direction" TEXT NOT NULL,
    "price" DECIMAL NOT NULL,
    "note" TEXT NOT NULL,
    "afterTradeId" BIGINT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "firedAt" TIMESTAMPTZ(3),
    "firedPrice" DECIMAL,

    CONSTRAINT "PriceAlert_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PriceAlertPlace" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "tradeId" BIGINT NOT NULL,

    CONSTRAINT "PriceAlertPlace_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "PriceAlert_firedAt_symbol_idx" ON "PriceAlert"("firedAt", "symbol");

-- CreateIndex
CREATE UNIQUE INDEX "PriceAlert_userId_key_key" ON "PriceAlert"("userId", "key");

-- AddForeignKey
ALTER TABLE "TerminalPreference" ADD CONSTRAINT "TerminalPreference_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SavedLayout" ADD CONSTRAINT "SavedLayout_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "WatchList" ADD CONSTRAINT "WatchList_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PriceAlert" ADD CONSTRAINT "PriceAlert_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;
