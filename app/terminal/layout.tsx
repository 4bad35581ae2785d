import type { ReactNode } from "react";
import { admit } from "@/app/session";
import { Activity } from "@/components/accounts/activity";
import { Workspace } from "@/components/shell/workspace";

export default async function TerminalLayout({ children }: { children: ReactNode }) {
  await admit("orders.enter");
  return (
    <Workspace name="terminal">
      <Activity />
      {children}
    </Workspace>
  );
}
