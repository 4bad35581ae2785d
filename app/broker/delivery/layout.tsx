import type { ReactNode } from "react";
import { BrokerDeliveryLinks } from "@/components/delivery/broker-desk";

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <>
      <BrokerDeliveryLinks />
      {children}
    </>
  );
}
