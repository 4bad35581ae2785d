import { titled } from "@/app/session";
import { BrokerToday } from "@/components/broker/broker-today";

export const generateMetadata = titled("today");

export default function Page() {
  return <BrokerToday />;
}
