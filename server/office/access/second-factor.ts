// Time-based one-time codes (RFC 6238), and the recovery codes that stand in for them.
import { hash } from "node:crypto";
import { generateRandomString, symmetricDecrypt, symmetricEncrypt } from "better-auth/crypto";
import { Secret, TOTP } from "otpauth";
import { readDigits } from "@/server/core/formats/spellings";
import type { Queries, Rows } from "@/server/platform/database";

const STEP_MS = 30_000;
const RECOVERY_CODES = 10;

const recoveryHash = (code: string) => hash("sha256", code.toLowerCase().replace(/[\s-]/g, ""));

export async function newAuthenticator(serverSecret: string, issuer: string, label: string) {
  const secret = new Secret({ size: 20 });
  return {
    key: secret.base32,
    uri: new TOTP({ issuer, label, secret }).toString(),
    encrypted: await symmetricEncrypt({ key: serverSecret, data: secret.base32 }),
  };
}

export function newRecoveryCodes(): { codes: string[]; hashes: string[] } {
  const group = () => generateRandomString(4, "a-z", "0-9");
  const codes = Array.from({ length: RECOVERY_CODES }, () => Array.from({ length: 4 }, group).join("-"));
  return { codes, hashes: codes.map(recoveryHash) };
}

/** The step before and the step after count too, for a phone whose clock is a little out. */
async function stepOf(serverSecret: string, factor: Rows.SecondFactor, token: string): Promise<number | null> {
  // It cannot be read if the server's secret has been changed. Recovery codes still work then.
  const key = await symmetricDecrypt({ key: serverSecret, data: factor.secret }).catch(() => null);
  const timestamp = Date.now();
  const drift = key === null ? null : TOTP.validate({ token, secret: Secret.fromBase32(key), timestamp, window: 1 });
  return drift === null ? null : Math.floor(timestamp / STEP_MS) + drift;
}

/** Answers whether the code is good, and if so uses it up. */
export async function spendCode(database: Queries, serverSecret: string, factor: Rows.SecondFactor, code: string) {
  const { userId } = factor;
  const digits = readDigits(code);
  if (!/^\d{6}$/.test(digits)) {
    const spent = recoveryHash(code);
    const count = await database.$executeRaw`
      UPDATE "SecondFactor" SET "recoveryCodes" = array_remove("recoveryCodes", ${spent})
      WHERE "userId" = ${userId} AND ${spent} = ANY ("recoveryCodes")`;
    return count === 1;
  }
  const step = await stepOf(serverSecret, factor, digits);
  if (step === null) return false;
  const where = { userId, secret: factor.secret, lastStep: { lt: step } };
  return (await database.secondFactor.updateMany({ where, data: { lastStep: step } })).count === 1;
}
