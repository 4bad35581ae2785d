import type { ReactNode } from "react";
import { admitToSecurities } from "@/app/session";
import { SecuritiesLinks } from "@/components/securities/broker/sections";

export default async function Layout({ children }: { children: ReactNode }) {
  await admitToSecurities();
  return (
    <>
      <SecuritiesLinks />
      {children}
    </>
  );
}
