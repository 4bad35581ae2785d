import { titled } from "@/app/session";
import { Extract } from "@/components/documents/period-pages";

export const generateMetadata = titled("transactionsStatement");

export default function Page() {
  return <Extract extract="transactions" />;
}
