import { titled } from "@/app/session";

export { AuditLog as default } from "@/components/audit/audit-log";

export const generateMetadata = titled("audit");
