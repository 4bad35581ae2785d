-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateTable
CREATE TABLE "Organisation" (
    "id" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "memberId" TEXT,

    CONSTRAINT "Organisation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "User" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "emailVerified" BOOLEAN NOT NULL DEFAULT false,
    "image" TEXT,
    "organisationId" TEXT NOT NULL,
    "roles" TEXT[],
    "accountId" TEXT,
    "disabled" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "UserSession" (
    "id" TEXT NOT NULL,
    "token" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "ipAddress" TEXT,
    "userAgent" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "UserSession_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Credential" (
    "id" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "accountId" TEXT NOT NULL,
    "providerId" TEXT NOT NULL,
    "password" TEXT,
    "accessToken" TEXT,
    "refreshToken" TEXT,
    "idToken" TEXT,
    "accessTokenExpiresAt" TIMESTAMPTZ(3),
    "refreshTokenExpiresAt" TIMESTAMPTZ(3),
    "scope" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Credential_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Verification" (
    "id" TEXT NOT NULL,
    "identifier" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Verification_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Approval" (
    "id" TEXT NOT NULL,
    "organisationId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "request" JSONB NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'pending',
    "requestedById" TEXT NOT NULL,
    "requestKey" TEXT NOT NULL,
    "requestedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "decidedById" TEXT,
    "decidedAt" TIMESTAMPTZ(3),
    "note" TEXT,
    "refusal" JSONB,

    CONSTRAINT "Approval_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" BIGSERIAL NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "organisationId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "detail" JSONB NOT NULL,
    "seq" BIGINT,
    "approvalId" TEXT,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "LedgerEntry" (
    "id" BIGINT NOT NULL,
    "date" DATE NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "kind" TEXT NOT NULL,
    "reference" TEXT NOT NULL,

    CONSTRAINT "LedgerEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Posting" (
    "entryId" BIGINT NOT NULL,
    "line" INTEGER NOT NULL,
    "date" DATE NOT NULL,
    "book" TEXT NOT NULL,
    "holder" TEXT NOT NULL,
    "paisa" BIGINT NOT NULL,
    "currency" TEXT NOT NULL,

    CONSTRAINT "Posting_pkey" PRIMARY KEY ("entryId","line")
);

-- CreateTable
CREATE TABLE "LedgerBalance" (
    "book" TEXT NOT NULL,
    "holder" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "paisa" DECIMAL(38,0) NOT NULL,

    CONSTRAINT "LedgerBalance_pkey" PRIMARY KEY ("book","holder","currency")
);

-- CreateTable
CREATE TABLE "Statement" (
    "accountId" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "memberId" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "openingCashPaisa" BIGINT NOT NULL,
    "markToMarketPaisa" BIGINT NOT NULL,
    "premiumPaisa" BIGINT NOT NULL,
    "closingCashPaisa" BIGINT NOT NULL,
    "marginPaisa" BIGINT NOT NULL,

    CONSTRAINT "Statement_pkey" PRIMARY KEY ("accountId","date")
);

-- CreateTable
CREATE TABLE "StatementLine" (
    "accountId" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "symbol" TEXT NOT NULL,
    "option" BOOLEAN NOT NULL,
    "carriedLots" BIGINT NOT NULL,
    "boughtLots" BIGINT NOT NULL,
    "boughtPaisa" BIGINT NOT NULL,
    "soldLots" BIGINT NOT NULL,
    "soldPaisa" BIGINT NOT NULL,
    "previousPrice" DECIMAL NOT NULL,
    "settlementPrice" DECIMAL NOT NULL,
    "markToMarketPaisa" BIGINT NOT NULL,
    "premiumPaisa" BIGINT NOT NULL,

    CONSTRAINT "StatementLine_pkey" PRIMARY KEY ("accountId","date","symbol")
);

-- CreateTable
CREATE TABLE "Obligation" (
    "date" DATE NOT NULL,
    "memberId" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "dueDate" DATE NOT NULL,
    "paisa" BIGINT NOT NULL,

    CONSTRAINT "Obligation_pkey" PRIMARY KEY ("date","memberId","currency")
);

-- CreateTable
CREATE TABLE "Exchange" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "mode" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "clock" TIMESTAMPTZ(3) NOT NULL,
    "settings" JSONB NOT NULL,
    "haltReason" TEXT,
    "lastOrder" BIGINT NOT NULL DEFAULT 0,
    "lastTrade" BIGINT NOT NULL DEFAULT 0,
    "lastPriority" BIGINT NOT NULL DEFAULT 0,
    "lastLedgerEntry" BIGINT NOT NULL DEFAULT 0,
    "lastRecord" BIGINT NOT NULL DEFAULT 0,
    "riskRefreshedAt" TIMESTAMPTZ(3) NOT NULL,
    "lastSeq" BIGINT NOT NULL DEFAULT 0,
    "lastHash" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "Exchange_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "EngineLease" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "epoch" BIGINT NOT NULL,
    "holder" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "EngineLease_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "JournalEntry" (
    "seq" BIGINT NOT NULL,
    "version" SMALLINT NOT NULL,
    "date" DATE NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "organisationId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "key" TEXT,
    "command" JSON NOT NULL,
    "events" JSON NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "JournalEntry_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "ClosedDay" (
    "date" DATE NOT NULL,
    "lastSeq" BIGINT NOT NULL,
    "lastHash" TEXT NOT NULL,
    "closedBy" TEXT NOT NULL,
    "closedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ClosedDay_pkey" PRIMARY KEY ("date")
);

-- CreateTable
CREATE TABLE "MockControl" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "seeded" BOOLEAN NOT NULL DEFAULT false,
    "simulatedTraders" BOOLEAN NOT NULL DEFAULT true,

    CONSTRAINT "MockControl_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Contract" (
    "symbol" TEXT NOT NULL,
    "listingNumber" INTEGER NOT NULL,
    "status" TEXT NOT NULL,
    "haltReason" TEXT,
    "spec" JSONB NOT NULL,

    CONSTRAINT "Contract_pkey" PRIMARY KEY ("symbol")
);

-- CreateTable
CREATE TABLE "ContractDay" (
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
    "currency" TEXT NOT NULL,
    "openInterestLots" BIGINT NOT NULL,

    CONSTRAINT "ContractDay_pkey" PRIMARY KEY ("symbol","date")
);

-- CreateTable
CREATE TABLE "ContractDraft" (
    "id" TEXT NOT NULL,
    "symbol" TEXT NOT NULL,
    "spec" JSONB NOT NULL,
    "updatedBy" TEXT NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ContractDraft_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CalendarDay" (
    "date" DATE NOT NULL,
    "kind" TEXT NOT NULL,
    "reason" TEXT NOT NULL,

    CONSTRAINT "CalendarDay_pkey" PRIMARY KEY ("date")
);

-- CreateTable
CREATE TABLE "ChangedHours" (
    "date" DATE NOT NULL,
    "symbol" TEXT NOT NULL,
    "hours" JSONB,
    "reason" TEXT NOT NULL,

    CONSTRAINT "ChangedHours_pkey" PRIMARY KEY ("date","symbol")
);

-- CreateTable
CREATE TABLE "Announcement" (
    "id" BIGSERIAL NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "content" JSONB NOT NULL,

    CONSTRAINT "Announcement_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Member" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "category" TEXT NOT NULL,
    "clearedBy" TEXT,
    "marketMaker" BOOLEAN NOT NULL,
    "suspensionReason" TEXT,
    "risk" JSONB NOT NULL,

    CONSTRAINT "Member_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Account" (
    "id" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "ucc" TEXT NOT NULL,
    "openingCashPaisa" BIGINT NOT NULL,
    "limitPaisa" BIGINT,

    CONSTRAINT "Account_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Commodity" (
    "code" TEXT NOT NULL,
    "terms" JSONB NOT NULL,
    "unit" TEXT,
    "quotationBase" DECIMAL,

    CONSTRAINT "Commodity_pkey" PRIMARY KEY ("code")
);

-- CreateTable
CREATE TABLE "CommodityClose" (
    "commodity" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "price" DECIMAL NOT NULL,

    CONSTRAINT "CommodityClose_pkey" PRIMARY KEY ("commodity","date")
);

-- CreateTable
CREATE TABLE "RiskParameters" (
    "symbol" TEXT NOT NULL,
    "setId" BIGINT NOT NULL,
    "date" DATE NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "cause" TEXT NOT NULL,
    "risk" JSONB NOT NULL,

    CONSTRAINT "RiskParameters_pkey" PRIMARY KEY ("symbol","setId")
);

-- CreateTable
CREATE TABLE "Collateral" (
    "id" BIGINT NOT NULL,
    "memberId" TEXT NOT NULL,
    "pool" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "issuer" TEXT NOT NULL,
    "reference" TEXT NOT NULL,
    "quantity" INTEGER NOT NULL,
    "price" DECIMAL NOT NULL,
    "currency" TEXT NOT NULL,
    "maturityDate" DATE,
    "status" TEXT NOT NULL,
    "pledgedOn" DATE NOT NULL,
    "valuedOn" DATE NOT NULL,

    CONSTRAINT "Collateral_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MarginCall" (
    "id" BIGINT NOT NULL,
    "memberId" TEXT NOT NULL,
    "paisa" BIGINT NOT NULL,
    "paidPaisa" BIGINT NOT NULL,
    "currency" TEXT NOT NULL,
    "calledAt" TIMESTAMPTZ(3) NOT NULL,
    "dueAt" TIMESTAMPTZ(3) NOT NULL,
    "reason" TEXT NOT NULL,
    "status" TEXT NOT NULL,

    CONSTRAINT "MarginCall_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DealerLimit" (
    "userId" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "orderPaisa" BIGINT,
    "dayPaisa" BIGINT,
    "tradedPaisa" BIGINT NOT NULL,

    CONSTRAINT "DealerLimit_pkey" PRIMARY KEY ("userId")
);

-- CreateTable
CREATE TABLE "Club" (
    "id" BIGINT NOT NULL,
    "name" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "owners" JSONB NOT NULL,
    "dissolved" BOOLEAN NOT NULL,

    CONSTRAINT "Club_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "HedgeLimit" (
    "ucc" TEXT NOT NULL,
    "commodity" TEXT NOT NULL,
    "lots" INTEGER NOT NULL,
    "until" DATE NOT NULL,
    "reason" TEXT NOT NULL,

    CONSTRAINT "HedgeLimit_pkey" PRIMARY KEY ("ucc","commodity")
);

-- CreateTable
CREATE TABLE "PositionAuction" (
    "id" BIGINT NOT NULL,
    "accountId" TEXT NOT NULL,
    "symbol" TEXT NOT NULL,
    "side" TEXT NOT NULL,
    "lots" INTEGER NOT NULL,
    "low" DECIMAL NOT NULL,
    "high" DECIMAL NOT NULL,
    "closesAt" TIMESTAMPTZ(3) NOT NULL,
    "reason" TEXT NOT NULL,
    "bids" JSONB NOT NULL,
    "awardedLots" INTEGER,

    CONSTRAINT "PositionAuction_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RiskAlert" (
    "id" BIGSERIAL NOT NULL,
    "date" DATE NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "memberId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "alert" JSONB NOT NULL,

    CONSTRAINT "RiskAlert_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Order" (
    "id" BIGINT NOT NULL,
    "memberId" TEXT NOT NULL,
    "accountId" TEXT NOT NULL,
    "symbol" TEXT NOT NULL,
    "reference" TEXT NOT NULL,
    "side" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "tif" TEXT NOT NULL,
    "price" DECIMAL,
    "trigger" DECIMAL,
    "lots" INTEGER NOT NULL,
    "filledLots" INTEGER NOT NULL,
    "disclosedLots" INTEGER NOT NULL,
    "shownLots" INTEGER NOT NULL,
    "minFillLots" INTEGER NOT NULL,
    "untilDate" DATE,
    "untilAt" TIMESTAMPTZ(3),
    "status" TEXT NOT NULL,
    "endReason" TEXT,
    "priority" BIGINT NOT NULL,
    "inAuction" BOOLEAN NOT NULL,
    "enteredBy" TEXT NOT NULL,
    "enteredAt" TIMESTAMPTZ(3) NOT NULL,
    "endedOn" DATE,

    CONSTRAINT "Order_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OrderStep" (
    "orderId" BIGINT NOT NULL,
    "seq" BIGINT NOT NULL,
    "place" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "userId" TEXT,
    "detail" JSONB NOT NULL,

    CONSTRAINT "OrderStep_pkey" PRIMARY KEY ("orderId","seq","place")
);

-- CreateTable
CREATE TABLE "Trade" (
    "id" BIGINT NOT NULL,
    "seq" BIGINT NOT NULL,
    "date" DATE NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "symbol" TEXT NOT NULL,
    "board" TEXT NOT NULL,
    "session" TEXT NOT NULL,
    "price" DECIMAL NOT NULL,
    "lots" INTEGER NOT NULL,
    "valuePaisa" BIGINT NOT NULL,
    "currency" TEXT NOT NULL,
    "aggressor" TEXT,
    "buyOrderId" BIGINT NOT NULL,
    "buyAccountId" TEXT NOT NULL,
    "buyMemberId" TEXT NOT NULL,
    "sellOrderId" BIGINT NOT NULL,
    "sellAccountId" TEXT NOT NULL,
    "sellMemberId" TEXT NOT NULL,

    CONSTRAINT "Trade_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Position" (
    "accountId" TEXT NOT NULL,
    "symbol" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "carriedLots" BIGINT NOT NULL,
    "boughtLots" BIGINT NOT NULL,
    "boughtValueTicks" BIGINT NOT NULL,
    "soldLots" BIGINT NOT NULL,
    "soldValueTicks" BIGINT NOT NULL,

    CONSTRAINT "Position_pkey" PRIMARY KEY ("accountId","symbol")
);

-- CreateIndex
CREATE UNIQUE INDEX "Organisation_memberId_key" ON "Organisation"("memberId");

-- CreateIndex
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

-- CreateIndex
CREATE INDEX "User_organisationId_idx" ON "User"("organisationId");

-- CreateIndex
CREATE UNIQUE INDEX "UserSession_token_key" ON "UserSession"("token");

-- CreateIndex
CREATE INDEX "UserSession_userId_idx" ON "UserSession"("userId");

-- CreateIndex
CREATE INDEX "Credential_userId_idx" ON "Credential"("userId");

-- CreateIndex
CREATE INDEX "Verification_identifier_idx" ON "Verification"("identifier");

-- CreateIndex
CREATE INDEX "Approval_organisationId_status_requestedAt_idx" ON "Approval"("organisationId", "status", "requestedAt");

-- CreateIndex
CREATE INDEX "Approval_status_idx" ON "Approval"("status");

-- CreateIndex
CREATE UNIQUE INDEX "Approval_requestedById_requestKey_key" ON "Approval"("requestedById", "requestKey");

-- CreateIndex
CREATE INDEX "AuditEntry_organisationId_id_idx" ON "AuditEntry"("organisationId", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_approvalId_idx" ON "AuditEntry"("approvalId");

-- CreateIndex
CREATE INDEX "Posting_book_holder_date_idx" ON "Posting"("book", "holder", "date");

-- CreateIndex
CREATE INDEX "Statement_date_memberId_idx" ON "Statement"("date", "memberId");

-- CreateIndex
CREATE UNIQUE INDEX "Contract_listingNumber_key" ON "Contract"("listingNumber");

-- CreateIndex
CREATE INDEX "ContractDay_date_idx" ON "ContractDay"("date");

-- CreateIndex
CREATE UNIQUE INDEX "ContractDraft_symbol_key" ON "ContractDraft"("symbol");

-- CreateIndex
CREATE INDEX "Account_memberId_id_idx" ON "Account"("memberId", "id");

-- CreateIndex
CREATE INDEX "Account_ucc_idx" ON "Account"("ucc");

-- CreateIndex
CREATE INDEX "Collateral_status_idx" ON "Collateral"("status");

-- CreateIndex
CREATE INDEX "MarginCall_status_idx" ON "MarginCall"("status");

-- CreateIndex
CREATE INDEX "RiskAlert_memberId_id_idx" ON "RiskAlert"("memberId", "id");

-- CreateIndex
CREATE INDEX "Order_endedOn_memberId_id_idx" ON "Order"("endedOn", "memberId", "id");

-- CreateIndex
CREATE INDEX "Trade_symbol_at_id_idx" ON "Trade"("symbol", "at", "id");

-- CreateIndex
CREATE INDEX "Trade_buyMemberId_date_id_idx" ON "Trade"("buyMemberId", "date", "id");

-- CreateIndex
CREATE INDEX "Trade_sellMemberId_date_id_idx" ON "Trade"("sellMemberId", "date", "id");

-- CreateIndex
CREATE INDEX "Trade_buyAccountId_date_idx" ON "Trade"("buyAccountId", "date");

-- CreateIndex
CREATE INDEX "Trade_sellAccountId_date_idx" ON "Trade"("sellAccountId", "date");

-- CreateIndex
CREATE INDEX "Position_memberId_accountId_idx" ON "Position"("memberId", "accountId");

-- AddForeignKey
ALTER TABLE "Organisation" ADD CONSTRAINT "Organisation_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "User" ADD CONSTRAINT "User_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "User" ADD CONSTRAINT "User_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "UserSession" ADD CONSTRAINT "UserSession_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Credential" ADD CONSTRAINT "Credential_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Approval" ADD CONSTRAINT "Approval_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Approval" ADD CONSTRAINT "Approval_requestedById_fkey" FOREIGN KEY ("requestedById") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Approval" ADD CONSTRAINT "Approval_decidedById_fkey" FOREIGN KEY ("decidedById") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Posting" ADD CONSTRAINT "Posting_entryId_fkey" FOREIGN KEY ("entryId") REFERENCES "LedgerEntry"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Obligation" ADD CONSTRAINT "Obligation_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ContractDay" ADD CONSTRAINT "ContractDay_symbol_fkey" FOREIGN KEY ("symbol") REFERENCES "Contract"("symbol") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Member" ADD CONSTRAINT "Member_clearedBy_fkey" FOREIGN KEY ("clearedBy") REFERENCES "Member"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Account" ADD CONSTRAINT "Account_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
