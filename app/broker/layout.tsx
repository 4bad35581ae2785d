import type { ReactNode } from "react";
import { admit } from "@/app/session";
import { Activity } from "@/components/accounts/activity";
import { Workspace } from "@/components/shell/workspace";

export default async function BrokerLayout({ children }: { children: ReactNode }) {
  await admit("broker.oversee");
  return (
    <Workspace name="broker">
      <Activity />
      {children}
    </Workspace>
  );
}
