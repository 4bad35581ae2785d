import type { ReactNode } from "react";
import { admit } from "@/app/session";
import { Workspace } from "@/components/shell/workspace";

export default async function AssayerLayout({ children }: { children: ReactNode }) {
  await admit("goods.assay");
  return <Workspace name="assayer">{children}</Workspace>;
}
