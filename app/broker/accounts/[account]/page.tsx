import { titled } from "@/app/session";
import { BrokerAccount } from "@/components/broker/account-page";

export const generateMetadata = titled("accounts");

export default async function Page({ params }: { params: Promise<{ account: string }> }) {
  return <BrokerAccount {...await params} />;
}
