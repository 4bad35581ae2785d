import type { ReactNode } from "react";
import { Workspace } from "@/components/shell/workspace";

export default function PublicLayout({ children }: { children: ReactNode }) {
  return <Workspace name="public">{children}</Workspace>;
}
