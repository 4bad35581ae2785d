import type { ReactNode } from "react";
import { admit } from "@/app/session";
import { Workspace } from "@/components/shell/workspace";

export default async function MembershipLayout({ children }: { children: ReactNode }) {
  await admit("membership.oversee");
  return <Workspace name="membership">{children}</Workspace>;
}
