import { titled } from "@/app/session";
import { BrokerMargin } from "@/components/securities/desk/risk/broker-margin";

export const generateMetadata = titled("securitiesMarket");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <BrokerMargin {...await params} />;
}
