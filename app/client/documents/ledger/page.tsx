import { titled } from "@/app/session";
import { Extract } from "@/components/documents/period-pages";

export const generateMetadata = titled("ledgerStatement");

export default function Page() {
  return <Extract extract="ledger" />;
}
