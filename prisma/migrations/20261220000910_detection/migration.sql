-- CreateTable
CREATE TABLE "ThresholdChange" (
    "id" SERIAL NOT NULL,
    "afterSeq" BIGINT NOT NULL,
    "thresholds" JSONB NOT NULL,
    "reason" TEXT NOT NULL,
    "changedBy" TEXT NOT NULL,
    "changedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ThresholdChange_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DetectionRun" (
    "id" SERIAL NOT NULL,
    "key" TEXT NOT NULL,
    "fromDate" DATE NOT NULL,
    "toDate" DATE NOT NULL,
    "fromSeq" BIGINT NOT NULL,
    "toSeq" BIGINT NOT NULL,
    "thresholds" JSONB NOT NULL,
    "basis" JSONB NOT NULL,
    "note" TEXT NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'running',
    "startedBy" TEXT NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "DetectionRun_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DetectionPlace" (
    "runId" INTEGER NOT NULL,
    "readSeq" BIGINT NOT NULL,
    "savedSeq" BIGINT NOT NULL,
    "tape" BYTEA,

    CONSTRAINT "DetectionPlace_pkey" PRIMARY KEY ("runId")
);

-- CreateTable
CREATE TABLE "DetectionDay" (
    "seq" BIGINT NOT NULL,
    "tape" BYTEA NOT NULL,

    CONSTRAINT "DetectionDay_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "DeclaredInterest" (
    "id" SERIAL NOT NULL,
    "kind" TEXT NOT NULL,
    "partyId" TEXT NOT NULL,
    "accountId" TEXT NOT NULL,
    "reason" TEXT NOT NULL,

    CONSTRAINT "DeclaredInterest_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "DetectionRun_key_key" ON "DetectionRun"("key");

-- CreateIndex
CREATE UNIQUE INDEX "DeclaredInterest_kind_partyId_accountId_key" ON "DeclaredInterest"("kind", "partyId", "accountId");
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "ThresholdChange" EXECUTE FUNCTION refuse_change();
