import { admit, titled } from "@/app/session";
import { AuditLog } from "@/components/audit/audit-log";

export const generateMetadata = titled("audit");

export default async function AuditPage() {
  await admit("audit.read");
  return <AuditLog />;
}
