-- CreateTable
CREATE TABLE "Fine" (
    "id" INTEGER NOT NULL,
    "memberId" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "violation" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "paisa" BIGINT NOT NULL,
    "relievedPaisa" BIGINT NOT NULL,
    "reversed" BOOLEAN NOT NULL,
    "matter" TEXT,
    "caseId" INTEGER,
    "inspectionId" INTEGER,
    "record" JSONB NOT NULL,

    CONSTRAINT "Fine_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FineRelief" (
    "seq" BIGINT NOT NULL,
    "fineId" INTEGER NOT NULL,
    "date" DATE NOT NULL,
    "kind" TEXT NOT NULL,
    "paisa" BIGINT NOT NULL,
    "reason" TEXT NOT NULL,

    CONSTRAINT "FineRelief_pkey" PRIMARY KEY ("seq")
);

-- CreateIndex
CREATE INDEX "Fine_memberId_id_idx" ON "Fine"("memberId", "id");

-- CreateIndex
CREATE INDEX "Fine_date_idx" ON "Fine"("date");

-- CreateIndex
CREATE INDEX "Fine_caseId_idx" ON "Fine"("caseId");

-- CreateIndex
CREATE INDEX "Fine_inspectionId_idx" ON "Fine"("inspectionId");

-- CreateIndex
CREATE INDEX "FineRelief_fineId_idx" ON "FineRelief"("fineId");

-- CreateIndex
CREATE INDEX "FineRelief_date_idx" ON "FineRelief"("date");

-- AddForeignKey
ALTER TABLE "FineRelief" ADD CONSTRAINT "FineRelief_fineId_fkey" FOREIGN KEY ("fineId") REFERENCES "Fine"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "FineRelief" EXECUTE FUNCTION refuse_change();
