import type { ReactNode } from "react";
import { admit, currentCaller } from "@/app/session";
import { Activity } from "@/components/accounts/activity";
import { Workspace } from "@/components/shell/workspace";
import { FiringAlerts } from "@/components/terminal/price-alerts";
import { SavedTerminal } from "@/components/terminal/saved";

export default async function TerminalLayout({ children }: { children: ReactNode }) {
  await admit("orders.enter");
  return (
    <SavedTerminal stored={await (await currentCaller()).terminal.saved()}>
      <Workspace name="terminal">
        <Activity />
        <FiringAlerts />
        {children}
      </Workspace>
    </SavedTerminal>
  );
}
