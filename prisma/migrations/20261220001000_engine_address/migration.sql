-- AlterTable
ALTER TABLE "EngineLease" ADD COLUMN     "host" TEXT,
ADD COLUMN     "port" INTEGER;
