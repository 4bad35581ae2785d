import type { ReactNode } from "react";
import { BackOfficeLinks } from "@/components/back-office/sections";

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <>
      <BackOfficeLinks />
      {children}
    </>
  );
}
