import { titled } from "@/app/session";

export { ApprovalQueue as default } from "@/components/approvals/approval-queue";

export const generateMetadata = titled("approvals");
