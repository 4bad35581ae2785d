import { createTransport } from "nodemailer";
import { z } from "zod";
import { errorMessage } from "../failure";
import { CARRIER_TIMEOUT_MS, type Carrier } from "./carrier";

export interface SmtpSettings {
  url: string;
  from: string;
}

const LOOPBACK = ["127.0.0.1", "localhost", "[::1]"];

/** A refusal of this letter. A refusal of the sender or the password can be mended, so it is not final. */
const finalRefusalSchema = z.object({ responseCode: z.int().min(500), command: z.enum(["RCPT TO", "DATA"]) });

export function smtpCarrier({ url, from }: SmtpSettings): Carrier {
  const { protocol, hostname, port, username, password } = new URL(url);
  const transport = createTransport({
    host: hostname.replace(/^\[|\]$/g, ""),
    port: port ? Number(port) : undefined,
    secure: protocol === "smtps:",
    // Statements and passwords leave this machine encrypted, or not at all.
    requireTLS: !LOOPBACK.includes(hostname),
    ignoreTLS: LOOPBACK.includes(hostname),
    auth: username ? { user: decodeURIComponent(username), pass: decodeURIComponent(password) } : undefined,
    connectionTimeout: CARRIER_TIMEOUT_MS,
    greetingTimeout: CARRIER_TIMEOUT_MS,
    socketTimeout: CARRIER_TIMEOUT_MS,
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  return async ({ id, to, subject, text, attachments }) => {
    try {
      const { response } = await transport.sendMail({
        from,
        to: { name: "", address: to },
        messageId: `<${id}@${from.split("@")[1]}>`,
        headers: { "Auto-Submitted": "auto-generated" },
        subject,
        text,
        attachments: attachments.map(({ name, type, bytes }) => ({
          filename: name,
          contentType: type,
          content: bytes,
        })),
      });
      return { sent: true, response: response ?? "" };
    } catch (error) {
      return { sent: false, response: errorMessage(error), final: finalRefusalSchema.safeParse(error).success };
    }
  };
}
