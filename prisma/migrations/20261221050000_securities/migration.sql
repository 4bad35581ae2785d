-- AlterTable
ALTER TABLE "Order" ADD COLUMN     "extras" JSONB;

-- CreateTable
CREATE TABLE "SecuritiesRecord" (
    "kind" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "number" BIGINT,
    "live" BOOLEAN NOT NULL,
    "status" TEXT,
    "symbol" TEXT,
    "date" DATE,
    "accountId" TEXT,
    "memberId" TEXT,
    "otherAccountId" TEXT,
    "otherMemberId" TEXT,
    "record" JSONB NOT NULL,

    CONSTRAINT "SecuritiesRecord_pkey" PRIMARY KEY ("kind","id")
);

-- CreateTable
CREATE TABLE "SecurityDay" (
    "symbol" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "session" TEXT NOT NULL,
    "previousClose" DECIMAL NOT NULL,
    "bandWidensAt" TIMESTAMPTZ(3),
    "bandWidened" BOOLEAN NOT NULL,
    "bandBase" DECIMAL NOT NULL,
    "lowLimit" DECIMAL NOT NULL,
    "highLimit" DECIMAL NOT NULL,
    "relaxedPercent" DECIMAL NOT NULL,
    "launchStage" TEXT,
    "launchCheckAt" TIMESTAMPTZ(3),
    "open" DECIMAL,
    "high" DECIMAL,
    "low" DECIMAL,
    "last" DECIMAL,
    "close" DECIMAL,
    "closingMethod" TEXT,
    "tradeCount" INTEGER NOT NULL,
    "volumeLots" BIGINT NOT NULL,
    "valueTicks" DECIMAL(38,0) NOT NULL,
    "turnoverPaisa" DECIMAL(38,0) NOT NULL,

    CONSTRAINT "SecurityDay_pkey" PRIMARY KEY ("symbol","date")
);

-- CreateTable
CREATE TABLE "Holding" (
    "accountId" TEXT NOT NULL,
    "symbol" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "heldLots" BIGINT NOT NULL,
    "lockedLots" BIGINT NOT NULL,

    CONSTRAINT "Holding_pkey" PRIMARY KEY ("accountId","symbol")
);

-- CreateTable
CREATE TABLE "HoldingMovement" (
    "seq" BIGINT NOT NULL,
    "place" INTEGER NOT NULL,
    "date" DATE NOT NULL,
    "accountId" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "symbol" TEXT NOT NULL,
    "lots" BIGINT NOT NULL,
    "cause" TEXT NOT NULL,
    "reference" TEXT NOT NULL,

    CONSTRAINT "HoldingMovement_pkey" PRIMARY KEY ("seq","place","accountId")
);

-- CreateTable
CREATE TABLE "Bargain" (
    "tradeId" BIGINT NOT NULL,
    "symbol" TEXT NOT NULL,
    "board" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "dueOn" DATE NOT NULL,
    "buyAccountId" TEXT NOT NULL,
    "buyMemberId" TEXT NOT NULL,
    "sellAccountId" TEXT NOT NULL,
    "sellMemberId" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "price" DECIMAL NOT NULL,
    "lots" INTEGER NOT NULL,
    "valuePaisa" BIGINT NOT NULL,
    "accruedPaisa" BIGINT NOT NULL,
    "short" BOOLEAN NOT NULL,
    "direct" BOOLEAN NOT NULL,
    "foreignSale" BOOLEAN NOT NULL,
    "consortium" JSONB,
    "deliveredLots" INTEGER NOT NULL,
    "status" TEXT NOT NULL,
    "endedOn" DATE,

    CONSTRAINT "Bargain_pkey" PRIMARY KEY ("tradeId")
);

-- CreateIndex
CREATE INDEX "SecuritiesRecord_live_kind_idx" ON "SecuritiesRecord"("live", "kind");

-- CreateIndex
CREATE INDEX "SecuritiesRecord_kind_memberId_idx" ON "SecuritiesRecord"("kind", "memberId");

-- CreateIndex
CREATE INDEX "SecuritiesRecord_kind_otherMemberId_idx" ON "SecuritiesRecord"("kind", "otherMemberId");

-- CreateIndex
CREATE INDEX "SecurityDay_date_idx" ON "SecurityDay"("date");

-- CreateIndex
CREATE INDEX "Holding_memberId_accountId_idx" ON "Holding"("memberId", "accountId");

-- CreateIndex
CREATE INDEX "Holding_symbol_idx" ON "Holding"("symbol");

-- CreateIndex
CREATE INDEX "HoldingMovement_accountId_seq_idx" ON "HoldingMovement"("accountId", "seq");

-- CreateIndex
CREATE INDEX "HoldingMovement_memberId_seq_idx" ON "HoldingMovement"("memberId", "seq");

-- CreateIndex
CREATE INDEX "Bargain_endedOn_idx" ON "Bargain"("endedOn");

-- CreateIndex
CREATE INDEX "Bargain_buyMemberId_tradeId_idx" ON "Bargain"("buyMemberId", "tradeId");

-- CreateIndex
CREATE INDEX "Bargain_sellMemberId_tradeId_idx" ON "Bargain"("sellMemberId", "tradeId");

-- CreateIndex
CREATE INDEX "Bargain_board_tradeId_idx" ON "Bargain"("board", "tradeId");

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "HoldingMovement" EXECUTE FUNCTION refuse_change();
