import type { ReactNode } from "react";
import { Workspace } from "@/components/shell/workspace";

export default function GuestLayout({ children }: { children: ReactNode }) {
  return <Workspace name="guest">{children}</Workspace>;
}
