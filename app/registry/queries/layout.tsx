import type { ReactNode } from "react";
import { admit } from "@/app/session";

export default async function Layout({ children }: { children: ReactNode }) {
  await admit("compliance.answer");
  return children;
}
