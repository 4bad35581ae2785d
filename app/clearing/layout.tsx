import type { ReactNode } from "react";
import { admit } from "@/app/session";
import { Workspace } from "@/components/shell/workspace";

export default async function ClearingLayout({ children }: { children: ReactNode }) {
  await admit("clearing.oversee");
  return <Workspace name="clearing">{children}</Workspace>;
}
