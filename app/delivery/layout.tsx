import type { ReactNode } from "react";
import { admit } from "@/app/session";
import { Workspace } from "@/components/shell/workspace";

export default async function DeliveryLayout({ children }: { children: ReactNode }) {
  await admit("delivery.oversee");
  return <Workspace name="delivery">{children}</Workspace>;
}
