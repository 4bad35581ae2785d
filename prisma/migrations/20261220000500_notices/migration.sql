-- CreateTable
CREATE TABLE "Contact" (
    "recipient" TEXT NOT NULL,
    "memberId" TEXT,
    "email" TEXT,
    "mobile" TEXT,
    "postalAddress" TEXT,
    "family" BOOLEAN NOT NULL DEFAULT false,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Contact_pkey" PRIMARY KEY ("recipient")
);

-- CreateTable
CREATE TABLE "Notice" (
    "id" BIGSERIAL NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "recipient" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "content" JSONB NOT NULL,

    CONSTRAINT "Notice_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "NoticeRead" (
    "userId" TEXT NOT NULL,
    "noticeId" BIGINT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "NoticeRead_pkey" PRIMARY KEY ("noticeId","userId")
);

-- CreateTable
CREATE TABLE "OutboxMessage" (
    "id" BIGSERIAL NOT NULL,
    "noticeId" BIGINT NOT NULL,
    "channel" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "bulk" BOOLEAN NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'waiting',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "queuedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "dueAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "sentAt" TIMESTAMPTZ(3),
    "response" TEXT,

    CONSTRAINT "OutboxMessage_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "JournalCursor" (
    "follower" TEXT NOT NULL,
    "seq" BIGINT NOT NULL,

    CONSTRAINT "JournalCursor_pkey" PRIMARY KEY ("follower")
);

-- CreateIndex
CREATE INDEX "Contact_memberId_email_idx" ON "Contact"("memberId", "email");

-- CreateIndex
CREATE INDEX "Contact_memberId_mobile_idx" ON "Contact"("memberId", "mobile");

-- CreateIndex
CREATE INDEX "Notice_recipient_id_idx" ON "Notice"("recipient", "id");

-- CreateIndex
CREATE INDEX "OutboxMessage_status_channel_bulk_dueAt_idx" ON "OutboxMessage"("status", "channel", "bulk", "dueAt");

-- CreateIndex
CREATE INDEX "OutboxMessage_noticeId_idx" ON "OutboxMessage"("noticeId");

-- AddForeignKey
ALTER TABLE "NoticeRead" ADD CONSTRAINT "NoticeRead_noticeId_fkey" FOREIGN KEY ("noticeId") REFERENCES "Notice"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OutboxMessage" ADD CONSTRAINT "OutboxMessage_noticeId_fkey" FOREIGN KEY ("noticeId") REFERENCES "Notice"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "Notice" EXECUTE FUNCTION refuse_change();

-- An exchange that is already running does not tell its past again.
INSERT INTO "JournalCursor" (follower, seq) SELECT 'notices', "lastSeq" FROM "Exchange";
