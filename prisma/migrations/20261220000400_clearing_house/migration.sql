-- AlterTable
ALTER TABLE "Statement" ADD COLUMN     "chargesPaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "extremeLossMarginPaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "initialMarginPaisa" BIGINT NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "StatementLine" ADD COLUMN     "brokeragePaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "brokerageVatPaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "transactionChargePaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "transactionTaxPaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "vatPaisa" BIGINT NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Obligation" ADD COLUMN     "broughtForwardPaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "chargesPaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "exposurePaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "marginPayablePaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "marginUsedPaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "markToMarketPaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "otherDuesPaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "penaltiesPaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "premiumPaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "taxPaisa" BIGINT NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Exchange" ADD COLUMN     "settlementDay" JSONB NOT NULL DEFAULT '{}';

-- AlterTable
ALTER TABLE "MockControl" ADD COLUMN     "simulatedBank" BOOLEAN NOT NULL DEFAULT true;

-- AlterTable
ALTER TABLE "Member" ADD COLUMN     "clearing" JSONB NOT NULL DEFAULT '{}';

-- AlterTable
ALTER TABLE "Account" ADD COLUMN     "brokerageDuePaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "brokeragePlan" TEXT,
ADD COLUMN     "compensatedPaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "taxDuePaisa" BIGINT NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Position" ADD COLUMN     "dealtLots" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "dealtPaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "dealtSalesPaisa" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "quotedLots" BIGINT NOT NULL DEFAULT 0;

-- CreateTable
CREATE TABLE "BankInstruction" (
    "id" BIGINT NOT NULL,
    "date" DATE NOT NULL,
    "memberId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "bank" TEXT,
    "routing" TEXT,
    "number" TEXT,
    "currency" TEXT NOT NULL,
    "paisa" BIGINT NOT NULL,
    "paidPaisa" BIGINT NOT NULL,
    "status" TEXT NOT NULL,
    "reference" TEXT NOT NULL,

    CONSTRAINT "BankInstruction_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Demand" (
    "id" BIGINT NOT NULL,
    "memberId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "paisa" BIGINT NOT NULL,
    "reason" TEXT NOT NULL,
    "raisedOn" DATE NOT NULL,
    "dueOn" DATE NOT NULL,
    "paidOn" DATE,
    "latePaisa" BIGINT NOT NULL,

    CONSTRAINT "Demand_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Tariff" (
    "from" DATE NOT NULL,
    "terms" JSONB NOT NULL,

    CONSTRAINT "Tariff_pkey" PRIMARY KEY ("from")
);

-- CreateTable
CREATE TABLE "LiquidityScheme" (
    "commodity" TEXT NOT NULL,
    "terms" JSONB NOT NULL,

    CONSTRAINT "LiquidityScheme_pkey" PRIMARY KEY ("commodity")
);

-- CreateTable
CREATE TABLE "Declaration" (
    "seq" BIGINT NOT NULL,
    "date" DATE NOT NULL,
    "memberId" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "associates" JSONB NOT NULL,

    CONSTRAINT "Declaration_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "ProtectionClaim" (
    "id" SERIAL NOT NULL,
    "accountId" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "lodgedOn" DATE NOT NULL,
    "currency" TEXT NOT NULL,
    "claimedPaisa" BIGINT NOT NULL,
    "grounds" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "allowedPaisa" BIGINT NOT NULL DEFAULT 0,
    "history" JSONB NOT NULL,

    CONSTRAINT "ProtectionClaim_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MockBankFault" (
    "memberId" TEXT NOT NULL,
    "paidPercent" INTEGER NOT NULL,

    CONSTRAINT "MockBankFault_pkey" PRIMARY KEY ("memberId")
);

-- CreateTable
CREATE TABLE "BrokerObligation" (
    "date" DATE NOT NULL,
    "memberId" TEXT NOT NULL,
    "clearerId" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "markToMarketPaisa" BIGINT NOT NULL DEFAULT 0,
    "premiumPaisa" BIGINT NOT NULL DEFAULT 0,
    "chargesPaisa" BIGINT NOT NULL DEFAULT 0,
    "taxPaisa" BIGINT NOT NULL DEFAULT 0,
    "penaltiesPaisa" BIGINT NOT NULL DEFAULT 0,
    "otherDuesPaisa" BIGINT NOT NULL DEFAULT 0,

    CONSTRAINT "BrokerObligation_pkey" PRIMARY KEY ("date","memberId","currency")
);

-- CreateIndex
CREATE INDEX "BankInstruction_date_memberId_idx" ON "BankInstruction"("date", "memberId");

-- CreateIndex
CREATE INDEX "BankInstruction_status_idx" ON "BankInstruction"("status");

-- CreateIndex
CREATE INDEX "Demand_memberId_idx" ON "Demand"("memberId");

-- CreateIndex
CREATE INDEX "ProtectionClaim_accountId_idx" ON "ProtectionClaim"("accountId");
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "BrokerObligation" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "Declaration" EXECUTE FUNCTION refuse_change();
