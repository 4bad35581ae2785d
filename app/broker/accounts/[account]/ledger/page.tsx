import { titled } from "@/app/session";
import { Extract } from "@/components/documents/period-pages";

export const generateMetadata = titled("ledgerStatement");

export default async function Page({ params }: { params: Promise<{ account: string }> }) {
  return <Extract extract="ledger" {...await params} />;
}
