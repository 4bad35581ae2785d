import { expect, test } from "vitest";
import { readConfig } from "../config";
import { smsCarrier } from "./sms-gateway";
import { smtpCarrier } from "./smtp";
import { localGateway, localMailServer } from "./testing/local-servers";

const text = 'দোলনচাঁপা "৳5" & {to}=$& <b>';
const sms = { id: "7.1", to: "+8801712345678", subject: "", text, attachments: [] };
const mail = { ...sms, to: "client@firm.example", subject: "নোটিশ\r\nBcc: other@firm.example" };
const from = "notices@exchange.example";

test("a letter's subject and text stay text", async () => {
  const server = await localMailServer();
  expect(await smtpCarrier({ url: server.url, from })(mail)).toMatchObject({ sent: true });
  const [letter] = server.letters;
  expect(letter).toMatchObject({ envelope: [mail.to], messageId: "<7.1@exchange.example>", from: { address: from } });
  expect(letter.subject).toBe("নোটিশ Bcc: other@firm.example");
  expect([letter.text.trim(), letter.html, letter.bcc]).toEqual([text, undefined, undefined]);
});

test("only a lasting refusal of the letter itself is final", async () => {
  const server = await localMailServer();
  const send = (url) => smtpCarrier({ url, from })(mail);
  expect(await send(server.url.replace("p%40ss", "wrong"))).toMatchObject({ sent: false, final: false });
  server.refusal = 451;
  expect(await send(server.url)).toMatchObject({ sent: false, final: false });
  server.refusal = 550;
  expect(await send(server.url)).toMatchObject({ sent: false, final: true });
});

test.each([
  ["json", "POST", ({ body }) => JSON.parse(body)],
  ["form", "POST", ({ body }) => Object.fromEntries(new URLSearchParams(body))],
  ["query", "GET", ({ url }) => Object.fromEntries(new URLSearchParams(url.split("?")[1]))],
])("a gateway takes its fields as %s", async (format, method, fieldsOf) => {
  const gateway = await localGateway();
  const config = readConfig({
    HAAT_SMS_URL: gateway.url,
    HAAT_SMS_FORMAT: format,
    HAAT_SMS_FIELDS: '{"key":"k","msisdn":"+{to}","message":"{text}","ref":"{id}"}',
    HAAT_SMS_AUTHORIZATION: "Bearer token",
  });
  expect(await smsCarrier(config.sms)(sms)).toEqual({ sent: true, response: "HTTP 200" });
  expect(gateway.requests).toMatchObject([{ method, headers: { authorization: "Bearer token" } }]);
  expect(fieldsOf(gateway.requests[0])).toEqual({ key: "k", msisdn: sms.to, message: text, ref: "7.1" });
});

test.each([
  [200, "ACCEPTED", { sent: true }],
  [200, "NO CREDIT", { sent: false, final: false }],
  [302, "ACCEPTED", { sent: false, final: false }],
  [401, "", { sent: false, final: false }],
  [503, "", { sent: false, final: false }],
  [400, "", { sent: false, final: true }],
])("a gateway's %i %s gives %o", async (status, answer, outcome) => {
  const gateway = Object.assign(await localGateway(), { status, answer });
  const config = readConfig({ HAAT_SMS_URL: gateway.url, HAAT_SMS_SUCCESS: "ACCEPTED" });
  expect(await smsCarrier(config.sms)(sms)).toMatchObject(outcome);
  expect(gateway.requests).toHaveLength(1);
});
