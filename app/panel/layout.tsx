import type { ReactNode } from "react";
import { admit } from "@/app/session";
import { Workspace } from "@/components/shell/workspace";

export default async function PanelLayout({ children }: { children: ReactNode }) {
  await admit("spot.quote");
  return <Workspace name="panel">{children}</Workspace>;
}
