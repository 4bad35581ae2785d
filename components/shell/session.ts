import { createContext, use } from "react";
import { z } from "zod";
import { readDigits } from "@/server/core/formats/spellings";
import { CODE_HEADER } from "@/server/office/access/access.schema";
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

const refusalSchema = z.object({ code: z.string() });

/**
 * Signs in or out. The page must then load afresh, so that its WebSocket belongs to the right person.
 * The status is null if there was no answer.
 */
export async function postToAuth(route: "sign-in/email" | "sign-out", body: object, oneTimeCode = "") {
  // A header takes only ASCII, and the code may have been typed in Bengali digits.
  const headers = { "Content-Type": "application/json", [CODE_HEADER]: readDigits(oneTimeCode).replace(/\W/g, "") };
  const response = await fetch(`/api/auth/${route}`, { method: "POST", headers, body: JSON.stringify(body) }).catch(
    () => null,
  );
  const answer: unknown = await response?.json().catch(() => null);
  return { status: response?.status ?? null, code: refusalSchema.safeParse(answer).data?.code };
}
