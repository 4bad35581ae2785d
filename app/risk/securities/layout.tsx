import type { ReactNode } from "react";
import { admitToSecurities } from "@/app/session";
import { SecuritiesLinks } from "@/components/securities/desk/sections";

export default async function Layout({ children }: { children: ReactNode }) {
  await admitToSecurities();
  return (
    <>
      <SecuritiesLinks of="risk" />
      {children}
    </>
  );
}
