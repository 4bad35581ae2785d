import { randomUUID } from "node:crypto";
import { makeSignature } from "better-auth/crypto";
import { certify } from "@/server/cli/demo/membership";
import { DEMO_DATE } from "@/server/cli/demo/testing/demo-date";
import { createUser } from "@/server/office/access/users";
import { viewersOf } from "@/server/office/access/viewer";

/** Starts a session without the slow check of a password. The viewer is the one that the web server would find. */
export async function signedIn(database, userId) {
  const id = randomUUID();
  const expiresAt = new Date(Date.now() + 3_600_000);
  await database.userSession.create({ data: { id, token: id, userId, expiresAt } });
  return (await viewersOf(database, [id])).get(id);
}

/** The cookie that a browser would hold for the viewer's session. */
export async function cookieOf({ sessionId: token }, secret) {
  return `haat.session_token=${encodeURIComponent(`${token}.${await makeSignature(token, secret)}`)}`;
}

/** A new user who holds one role. A dealer is certified, so that nothing but whose order it is can stop them. */
export async function newViewer(database, organisationId, role, more = {}) {
  const email = `${randomUUID()}@users.example`;
  const userId = await createUser(database, { name: role, email, organisationId, roles: [role], ...more });
  if (role === "dealer") await certify(database, userId, organisationId.replace("member:", ""), DEMO_DATE);
  return signedIn(database, userId);
}
