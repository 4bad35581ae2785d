import type { ReactNode } from "react";
import { admit } from "@/app/session";
import { Workspace } from "@/components/shell/workspace";

export default async function SurveillanceLayout({ children }: { children: ReactNode }) {
  await admit("surveillance.oversee");
  return <Workspace name="surveillance">{children}</Workspace>;
}
