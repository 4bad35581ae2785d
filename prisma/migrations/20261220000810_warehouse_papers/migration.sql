-- AlterTable
ALTER TABLE "Application" ADD COLUMN     "providerId" TEXT;

-- CreateTable
CREATE TABLE "WarehouseAudit" (
    "id" SERIAL NOT NULL,
    "providerId" TEXT NOT NULL,
    "warehouseId" TEXT,
    "kind" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "auditor" TEXT NOT NULL,
    "result" TEXT NOT NULL,
    "findings" TEXT NOT NULL,
    "correctBy" DATE,
    "recordKey" TEXT NOT NULL,

    CONSTRAINT "WarehouseAudit_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "GoodsInspection" (
    "applicationId" TEXT NOT NULL,
    "providerId" TEXT NOT NULL,
    "warehouseId" TEXT NOT NULL,
    "accountId" TEXT NOT NULL,
    "lots" INTEGER NOT NULL,
    "visitor" TEXT NOT NULL,
    "identity" TEXT NOT NULL,
    "scheduleBy" DATE NOT NULL,
    "visitOn" DATE,
    "visitTime" TEXT,
    "completedOn" DATE,
    "note" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "GoodsInspection_pkey" PRIMARY KEY ("applicationId")
);

-- CreateIndex
CREATE UNIQUE INDEX "WarehouseAudit_recordKey_key" ON "WarehouseAudit"("recordKey");

-- CreateIndex
CREATE INDEX "WarehouseAudit_providerId_date_idx" ON "WarehouseAudit"("providerId", "date");

-- CreateIndex
CREATE INDEX "WarehouseAudit_kind_date_idx" ON "WarehouseAudit"("kind", "date");

-- CreateIndex
CREATE INDEX "GoodsInspection_providerId_idx" ON "GoodsInspection"("providerId");

-- CreateIndex
CREATE INDEX "Application_providerId_form_idx" ON "Application"("providerId", "form");

-- AddForeignKey
ALTER TABLE "GoodsInspection" ADD CONSTRAINT "GoodsInspection_applicationId_fkey" FOREIGN KEY ("applicationId") REFERENCES "Application"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "WarehouseAudit" EXECUTE FUNCTION refuse_change();
