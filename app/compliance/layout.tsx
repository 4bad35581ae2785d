import type { ReactNode } from "react";
import { admit } from "@/app/session";
import { Workspace } from "@/components/shell/workspace";

export default async function ComplianceLayout({ children }: { children: ReactNode }) {
  await admit("compliance.oversee");
  return <Workspace name="compliance">{children}</Workspace>;
}
