import type { ReactNode } from "react";
import { ClientMoneyLinks } from "@/components/back-office/sections";

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <>
      <ClientMoneyLinks />
      {children}
    </>
  );
}
