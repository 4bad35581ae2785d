import type { ReactNode } from "react";
import { admit } from "@/app/session";
import { Workspace } from "@/components/shell/workspace";

export default async function RiskLayout({ children }: { children: ReactNode }) {
  await admit("risk.oversee");
  return <Workspace name="risk">{children}</Workspace>;
}
