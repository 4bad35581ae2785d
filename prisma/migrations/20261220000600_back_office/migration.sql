-- AlterTable
ALTER TABLE "Exchange" ADD COLUMN     "scheduledSettings" JSONB NOT NULL DEFAULT '[]';

-- AlterTable
ALTER TABLE "Account" ADD COLUMN     "custodyAccount" TEXT,
ADD COLUMN     "debitMetPaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "penaltiesBornePaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "penaltiesDuePaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "shortCollectionMonth" TEXT,
ADD COLUMN     "shortCollections" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Position" ADD COLUMN     "handedLots" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "handedPaisa" BIGINT NOT NULL DEFAULT 0;

-- CreateTable
CREATE TABLE "ClientTransfer" (
    "entryId" BIGINT NOT NULL,
    "date" DATE NOT NULL,
    "memberId" TEXT NOT NULL,
    "accountId" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "brokeragePaisa" BIGINT NOT NULL,
    "taxPaisa" BIGINT NOT NULL,
    "penaltiesPaisa" BIGINT NOT NULL,
    "debitPaisa" BIGINT NOT NULL,
    "reference" TEXT NOT NULL,

    CONSTRAINT "ClientTransfer_pkey" PRIMARY KEY ("entryId")
);

-- CreateTable
CREATE TABLE "MarginReport" (
    "date" DATE NOT NULL,
    "memberId" TEXT NOT NULL,
    "collectBy" DATE NOT NULL,
    "dueOn" DATE NOT NULL,
    "reportedOn" DATE,
    "assessed" BOOLEAN NOT NULL,

    CONSTRAINT "MarginReport_pkey" PRIMARY KEY ("date","memberId")
);

-- CreateTable
CREATE TABLE "MarginReportLine" (
    "date" DATE NOT NULL,
    "memberId" TEXT NOT NULL,
    "accountId" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "upfrontPaisa" BIGINT NOT NULL,
    "otherPaisa" BIGINT NOT NULL,
    "excusedPaisa" BIGINT NOT NULL,
    "moneyPaisa" BIGINT NOT NULL,
    "receivedPaisa" BIGINT NOT NULL,
    "correctedUpfrontPaisa" BIGINT,
    "correctedOtherPaisa" BIGINT,
    "instance" INTEGER,
    "penaltyPercent" TEXT,
    "penaltyPaisa" BIGINT NOT NULL,

    CONSTRAINT "MarginReportLine_pkey" PRIMARY KEY ("date","memberId","accountId")
);

-- CreateTable
CREATE TABLE "CustodyTrade" (
    "id" BIGINT NOT NULL,
    "tradeId" BIGINT NOT NULL,
    "date" DATE NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "symbol" TEXT NOT NULL,
    "side" TEXT NOT NULL,
    "lots" INTEGER NOT NULL,
    "price" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "accountId" TEXT NOT NULL,
    "custodianId" TEXT NOT NULL,
    "custodyAccountId" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "note" TEXT NOT NULL,

    CONSTRAINT "CustodyTrade_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "ClientTransfer_memberId_entryId_idx" ON "ClientTransfer"("memberId", "entryId");

-- CreateIndex
CREATE INDEX "MarginReport_memberId_date_idx" ON "MarginReport"("memberId", "date");

-- CreateIndex
CREATE INDEX "MarginReport_assessed_idx" ON "MarginReport"("assessed");

-- CreateIndex
CREATE INDEX "CustodyTrade_memberId_id_idx" ON "CustodyTrade"("memberId", "id");

-- CreateIndex
CREATE INDEX "CustodyTrade_custodianId_id_idx" ON "CustodyTrade"("custodianId", "id");

-- CreateIndex
CREATE INDEX "CustodyTrade_status_idx" ON "CustodyTrade"("status");

-- AddForeignKey
ALTER TABLE "MarginReportLine" ADD CONSTRAINT "MarginReportLine_date_memberId_fkey" FOREIGN KEY ("date", "memberId") REFERENCES "MarginReport"("date", "memberId") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "ClientTransfer" FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
