import { join, resolve } from "node:path";
import { z } from "zod";
import { Failure } from "./failure";
import { PROJECT_ROOT } from "./project";

const environmentSchema = z.object({
  PORT: z.coerce.number("must be a port number").int().min(1).max(65535).default(3000),
  HAAT_HOST: z.string().default("127.0.0.1"),
  HAAT_URL: z.url({ protocol: /^https?$/, error: "must be an http or https address" }).optional(),
  HAAT_DATA: z.string().default(join(PROJECT_ROOT, ".data")),
  HAAT_SECRET: z.string().min(32, "must be at least 32 characters").optional(),
  DATABASE_URL: z.url({ protocol: /^postgres(ql)?$/, error: "must be a postgresql:// address" }).optional(),
});

export interface Config {
  host: string;
  port: number;
  /** The address that people open. */
  url: string;
  /** The origins from which a browser may change anything. */
  origins: string[];
  dataFolder: string;
  secret: string | null;
  /** Null for the embedded database. */
  databaseUrl: string | null;
}

export function readConfig(environment: Record<string, string | undefined> = process.env): Config {
  const given = Object.entries(environment).filter(([, value]) => value !== "");
  const parsed = environmentSchema.safeParse(Object.fromEntries(given));
  if (!parsed.success) {
    throw new Failure(parsed.error.issues.map((issue) => `${issue.path.join(".")}: ${issue.message}.`).join(" "));
  }
  const { PORT, HAAT_HOST, HAAT_URL, HAAT_DATA, HAAT_SECRET, DATABASE_URL } = parsed.data;
  const host = HAAT_HOST.includes(":") ? `[${HAAT_HOST}]` : HAAT_HOST;
  const addresses = HAAT_URL ? [HAAT_URL] : [`http://${host}:${PORT}`, `http://localhost:${PORT}`];
  const origins = addresses.map((address) => new URL(address).origin);
  return {
    host: HAAT_HOST,
    port: PORT,
    url: origins[0] ?? "",
    origins,
    dataFolder: resolve(HAAT_DATA),
    secret: HAAT_SECRET ?? null,
    databaseUrl: DATABASE_URL ?? null,
  };
}
