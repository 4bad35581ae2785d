-- AlterTable
ALTER TABLE "StatementLine" ADD COLUMN     "exercisedLots" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "expiredLots" BIGINT NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Position" ADD COLUMN     "abandonLots" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "exerciseLots" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "graceLots" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "graceUntil" DATE;

-- CreateTable
CREATE TABLE "PanelSeat" (
    "userId" TEXT NOT NULL,
    "commodity" TEXT NOT NULL,
    "active" BOOLEAN NOT NULL DEFAULT true,

    CONSTRAINT "PanelSeat_pkey" PRIMARY KEY ("userId","commodity")
);

-- CreateTable
CREATE TABLE "SpotQuote" (
    "commodity" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "round" INTEGER NOT NULL,
    "userId" TEXT NOT NULL,
    "price" DECIMAL NOT NULL,

    CONSTRAINT "SpotQuote_pkey" PRIMARY KEY ("commodity","date","round","userId")
);

-- CreateTable
CREATE TABLE "SpotPrice" (
    "id" BIGINT NOT NULL,
    "commodity" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "price" DECIMAL NOT NULL,
    "currency" TEXT NOT NULL,
    "unit" TEXT NOT NULL,
    "quotationBase" DECIMAL NOT NULL,
    "polls" INTEGER NOT NULL,
    "basis" JSONB NOT NULL,
    "trimPercent" INTEGER,

    CONSTRAINT "SpotPrice_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SettlementPrice" (
    "symbol" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "price" DECIMAL NOT NULL,
    "currency" TEXT NOT NULL,
    "final" BOOLEAN NOT NULL,
    "basis" JSONB NOT NULL,
    "reason" TEXT,
    "status" TEXT NOT NULL,
    "replaced" DECIMAL,

    CONSTRAINT "SettlementPrice_pkey" PRIMARY KEY ("symbol","date")
);

-- CreateTable
CREATE TABLE "OptionExpiry" (
    "symbol" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "price" DECIMAL NOT NULL,
    "moneyness" TEXT NOT NULL,
    "openLots" BIGINT NOT NULL,
    "exercisedLots" BIGINT NOT NULL,
    "seed" TEXT NOT NULL,

    CONSTRAINT "OptionExpiry_pkey" PRIMARY KEY ("symbol")
);

-- CreateIndex
CREATE INDEX "SpotPrice_commodity_date_id_idx" ON "SpotPrice"("commodity", "date", "id");

-- CreateIndex
CREATE INDEX "SettlementPrice_date_idx" ON "SettlementPrice"("date");

-- CreateIndex
CREATE INDEX "OptionExpiry_date_idx" ON "OptionExpiry"("date");

-- AddForeignKey
ALTER TABLE "PanelSeat" ADD CONSTRAINT "PanelSeat_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SpotQuote" ADD CONSTRAINT "SpotQuote_userId_commodity_fkey" FOREIGN KEY ("userId", "commodity") REFERENCES "PanelSeat"("userId", "commodity") ON DELETE RESTRICT ON UPDATE CASCADE;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "SpotPrice" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "OptionExpiry" EXECUTE FUNCTION refuse_change();
