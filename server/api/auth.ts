import type { IncomingHttpHeaders } from "node:http";
import { betterAuth } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { createAuthMiddleware } from "better-auth/api";
import { fromNodeHeaders } from "better-auth/node";
import { z } from "zod";
import { CODE_HEADER } from "@/server/office/access/access.schema";
import { viewersOf, type Viewer } from "@/server/office/access/viewer";
import { viewerOfSecret } from "@/server/office/connections/key-viewers";
import type { Config } from "@/server/platform/config";
import type { Database } from "@/server/platform/database";
import { log } from "@/server/platform/log";
import { admitTry, admitUser } from "./sign-in-checks";

export { hashPassword } from "better-auth/crypto";

/** The web server sets this from the connection, over anything that the caller sent. */
export const CLIENT_ADDRESS_HEADER = "x-haat-client-address";

/** The library has many more routes. They stay shut, since they would change users without an audit entry. */
export const AUTH_ROUTES = ["/api/auth/sign-in/email", "/api/auth/sign-out"];

const SESSION_HOURS = 16;
const SIGN_INS_A_MINUTE = 60;

const signInBodySchema = z.looseObject({ email: z.unknown() }).catch({ email: null });

export function createAuth(database: Database, config: Pick<Config, "url" | "origins">, secret: string) {
  const addressIn = (headers: Headers | undefined) => headers?.get(CLIENT_ADDRESS_HEADER) ?? "";
  return betterAuth({
    secret,
    baseURL: config.url,
    trustedOrigins: config.origins,
    database: prismaAdapter(database, { provider: "postgresql" }),
    emailAndPassword: { enabled: true, disableSignUp: true },
    session: { modelName: "userSession", expiresIn: SESSION_HOURS * 60 * 60, disableSessionRefresh: true },
    account: { modelName: "credential" },
    rateLimit: { enabled: true, customRules: { "/sign-in/email": { window: 60, max: SIGN_INS_A_MINUTE } } },
    advanced: { cookiePrefix: "haat", ipAddress: { ipAddressHeaders: [CLIENT_ADDRESS_HEADER] } },
    telemetry: { enabled: false },
    logger: { log: (_, message) => log.info(message) },
    hooks: {
      before: createAuthMiddleware(async (request) => {
        if (request.path !== "/sign-in/email") return undefined;
        const body = signInBodySchema.parse(request.body);
        return {
          context: { body: { ...body, email: await admitTry(database, body.email, addressIn(request.headers)) } },
        };
      }),
    },
    databaseHooks: {
      session: {
        create: {
          before({ userId }, request) {
            const code = request?.headers?.get(CODE_HEADER) ?? null;
            return admitUser(database, secret, { userId, code, address: addressIn(request?.headers) });
          },
        },
      },
    },
  });
}
export type Auth = ReturnType<typeof createAuth>;

export interface SignIn {
  sessionId: string;
  viewer: Viewer;
}

export async function signInOf(
  auth: Auth,
  database: Database,
  { cookie }: IncomingHttpHeaders,
): Promise<SignIn | null> {
  const current = cookie ? await auth.api.getSession({ headers: fromNodeHeaders({ cookie }) }) : null;
  if (!current) return null;
  const sessionId = current.session.id;
  const viewer = (await viewersOf(database, [sessionId])).get(sessionId);
  return viewer ? { sessionId, viewer } : null;
}

/** Whom a request's API key acts as; null if it brings none. Another scheme is a proxy's, and is passed over. */
export async function keyHolderOf(
  database: Database,
  headers: IncomingHttpHeaders,
): Promise<Viewer | "refused" | null> {
  const secret = /^Bearer\b\s*(.*)$/i.exec(headers.authorization ?? "")?.[1];
  return secret === undefined ? null : ((await viewerOfSecret(database, secret)) ?? "refused");
}
