import { titled } from "@/app/session";

export { BrokerGoods as default } from "@/components/delivery/broker-desk";

export const generateMetadata = titled("goods");
