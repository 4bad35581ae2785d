import { expect, test } from "vitest";
import { readConfig } from "./config";

test("by default Haat listens on loopback and uses the embedded database", () => {
  expect(readConfig({ DATABASE_URL: "" })).toMatchObject({
    host: "127.0.0.1",
    url: "http://127.0.0.1:3000",
    databaseUrl: null,
    fix: { host: "127.0.0.1", tls: null },
    smtp: null,
    sms: null,
  });
});

test("a published address is the only origin allowed", () => {
  expect(readConfig({ HAAT_URL: "https://haat.example/" }).origins).toEqual(["https://haat.example"]);
});

test.each([
  [{ PORT: "http" }, "PORT: must be a port number."],
  [{ DATABASE_URL: "mysql://db/haat" }, "DATABASE_URL: must be a postgresql:// address."],
  [{ HAAT_SECRET: "short" }, "HAAT_SECRET: must be at least 32 characters."],
  [{ HAAT_SMTP_URL: "smtp://127.0.0.1:2525" }, "HAAT_MAIL_FROM: is needed with HAAT_SMTP_URL."],
  [{ HAAT_SMS_URL: "http://user:secret@127.0.0.1/" }, "HAAT_SMS_URL: cannot hold a password"],
  [{ HAAT_FIX_KEY: "key.pem" }, "HAAT_FIX_CERTIFICATE and HAAT_FIX_KEY: each needs the other."],
  [{ HAAT_SMS_FIELDS: "to=1" }, "HAAT_SMS_FIELDS: must be a JSON object."],
  [{ HAAT_SMS_FIELDS: '{"to":"{to}"}' }, "HAAT_SMS_FIELDS: must hold {to} and {text}."],
])("%o is refused by name", (environment, message) => {
  expect(() => readConfig(environment)).toThrow(message);
});
