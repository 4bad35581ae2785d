import { z } from "zod";
import { requiredTextField } from "@/server/core/formats/fields";
import type { Permission } from "../access/permissions";

/** The permissions that a key can carry. Money, goods, approvals and users stay with people. */
export const KEY_SCOPES = ["orders.enter", "orders.read", "accounts.read"] as const satisfies Permission[];
export type KeyScope = (typeof KEY_SCOPES)[number];

const scopesField = z.array(z.enum(KEY_SCOPES)).min(1, "one-scope").max(KEY_SCOPES.length);

export const newKeySchema = z.strictObject({
  name: requiredTextField(100),
  /** The user as whom it acts. */
  userId: z.uuid("required"),
  scopes: scopesField,
  /** Null for a key that lasts until it is revoked. */
  validDays: z.int().min(1).max(3660).nullable().default(null),
});
export type NewKey = z.infer<typeof newKeySchema>;
