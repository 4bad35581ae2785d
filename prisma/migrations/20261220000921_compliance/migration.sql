-- CreateTable
CREATE TABLE "Committee" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "commodities" TEXT[],
    "terms" TEXT NOT NULL,
    "constitutedOn" DATE NOT NULL,

    CONSTRAINT "Committee_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CommitteeMember" (
    "id" SERIAL NOT NULL,
    "committeeId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "organisation" TEXT NOT NULL,
    "sector" TEXT NOT NULL,
    "joinedOn" DATE NOT NULL,
    "leftOn" DATE,

    CONSTRAINT "CommitteeMember_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CommitteeMeeting" (
    "id" SERIAL NOT NULL,
    "committeeId" INTEGER NOT NULL,
    "date" DATE NOT NULL,
    "agenda" TEXT NOT NULL,
    "agendaPublic" BOOLEAN NOT NULL,
    "performanceReview" BOOLEAN NOT NULL,
    "minutes" TEXT,
    "attendees" INTEGER[],
    "chairId" INTEGER,
    "seats" INTEGER,
    "present" INTEGER,
    "quorate" BOOLEAN,

    CONSTRAINT "CommitteeMeeting_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CommitteeRecommendation" (
    "id" SERIAL NOT NULL,
    "meetingId" INTEGER NOT NULL,
    "commodity" TEXT NOT NULL,
    "matter" TEXT NOT NULL,
    "favourable" BOOLEAN NOT NULL,
    "text" TEXT NOT NULL,
    "recused" INTEGER[],
    "decision" TEXT,
    "reason" TEXT,
    "commissionReference" TEXT,
    "decidedOn" DATE,

    CONSTRAINT "CommitteeRecommendation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Complaint" (
    "id" SERIAL NOT NULL,
    "memberId" TEXT,
    "providerId" TEXT,
    "accountId" TEXT,
    "complainant" TEXT NOT NULL,
    "category" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "claimedPaisa" BIGINT,
    "currency" TEXT NOT NULL,
    "receivedOn" DATE NOT NULL,
    "days" INTEGER NOT NULL,
    "dueOn" DATE NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'open',
    "endedOn" DATE,

    CONSTRAINT "Complaint_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ComplaintEntry" (
    "id" SERIAL NOT NULL,
    "complaintId" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "userId" TEXT,
    "party" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "paperId" TEXT,

    CONSTRAINT "ComplaintEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Arbitration" (
    "complaintId" INTEGER NOT NULL,
    "arbitrator" TEXT NOT NULL,
    "referredOn" DATE NOT NULL,
    "hearingOn" DATE NOT NULL,
    "awardedOn" DATE,
    "outcome" TEXT,
    "awardPaisa" BIGINT,
    "payBy" DATE,
    "paidOn" DATE,

    CONSTRAINT "Arbitration_pkey" PRIMARY KEY ("complaintId")
);

-- CreateTable
CREATE TABLE "PaperworkKey" (
    "userId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "result" INTEGER NOT NULL,

    CONSTRAINT "PaperworkKey_pkey" PRIMARY KEY ("userId","key")
);

-- CreateTable
CREATE TABLE "Paper" (
    "id" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "subject" TEXT,
    "name" TEXT NOT NULL,
    "mediaType" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "sha256" TEXT NOT NULL,
    "content" BYTEA NOT NULL,

    CONSTRAINT "Paper_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FineAppeal" (
    "fineId" INTEGER NOT NULL,
    "grounds" TEXT NOT NULL,
    "lodgedOn" DATE NOT NULL,
    "lodgedById" TEXT NOT NULL,
    "afterSeq" BIGINT NOT NULL,
    "dismissedOn" DATE,
    "dismissedById" TEXT,
    "dismissal" TEXT,

    CONSTRAINT "FineAppeal_pkey" PRIMARY KEY ("fineId")
);

-- CreateTable
CREATE TABLE "BrokerInspection" (
    "id" SERIAL NOT NULL,
    "memberId" TEXT NOT NULL,
    "scope" TEXT NOT NULL,
    "fromDate" DATE NOT NULL,
    "toDate" DATE NOT NULL,
    "visitOn" DATE NOT NULL,
    "inspectorId" TEXT NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'planned',
    "notifiedOn" DATE,
    "reportedOn" DATE,
    "report" TEXT,
    "replyBy" DATE,
    "repliedOn" DATE,
    "reply" TEXT,
    "closedOn" DATE,
    "conclusion" TEXT,

    CONSTRAINT "BrokerInspection_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "InspectionFinding" (
    "id" SERIAL NOT NULL,
    "inspectionId" INTEGER NOT NULL,
    "breach" JSONB NOT NULL,
    "reply" TEXT,
    "upheld" BOOLEAN,

    CONSTRAINT "InspectionFinding_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FilingCalendar" (
    "memberId" TEXT NOT NULL,
    "since" DATE NOT NULL,
    "excusedTo" DATE NOT NULL,

    CONSTRAINT "FilingCalendar_pkey" PRIMARY KEY ("memberId")
);

-- CreateTable
CREATE TABLE "FilingReminder" (
    "memberId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "dueOn" DATE NOT NULL,
    "overdue" BOOLEAN NOT NULL,

    CONSTRAINT "FilingReminder_pkey" PRIMARY KEY ("memberId","kind","dueOn","overdue")
);

-- CreateTable
CREATE TABLE "OrderInstruction" (
    "id" SERIAL NOT NULL,
    "orderId" BIGINT NOT NULL,
    "step" TEXT NOT NULL,
    "way" TEXT NOT NULL,
    "receivedAt" TIMESTAMPTZ(3) NOT NULL,
    "reference" TEXT NOT NULL,
    "paperId" TEXT,
    "userId" TEXT NOT NULL,
    "recordedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "OrderInstruction_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "CommitteeMember_committeeId_idx" ON "CommitteeMember"("committeeId");

-- CreateIndex
CREATE INDEX "CommitteeMeeting_committeeId_idx" ON "CommitteeMeeting"("committeeId");

-- CreateIndex
CREATE INDEX "CommitteeRecommendation_commodity_idx" ON "CommitteeRecommendation"("commodity");

-- CreateIndex
CREATE INDEX "CommitteeRecommendation_meetingId_idx" ON "CommitteeRecommendation"("meetingId");

-- CreateIndex
CREATE INDEX "Complaint_memberId_id_idx" ON "Complaint"("memberId", "id");

-- CreateIndex
CREATE INDEX "Complaint_providerId_id_idx" ON "Complaint"("providerId", "id");

-- CreateIndex
CREATE INDEX "Complaint_accountId_idx" ON "Complaint"("accountId");

-- CreateIndex
CREATE INDEX "Complaint_status_idx" ON "Complaint"("status");

-- CreateIndex
CREATE INDEX "ComplaintEntry_complaintId_id_idx" ON "ComplaintEntry"("complaintId", "id");

-- CreateIndex
CREATE INDEX "Paper_subject_idx" ON "Paper"("subject");

-- CreateIndex
CREATE INDEX "BrokerInspection_memberId_id_idx" ON "BrokerInspection"("memberId", "id");

-- CreateIndex
CREATE INDEX "InspectionFinding_inspectionId_idx" ON "InspectionFinding"("inspectionId");

-- CreateIndex
CREATE INDEX "OrderInstruction_orderId_idx" ON "OrderInstruction"("orderId");

-- AddForeignKey
ALTER TABLE "CommitteeMember" ADD CONSTRAINT "CommitteeMember_committeeId_fkey" FOREIGN KEY ("committeeId") REFERENCES "Committee"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CommitteeMeeting" ADD CONSTRAINT "CommitteeMeeting_committeeId_fkey" FOREIGN KEY ("committeeId") REFERENCES "Committee"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CommitteeRecommendation" ADD CONSTRAINT "CommitteeRecommendation_meetingId_fkey" FOREIGN KEY ("meetingId") REFERENCES "CommitteeMeeting"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ComplaintEntry" ADD CONSTRAINT "ComplaintEntry_complaintId_fkey" FOREIGN KEY ("complaintId") REFERENCES "Complaint"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Arbitration" ADD CONSTRAINT "Arbitration_complaintId_fkey" FOREIGN KEY ("complaintId") REFERENCES "Complaint"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "InspectionFinding" ADD CONSTRAINT "InspectionFinding_inspectionId_fkey" FOREIGN KEY ("inspectionId") REFERENCES "BrokerInspection"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "OrderInstruction" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "ComplaintEntry" EXECUTE FUNCTION refuse_change();
