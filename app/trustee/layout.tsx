import type { ReactNode } from "react";
import { admit } from "@/app/session";
import { Workspace } from "@/components/shell/workspace";

export default async function TrusteeLayout({ children }: { children: ReactNode }) {
  await admit("claims.decide");
  return <Workspace name="trustee">{children}</Workspace>;
}
