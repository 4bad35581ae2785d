-- CreateTable
CREATE TABLE "FixConnection" (
    "id" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "ownLocation" TEXT,
    "cancelOnDisconnect" TEXT NOT NULL,
    "networks" TEXT[],
    "passwordHash" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "revokedAt" TIMESTAMPTZ(3),
    "stopReason" TEXT,
    "lastOutcome" TEXT,
    "lastOutcomeAt" TIMESTAMPTZ(3),

    CONSTRAINT "FixConnection_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FixSession" (
    "connectionId" TEXT NOT NULL,
    "epoch" INTEGER NOT NULL DEFAULT 0,
    "heldUntil" TIMESTAMPTZ(3),
    "nextIn" INTEGER NOT NULL DEFAULT 1,
    "nextOut" INTEGER NOT NULL DEFAULT 1,
    "journalSeq" BIGINT NOT NULL,
    "cancelKey" TEXT,

    CONSTRAINT "FixSession_pkey" PRIMARY KEY ("connectionId")
);

-- CreateTable
CREATE TABLE "FixMessage" (
    "connectionId" TEXT NOT NULL,
    "seq" INTEGER NOT NULL,
    "type" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "sentAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "FixMessage_pkey" PRIMARY KEY ("connectionId","seq")
);

-- CreateTable
CREATE TABLE "FixOrder" (
    "connectionId" TEXT NOT NULL,
    "orderId" BIGINT NOT NULL,
    "state" JSON NOT NULL,
    "endedAt" TIMESTAMPTZ(3),

    CONSTRAINT "FixOrder_pkey" PRIMARY KEY ("connectionId","orderId")
);

-- CreateTable
CREATE TABLE "FixOrderName" (
    "connectionId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "orderId" BIGINT NOT NULL,
    "usedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "FixOrderName_pkey" PRIMARY KEY ("connectionId","name")
);

-- CreateIndex
CREATE INDEX "FixConnection_memberId_idx" ON "FixConnection"("memberId");

-- CreateIndex
CREATE INDEX "FixOrder_connectionId_endedAt_idx" ON "FixOrder"("connectionId", "endedAt");

-- AddForeignKey
ALTER TABLE "FixSession" ADD CONSTRAINT "FixSession_connectionId_fkey" FOREIGN KEY ("connectionId") REFERENCES "FixConnection"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
