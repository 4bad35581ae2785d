import { assert } from "@/server/core/assert";
import type { EngineClient } from "@/server/engine/client";
import type { Grant } from "@/server/office/fix/grants";
import { keyPrefix } from "./keys";

/** The key is the lost session's, so whichever gateways send this, and however late, it acts once. */
export async function cancelOnDisconnect(engine: EngineClient, grant: Grant, key: string): Promise<void> {
  if (grant.cancelOnDisconnect === "none") return;
  const sentUnder = {
    keyPrefix: keyPrefix(grant.id),
    only: grant.cancelOnDisconnect === "day" ? "day" : "all",
  } as const;
  const command = { type: "order.cancel-all", member: grant.memberId, filter: {}, sentUnder } as const;
  const reply = await engine.submit({ command, actor: grant.actor, key });
  assert(reply.ok || reply.refusal.code === "duplicate", "cancelling is always allowed");
}
