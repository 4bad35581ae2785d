import type { ReactNode } from "react";
import { admit } from "@/app/session";
import { Workspace } from "@/components/shell/workspace";

export default async function WarehouseLayout({ children }: { children: ReactNode }) {
  await admit("warehouse.work");
  return <Workspace name="warehouse">{children}</Workspace>;
}
