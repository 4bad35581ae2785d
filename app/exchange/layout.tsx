import type { ReactNode } from "react";
import { admit } from "@/app/session";
import { Workspace } from "@/components/shell/workspace";

export default async function ExchangeLayout({ children }: { children: ReactNode }) {
  await admit("market.oversee");
  return <Workspace name="exchange">{children}</Workspace>;
}
