-- AlterTable
ALTER TABLE "Notice" ADD COLUMN     "documentId" BIGINT;

-- CreateTable
CREATE TABLE "Letterhead" (
    "memberId" TEXT NOT NULL,
    "registration" TEXT,
    "signatory" TEXT,
    "complaintsEmail" TEXT,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Letterhead_pkey" PRIMARY KEY ("memberId")
);

-- CreateTable
CREATE TABLE "DocumentIssue" (
    "date" DATE NOT NULL,
    "issuedAt" TIMESTAMPTZ(3) NOT NULL,
    "market" JSONB NOT NULL,

    CONSTRAINT "DocumentIssue_pkey" PRIMARY KEY ("date")
);

-- CreateTable
CREATE TABLE "IssuedMember" (
    "date" DATE NOT NULL,
    "memberId" TEXT NOT NULL,
    "particulars" JSONB NOT NULL,

    CONSTRAINT "IssuedMember_pkey" PRIMARY KEY ("date","memberId")
);

-- CreateTable
CREATE TABLE "Document" (
    "id" BIGSERIAL NOT NULL,
    "kind" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "memberId" TEXT NOT NULL,
    "accountId" TEXT,
    "year" INTEGER NOT NULL,
    "number" INTEGER NOT NULL,
    "name" TEXT,
    "ucc" TEXT,
    "address" TEXT,

    CONSTRAINT "Document_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DocumentDispatch" (
    "id" BIGSERIAL NOT NULL,
    "documentId" BIGINT NOT NULL,
    "way" TEXT NOT NULL,
    "date" DATE NOT NULL,
    "reference" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "recordedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "DocumentDispatch_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Document_accountId_date_idx" ON "Document"("accountId", "date");

-- CreateIndex
CREATE UNIQUE INDEX "Document_memberId_kind_year_number_key" ON "Document"("memberId", "kind", "year", "number");

-- CreateIndex
CREATE UNIQUE INDEX "DocumentDispatch_documentId_way_date_reference_key" ON "DocumentDispatch"("documentId", "way", "date", "reference");

-- CreateIndex
CREATE INDEX "Notice_documentId_idx" ON "Notice"("documentId");

-- AddForeignKey
ALTER TABLE "IssuedMember" ADD CONSTRAINT "IssuedMember_date_fkey" FOREIGN KEY ("date") REFERENCES "DocumentIssue"("date") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DocumentDispatch" ADD CONSTRAINT "DocumentDispatch_documentId_fkey" FOREIGN KEY ("documentId") REFERENCES "Document"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Notice" ADD CONSTRAINT "Notice_documentId_fkey" FOREIGN KEY ("documentId") REFERENCES "Document"("id") ON DELETE SET NULL ON UPDATE CASCADE;

DO $$
DECLARE
  name text;
BEGIN
  FOREACH name IN ARRAY ARRAY['DocumentIssue', 'IssuedMember', 'Document', 'DocumentDispatch'] LOOP
    EXECUTE format('CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON %I EXECUTE FUNCTION refuse_change()', name);
  END LOOP;
END $$;
