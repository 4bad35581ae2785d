import { z } from "zod";

/** What is `closed-out` was not all delivered, and the rest was made good in money. */
export const bargainStatusSchema = z.enum(["pending", "settled", "closed-out", "cancelled"]);
export type BargainStatus = z.infer<typeof bargainStatusSchema>;
