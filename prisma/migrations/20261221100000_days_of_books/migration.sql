-- CreateIndex
CREATE INDEX "Posting_date_idx" ON "Posting" USING BRIN ("date");

-- CreateIndex
CREATE INDEX "StatementLine_date_idx" ON "StatementLine" USING BRIN ("date");
