import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Config } from "@/server/platform/config";

const ALWAYS = new Map([
  ["X-Content-Type-Options", "nosniff"],
  ["X-Frame-Options", "DENY"],
  ["Referrer-Policy", "same-origin"],
  ["Cross-Origin-Opener-Policy", "same-origin"],
  ["Cross-Origin-Resource-Policy", "same-origin"],
  ["Permissions-Policy", "camera=(), microphone=(), geolocation=(), payment=()"],
]);

/** A page runs only the portal's own scripts, and talks only to the portal. */
export function secure(
  request: IncomingMessage,
  response: ServerResponse,
  { url, origins }: Pick<Config, "url" | "origins">,
) {
  const policy = [
    "default-src 'self'",
    `script-src 'self' 'nonce-${randomBytes(16).toString("base64")}'`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    `connect-src 'self' ${origins.map((origin) => origin.replace(/^http/, "ws")).join(" ")}`,
    "frame-ancestors 'none'",
    "base-uri 'self'",
    "form-action 'self'",
    "object-src 'none'",
  ].join("; ");
  response.setHeaders(ALWAYS).setHeader("Content-Security-Policy", policy);
  // Next reads the nonce from here, and puts it on its scripts.
  request.headers["content-security-policy"] = policy;
  if (url.startsWith("https:")) response.setHeader("Strict-Transport-Security", "max-age=31536000");
}
