export const ROLES = ["web", "engine", "fix"] as const;
export type Role = (typeof ROLES)[number];
