import type { ReactNode } from "react";
import { admit } from "@/app/session";
import { Workspace } from "@/components/shell/workspace";

export default async function RegistryLayout({ children }: { children: ReactNode }) {
  await admit("registry.read");
  return <Workspace name="registry">{children}</Workspace>;
}
