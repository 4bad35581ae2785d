export interface Attachment {
  name: string;
  type: string;
  bytes: Buffer;
}

export interface Letter {
  /** The same on every try, so that the other end can tell a repeat. */
  id: string;
  to: string;
  subject: string;
  text: string;
  attachments: Attachment[];
}

/** `final` is for a refusal that another try would not mend. */
export type Outcome = { sent: true; response: string } | { sent: false; response: string; final: boolean };

/** Takes letters to the outside world. It answers within `CARRIER_TIMEOUT_MS` of the other end falling silent. */
export type Carrier = (letter: Letter) => Promise<Outcome>;

export const CARRIER_TIMEOUT_MS = 20_000;
