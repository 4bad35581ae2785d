-- CreateTable
CREATE TABLE "SurveillanceCase" (
    "id" SERIAL NOT NULL,
    "title" TEXT NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'open',
    "assigneeId" TEXT,
    "accounts" TEXT[],
    "members" TEXT[],
    "openedAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SurveillanceCase_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CaseEntry" (
    "id" BIGSERIAL NOT NULL,
    "caseId" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "userId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "content" JSONB NOT NULL,
    "approvalId" TEXT,

    CONSTRAINT "CaseEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CaseQuery" (
    "id" TEXT NOT NULL,
    "caseId" INTEGER NOT NULL,
    "memberId" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "question" TEXT NOT NULL,
    "orderIds" BIGINT[],
    "askedAt" TIMESTAMPTZ(3) NOT NULL,
    "dueOn" DATE NOT NULL,
    "reply" TEXT,
    "repliedAt" TIMESTAMPTZ(3),
    "repliedById" TEXT,

    CONSTRAINT "CaseQuery_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MarketAlert" (
    "id" SERIAL NOT NULL,
    "runId" INTEGER NOT NULL DEFAULT 0,
    "groupKey" TEXT NOT NULL,
    "pattern" TEXT NOT NULL,
    "severity" SMALLINT NOT NULL,
    "date" DATE NOT NULL,
    "commodity" TEXT NOT NULL,
    "symbol" TEXT,
    "accounts" TEXT[],
    "members" TEXT[],
    "firstAt" TIMESTAMPTZ(3) NOT NULL,
    "lastAt" TIMESTAMPTZ(3) NOT NULL,
    "repeats" INTEGER NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'open',
    "dismissal" TEXT,
    "caseId" INTEGER,

    CONSTRAINT "MarketAlert_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AlertFinding" (
    "id" BIGSERIAL NOT NULL,
    "alertId" INTEGER NOT NULL,
    "fromAt" TIMESTAMPTZ(3) NOT NULL,
    "toAt" TIMESTAMPTZ(3) NOT NULL,
    "fromSeq" BIGINT NOT NULL,
    "toSeq" BIGINT NOT NULL,
    "orderIds" BIGINT[],
    "tradeIds" BIGINT[],
    "figures" JSONB NOT NULL,

    CONSTRAINT "AlertFinding_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "SurveillanceCase_status_updatedAt_idx" ON "SurveillanceCase"("status", "updatedAt");

-- CreateIndex
CREATE UNIQUE INDEX "CaseEntry_approvalId_key" ON "CaseEntry"("approvalId");

-- CreateIndex
CREATE INDEX "CaseEntry_caseId_id_idx" ON "CaseEntry"("caseId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "CaseEntry_userId_key_key" ON "CaseEntry"("userId", "key");

-- CreateIndex
CREATE INDEX "CaseQuery_memberId_askedAt_idx" ON "CaseQuery"("memberId", "askedAt");

-- CreateIndex
CREATE INDEX "CaseQuery_caseId_idx" ON "CaseQuery"("caseId");

-- CreateIndex
CREATE INDEX "MarketAlert_runId_status_severity_lastAt_idx" ON "MarketAlert"("runId", "status", "severity", "lastAt");

-- CreateIndex
CREATE INDEX "MarketAlert_caseId_idx" ON "MarketAlert"("caseId");

-- CreateIndex
CREATE INDEX "MarketAlert_accounts_idx" ON "MarketAlert" USING GIN ("accounts");

-- CreateIndex
CREATE UNIQUE INDEX "MarketAlert_runId_groupKey_key" ON "MarketAlert"("runId", "groupKey");

-- CreateIndex
CREATE UNIQUE INDEX "AlertFinding_alertId_fromSeq_toSeq_key" ON "AlertFinding"("alertId", "fromSeq", "toSeq");

-- AddForeignKey
ALTER TABLE "CaseEntry" ADD CONSTRAINT "CaseEntry_caseId_fkey" FOREIGN KEY ("caseId") REFERENCES "SurveillanceCase"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CaseQuery" ADD CONSTRAINT "CaseQuery_caseId_fkey" FOREIGN KEY ("caseId") REFERENCES "SurveillanceCase"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MarketAlert" ADD CONSTRAINT "MarketAlert_caseId_fkey" FOREIGN KEY ("caseId") REFERENCES "SurveillanceCase"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AlertFinding" ADD CONSTRAINT "AlertFinding_alertId_fkey" FOREIGN KEY ("alertId") REFERENCES "MarketAlert"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "AlertFinding" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "CaseEntry" EXECUTE FUNCTION refuse_change();
