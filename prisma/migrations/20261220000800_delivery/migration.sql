-- CreateTable
CREATE TABLE "DepotRecord" (
    "kind" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "number" BIGINT,
    "live" BOOLEAN NOT NULL,
    "status" TEXT,
    "accountId" TEXT,
    "memberId" TEXT,
    "otherAccountId" TEXT,
    "otherMemberId" TEXT,
    "providerId" TEXT,
    "warehouseId" TEXT,
    "commodity" TEXT,
    "symbol" TEXT,
    "date" DATE,
    "secret" TEXT NOT NULL DEFAULT upper("left"(md5((gen_random_uuid())::text), 12)),
    "record" JSONB NOT NULL,

    CONSTRAINT "DepotRecord_pkey" PRIMARY KEY ("kind","id")
);

-- CreateTable
CREATE TABLE "DepotHistory" (
    "seq" BIGINT NOT NULL,
    "place" INTEGER NOT NULL,
    "date" DATE NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "userId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "record" JSONB NOT NULL,

    CONSTRAINT "DepotHistory_pkey" PRIMARY KEY ("seq","place")
);

-- CreateIndex
CREATE INDEX "DepotRecord_live_idx" ON "DepotRecord"("live");

-- CreateIndex
CREATE INDEX "DepotRecord_kind_number_idx" ON "DepotRecord"("kind", "number");

-- CreateIndex
CREATE INDEX "DepotRecord_kind_date_idx" ON "DepotRecord"("kind", "date");

-- CreateIndex
CREATE INDEX "DepotRecord_memberId_kind_idx" ON "DepotRecord"("memberId", "kind");

-- CreateIndex
CREATE INDEX "DepotRecord_otherMemberId_kind_idx" ON "DepotRecord"("otherMemberId", "kind");

-- CreateIndex
CREATE INDEX "DepotRecord_providerId_kind_idx" ON "DepotRecord"("providerId", "kind");

-- CreateIndex
CREATE INDEX "DepotHistory_kind_id_seq_idx" ON "DepotHistory"("kind", "id", "seq");

-- CreateIndex
CREATE INDEX "DepotHistory_kind_action_date_idx" ON "DepotHistory"("kind", "action", "date");
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "DepotHistory" EXECUTE FUNCTION refuse_change();
