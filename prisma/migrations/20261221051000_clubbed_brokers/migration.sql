-- AlterTable
ALTER TABLE "Club" ADD COLUMN     "brokers" JSONB NOT NULL DEFAULT '[]';
