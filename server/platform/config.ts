import { BlockList, isIP } from "node:net";
import { hostname } from "node:os";
import { resolve } from "node:path";
import { z } from "zod";
import { Failure } from "./failure";
import { SMS_FORMATS, type SmsSettings } from "./post/sms-gateway";
import type { SmtpSettings } from "./post/smtp";
import { USUAL_DATA_FOLDER } from "./project";

function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

const smsFieldsSchema = z
  .record(z.string(), z.string("must be text"), "must be a JSON object")
  .refine(
    (fields) => ["{to}", "{text}"].every((place) => Object.values(fields).some((value) => value.includes(place))),
    "must hold {to} and {text}",
  );

const portSchema = z.coerce.number("must be a port number").int().min(1).max(65535);
const databaseSchema = z.url({ protocol: /^postgres(ql)?$/, error: "must be a postgresql:// address" });
const networkSchema = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()], "must be an IP address or range");

export function networksOf(networks: string[]): BlockList {
  const list = new BlockList();
  for (const [address = "", prefix] of networks.map((network) => network.split("/"))) {
    const family = isIP(address) === 6 ? "ipv6" : "ipv4";
    if (prefix === undefined) list.addAddress(address, family);
    else list.addSubnet(address, Number(prefix), family);
  }
  return list;
}

export const environmentSchema = z.object({
  PORT: portSchema.default(3000),
  HAAT_HOST: z.string().default("127.0.0.1"),
  HAAT_URL: z.url({ protocol: /^https?$/, error: "must be an http or https address" }).optional(),
  HAAT_DATA: z.string().default(USUAL_DATA_FOLDER),
  HAAT_SECRET: z.string().min(32, "must be at least 32 characters").optional(),
  DATABASE_URL: databaseSchema.optional(),
  HAAT_REPLICA_URL: databaseSchema.optional(),
  HAAT_PROXIES: z
    .string()
    .transform((list) => list.trim().split(/\s*,\s*/))
    .pipe(z.array(networkSchema))
    .default([]),
  HAAT_ENGINE_PORT: portSchema.default(3100),
  HAAT_ENGINE_NAME: z.string().optional(),
  HAAT_MONITOR_HOST: z.string().default("127.0.0.1"),
  HAAT_MONITOR_PORT: portSchema.optional(),
  HAAT_FIX_HOST: z.string().default("127.0.0.1"),
  HAAT_FIX_PORT: portSchema.optional(),
  HAAT_FIX_CERTIFICATE: z.string().optional(),
  HAAT_FIX_KEY: z.string().optional(),
  HAAT_SMTP_URL: z
    .url({ protocol: /^smtps?$/, hostname: /./, error: "must be an smtp:// or smtps:// address" })
    .optional(),
  HAAT_MAIL_FROM: z.email("must be an e-mail address").optional(),
  HAAT_SMS_URL: z
    .url({ protocol: /^https?$/, error: "must be an http or https address" })
    .refine((url) => !/^[^/]*\/\/[^/?#]*@/.test(url), "cannot hold a password; use HAAT_SMS_AUTHORIZATION")
    .optional(),
  HAAT_SMS_FORMAT: z.enum(SMS_FORMATS, "must be json, form or query").default("json"),
  HAAT_SMS_FIELDS: z.string().transform(readJson).pipe(smsFieldsSchema).default({ to: "{to}", text: "{text}" }),
  HAAT_SMS_AUTHORIZATION: z
    .string()
    .regex(/^[ -~]+$/, "must be one line of ASCII")
    .optional(),
  HAAT_SMS_SUCCESS: z.string().optional(),
});
type Environment = z.infer<typeof environmentSchema>;

function smtpOf({ HAAT_SMTP_URL: url, HAAT_MAIL_FROM: from }: Environment): SmtpSettings | null {
  if (!url) return null;
  if (!from) throw new Failure("HAAT_MAIL_FROM: is needed with HAAT_SMTP_URL.");
  return { url, from };
}

function smsOf(environment: Environment): SmsSettings | null {
  const { HAAT_SMS_URL: url, HAAT_SMS_FORMAT: format, HAAT_SMS_FIELDS: fields } = environment;
  const { HAAT_SMS_AUTHORIZATION: authorization = null, HAAT_SMS_SUCCESS: success = null } = environment;
  return url ? { url, format, fields, authorization, success } : null;
}

function fixOf(environment: Environment): Config["fix"] {
  const { HAAT_FIX_HOST: host, HAAT_FIX_PORT: port = null } = environment;
  const { HAAT_FIX_CERTIFICATE: certificateFile, HAAT_FIX_KEY: keyFile } = environment;
  if (certificateFile && keyFile) return { host, port, tls: { certificateFile, keyFile } };
  if (certificateFile || keyFile) throw new Failure("HAAT_FIX_CERTIFICATE and HAAT_FIX_KEY: each needs the other.");
  return { host, port, tls: null };
}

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
  replicaUrl: string | null;
  /** Those whose word is taken for where a request came from. */
  proxies: BlockList;
  /** Where other machines reach this engine. */
  engineAddress: { host: string; port: number };
  monitor: { host: string; port: number } | null;
  /** The FIX gateway. Without a port it takes the usual one, or else any. */
  fix: { host: string; port: number | null; tls: { certificateFile: string; keyFile: string } | null };
  /** Null where it is not set up, and then nothing is sent that way. */
  smtp: SmtpSettings | null;
  sms: SmsSettings | null;
}

export function readConfig(environment: Record<string, string | undefined> = process.env): Config {
  const given = Object.entries(environment).filter(([, value]) => value !== "");
  const parsed = environmentSchema.safeParse(Object.fromEntries(given));
  if (!parsed.success) {
    throw new Failure(parsed.error.issues.map((issue) => `${issue.path.join(".")}: ${issue.message}.`).join(" "));
  }
  const { PORT, HAAT_HOST, HAAT_URL, HAAT_DATA, HAAT_SECRET, DATABASE_URL } = parsed.data;
  const { HAAT_ENGINE_NAME, HAAT_ENGINE_PORT, HAAT_MONITOR_HOST, HAAT_MONITOR_PORT } = parsed.data;
  const ownName = ["0.0.0.0", "::"].includes(HAAT_HOST) ? hostname() : HAAT_HOST;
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
    replicaUrl: parsed.data.HAAT_REPLICA_URL ?? null,
    proxies: networksOf(parsed.data.HAAT_PROXIES),
    engineAddress: { host: HAAT_ENGINE_NAME ?? ownName, port: HAAT_ENGINE_PORT },
    monitor: HAAT_MONITOR_PORT === undefined ? null : { host: HAAT_MONITOR_HOST, port: HAAT_MONITOR_PORT },
    fix: fixOf(parsed.data),
    smtp: smtpOf(parsed.data),
    sms: smsOf(parsed.data),
  };
}
