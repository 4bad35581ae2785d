import { titled } from "@/app/session";
import { Extract } from "@/components/documents/period-pages";

export const generateMetadata = titled("transactionsStatement");

export default async function Page({ params }: { params: Promise<{ account: string }> }) {
  return <Extract extract="transactions" {...await params} />;
}
