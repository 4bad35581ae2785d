import { z } from "zod";
import { BROKER_INPUTS } from "@/server/core/securities/command.schema";

/** A client's money for securities moves, as cash does, once a second person agrees. */
export const clientMoneyRequestSchema = z.object({
  kind: z.literal("client-securities-money"),
  member: z.string(),
  accountName: z.string(),
  movement: BROKER_INPUTS["move-client-money"],
});
