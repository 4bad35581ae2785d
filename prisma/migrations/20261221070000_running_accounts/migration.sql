-- CreateTable
CREATE TABLE "RunningAccount" (
    "accountId" TEXT NOT NULL,
    "givenOn" DATE NOT NULL,

    CONSTRAINT "RunningAccount_pkey" PRIMARY KEY ("accountId")
);

-- AddForeignKey
ALTER TABLE "RunningAccount" ADD CONSTRAINT "RunningAccount_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
