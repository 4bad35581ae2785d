import { errorMessage } from "../failure";
import { CARRIER_TIMEOUT_MS, type Carrier, type Letter } from "./carrier";

export const SMS_FORMATS = ["json", "form", "query"] as const;

export interface SmsSettings {
  url: string;
  format: (typeof SMS_FORMATS)[number];
  /** The request's fields, whose values may hold {to}, {text} and {id}. */
  fields: Record<string, string>;
  authorization: string | null;
  /** What an answer must hold to count as sent, for a gateway that answers 200 to a failure too. */
  success: string | null;
}

/** The gateway cannot take this message. Any other status, a wrong key included, may pass. */
const FINAL_STATUSES = [400, 413, 422];

function fieldsFor({ fields }: SmsSettings, { id, to, text }: Letter): Record<string, string> {
  const values: Record<string, string> = { id, to: to.replace("+", ""), text };
  // One pass, so that a placeholder in the message itself stays text.
  const fill = (template: string) => template.replace(/\{(id|to|text)\}/g, (_, name: string) => values[name] ?? "");
  return Object.fromEntries(Object.entries(fields).map(([name, template]) => [name, fill(template)]));
}

function requestFor(settings: SmsSettings, letter: Letter): Request {
  const fields = fieldsFor(settings, letter);
  const url = new URL(settings.url);
  const headers = new Headers(settings.authorization ? { Authorization: settings.authorization } : {});
  if (settings.format === "form")
    return new Request(url, { method: "POST", headers, body: new URLSearchParams(fields) });
  if (settings.format === "json") {
    headers.set("Content-Type", "application/json");
    return new Request(url, { method: "POST", headers, body: JSON.stringify(fields) });
  }
  for (const [name, value] of Object.entries(fields)) url.searchParams.set(name, value);
  return new Request(url, { headers });
}

export function smsCarrier(settings: SmsSettings): Carrier {
  return async (letter) => {
    try {
      const signal = AbortSignal.timeout(CARRIER_TIMEOUT_MS);
      const answer = await fetch(requestFor(settings, letter), { redirect: "manual", signal });
      const confirmed = (await answer.text()).includes(settings.success ?? "");
      // A gateway may repeat the request, key and all, so only the status of its answer is kept.
      const response = `HTTP ${answer.status}${answer.ok && !confirmed ? " without HAAT_SMS_SUCCESS" : ""}`;
      if (answer.ok && confirmed) return { sent: true, response };
      return { sent: false, response, final: FINAL_STATUSES.includes(answer.status) };
    } catch (error) {
      const cause = error instanceof Error ? (error.cause ?? error) : error;
      return { sent: false, response: errorMessage(cause), final: false };
    }
  };
}
