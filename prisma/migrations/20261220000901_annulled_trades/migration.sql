-- CreateTable
CREATE TABLE "AnnulledTrade" (
    "tradeId" BIGINT NOT NULL,
    "seq" BIGINT NOT NULL,
    "annulledOn" DATE NOT NULL,

    CONSTRAINT "AnnulledTrade_pkey" PRIMARY KEY ("tradeId")
);

-- CreateIndex
CREATE INDEX "AnnulledTrade_annulledOn_idx" ON "AnnulledTrade"("annulledOn");
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "AnnulledTrade" EXECUTE FUNCTION refuse_change();
