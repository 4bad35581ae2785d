// What routes may use of the server. Next bundles them apart from the server that hosts them, so the two
// meet through one global.
import type { Caller } from "./router";

export { can, type Permission } from "@/server/office/access/permissions";

declare global {
  var haatCallerFor: ((cookie: string | undefined) => Promise<Caller>) | undefined;
}

/** The API, in this process, as the person whose cookie this is. */
export function callerFor(cookie: string | undefined): Promise<Caller> {
  if (!globalThis.haatCallerFor) throw new Error("The pages must be served by `haat`, not by `next start`.");
  return globalThis.haatCallerFor(cookie);
}
export type { Offering } from "@/server/office/securities/offered";
