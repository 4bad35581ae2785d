import { z } from "zod";

/** What two parties can have in common, strongest first. */
export const LINKS = ["owner", "bank-account", "phone", "email", "address", "group"] as const;
export const linkSchema = z.enum(LINKS);
export type Link = z.infer<typeof linkSchema>;
