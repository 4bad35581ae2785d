-- CreateTable
CREATE TABLE "PriceSubscription" (
    "id" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "commodities" TEXT[],
    "confirmedAt" TIMESTAMPTZ(3),
    "sentFor" DATE,
    "askedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "PriceSubscription_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "PriceSubscription_address_key" ON "PriceSubscription"("address");
