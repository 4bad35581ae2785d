import type { ReactNode } from "react";
import { admit } from "@/app/session";
import { BrokerComplianceLinks } from "@/components/compliance/sections";

export default async function Layout({ children }: { children: ReactNode }) {
  await admit("compliance.answer");
  return (
    <>
      <BrokerComplianceLinks />
      {children}
    </>
  );
}
