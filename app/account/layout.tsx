import type { ReactNode } from "react";
import { admit } from "@/app/session";
import { Workspace } from "@/components/shell/workspace";

export default async function AccountLayout({ children }: { children: ReactNode }) {
  await admit("self");
  return <Workspace name="account">{children}</Workspace>;
}
