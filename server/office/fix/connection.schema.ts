import { z } from "zod";
import { requiredTextField } from "@/server/core/formats/fields";

/** The TargetCompID of every connection. */
export const EXCHANGE_COMP_ID = "HAAT";

export const connectionKindSchema = z.enum(["orders", "drop-copy", "market-data"]);
export type ConnectionKind = z.infer<typeof connectionKindSchema>;

/** Which of its orders end when a connection is lost. `day` spares GTC and GTD orders. */
export const cancelOnDisconnectSchema = z.enum(["day", "all", "none"]);
export type CancelOnDisconnect = z.infer<typeof cancelOnDisconnectSchema>;

const networkSchema = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]);

export const networksField = z
  .array(z.string())
  .refine((list) => list.length <= 20 && list.every((one) => networkSchema.safeParse(one).success), "networks");

/** The last three mean nothing to a connection that takes no orders. */
export const connectionTermsSchema = z.strictObject({
  name: requiredTextField(60),
  networks: networksField.default([]),
  dealerId: z.uuid().nullable().default(null),
  ownLocation: requiredTextField(500).nullable().default(null),
  cancelOnDisconnect: cancelOnDisconnectSchema.default("day"),
});
export type ConnectionTerms = z.infer<typeof connectionTermsSchema>;

/** Why no one may log on to a connection. */
const CLOSURES = ["revoked", "stopped", "no-dealer"] as const;
export type Closure = (typeof CLOSURES)[number];

/** Why one caller may not. */
const BARS = [...CLOSURES, "wrong-password", "wrong-address"] as const;
export type Bar = (typeof BARS)[number];

export const outcomeSchema = z.enum([
  ...BARS,
  "in-use",
  "logged-out",
  "disconnected",
  "silent",
  "slow-reader",
  "sequence-too-low",
  "protocol-error",
  "shut-down",
  "failed",
]);
export type Outcome = z.infer<typeof outcomeSchema>;
