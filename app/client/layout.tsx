import type { ReactNode } from "react";
import { admit } from "@/app/session";
import { Activity } from "@/components/accounts/activity";
import { Workspace } from "@/components/shell/workspace";

export default async function ClientLayout({ children }: { children: ReactNode }) {
  await admit("client.portal");
  return (
    <Workspace name="client">
      <Activity />
      {children}
    </Workspace>
  );
}
