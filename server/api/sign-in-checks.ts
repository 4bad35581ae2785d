// What a sign-in must pass beside its password.
import { APIError } from "better-auth/api";
import { signInNameField } from "@/server/office/access/access.schema";
import { signInNameOf, userNamed } from "@/server/office/access/passwords";
import { spendCode } from "@/server/office/access/second-factor";
import { throttleOn } from "@/server/office/access/throttle";
import type { Database } from "@/server/platform/database";

/** Tries at one name that have not ended in a sign-in. One address alone cannot lock a user out. */
const TRIES_FROM_AN_ADDRESS = 10;
const TRIES_FROM_ANYWHERE = 50;

const refusal = (code: string) => new APIError("UNAUTHORIZED", { code, message: "The sign-in was refused" });

/** Tries are counted against a password, so choosing a new one starts the count again. */
async function countsOf(
  database: Database,
  email: string,
  address: string,
): Promise<[fromHere: string, inAll: string]> {
  const credential = await database.credential.findFirst({ where: { user: { email } }, select: { id: true } });
  const inAll = `sign-in ${credential?.id ?? email}`;
  return [`${inAll} ${address}`, inAll];
}

/** Before the password is looked at. Gives the address of the user that the name stands for, known or not. */
export async function admitTry(database: Database, typed: unknown, address: string): Promise<string> {
  const name = signInNameField.safeParse(typed).data;
  if (name === undefined) throw refusal("INVALID_EMAIL_OR_PASSWORD");
  const email = (await userNamed(database, name))?.email ?? (name.includes("@") ? name : `${name}@clients.invalid`);
  const [throttle, [fromHere, inAll]] = [throttleOn(database), await countsOf(database, email, address)];
  const allowed =
    (await throttle.allows(fromHere, TRIES_FROM_AN_ADDRESS)) && (await throttle.allows(inAll, TRIES_FROM_ANYWHERE));
  if (!allowed) throw new APIError("TOO_MANY_REQUESTS", { message: "Too many attempts" });
  return email;
}

interface Arrival {
  userId: string;
  address: string;
  code: string | null;
}

/** Once the password has been found right, and before there is a session. */
export async function admitUser(database: Database, secret: string, { userId, address, code }: Arrival): Promise<void> {
  const user = await database.user.findUniqueOrThrow({ where: { id: userId }, include: { secondFactor: true } });
  const { organisationId, email, secondFactor } = user;
  if (user.disabled) throw refusal("INVALID_EMAIL_OR_PASSWORD");
  if (secondFactor?.confirmed) {
    if (!code) throw refusal("CODE_NEEDED");
    if (!(await spendCode(database, secret, secondFactor, code))) throw refusal("WRONG_CODE");
  }
  await throttleOn(database).forget(...(await countsOf(database, email, address)));
  await database.auditEntry.create({
    data: { organisationId, userId, action: "session.sign-in", subject: signInNameOf(user), detail: { address } },
  });
}
