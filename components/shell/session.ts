import { createContext, use } from "react";
import { can, type Permission } from "@/server/office/access/permissions";
import type { ApiOutputs } from "../api/client";

export type CurrentSession = ApiOutputs["session"]["current"];

export const SessionContext = createContext<CurrentSession | null>(null);

export function useSession(): CurrentSession {
  const session = use(SessionContext);
  if (!session) throw new Error("The root layout provides the session.");
  return session;
}

/** For leaving out what a person could not use. The server decides for itself. */
export function useCan(permission: Permission): boolean {
  const { viewer } = useSession();
  return viewer !== null && can(viewer, permission);
}

/** Signs in or out. The page must then load afresh, so that its WebSocket belongs to the right person. */
export async function postToAuth(route: "sign-in/email" | "sign-out", body: object): Promise<number | null> {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`/api/auth/${route}`, request).catch(() => null);
  return response?.status ?? null;
}
