import { titled } from "@/app/session";

export { BrokerDeliveries as default } from "@/components/delivery/broker-desk";

export const generateMetadata = titled("delivery");
