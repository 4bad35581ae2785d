// The only way in which a notice is made. It joins the caller's transaction, so it exists exactly when its cause does.
import { Prisma, type Queries } from "@/server/platform/database";
import type { NoticeContent } from "./notice.schema";
import { recipientOf, type Addressee } from "./recipients";

export interface NewNotice {
  to: Addressee;
  content: NoticeContent;
  /** By default, the exchange's clock. */
  at?: number;
}

export interface Sending {
  /** Goes out after all that is not. */
  bulk?: boolean;
  /** False for what is too routine for an SMS. */
  sms?: boolean;
}

/**
 * Makes a notice of each row of a query, which gives `place`, `at`, `recipient` and `content`, and puts it in the outbox
 * for each address that its recipient has.
 */
export async function notifyEach(
  transaction: Queries,
  rows: Prisma.Sql,
  { bulk = false, sms = true }: Sending = {},
): Promise<void> {
  await transaction.$executeRaw`
    WITH made AS (
      INSERT INTO "Notice" (at, recipient, kind, content, "documentId")
      SELECT coalesce(given.at, (SELECT CASE mode WHEN 'mock' THEN clock ELSE now() END FROM "Exchange")),
        -- A broker's own account has no client but the broker.
        coalesce('member:' || coalesce(own."memberId", client."memberId"), given.recipient), content->>'kind', content, (content->>'document')::bigint
      FROM (${rows}) AS given
      LEFT JOIN "Account" AS own
        ON starts_with(given.recipient, 'account:') AND own.id = substr(given.recipient, 9) AND own.kind = 'proprietary'
      LEFT JOIN "Account" AS client ON starts_with(given.recipient, 'broker-of:') AND client.id = substr(given.recipient, 11)
      ORDER BY place
      RETURNING id, recipient
    )
    INSERT INTO "OutboxMessage" ("noticeId", channel, address, bulk)
    SELECT made.id, channel, address, ${bulk}
    FROM made
    LEFT JOIN "Contact" USING (recipient)
    LEFT JOIN "User" ON starts_with(recipient, 'user:') AND "User".id = substr(recipient, 6) AND NOT disabled
    CROSS JOIN LATERAL (VALUES ('email', coalesce("Contact".email, "User".email)), ('sms', "Contact".mobile)) AS way (channel, address)
    WHERE address IS NOT NULL AND (channel = 'email' OR ${sms})
    ORDER BY made.id`;
}

export async function notify(
  transaction: Queries,
  notices: NewNotice | readonly NewNotice[],
  sending?: Sending,
): Promise<void> {
  const rows = [notices].flat().map(({ to, content, at }, place) => ({
    place,
    at: at === undefined ? null : new Date(at),
    recipient: recipientOf(to),
    content,
  }));
  if (rows.length === 0) return;
  await notifyEach(
    transaction,
    Prisma.sql`SELECT * FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb)
      AS row (place int, at timestamptz, recipient text, content jsonb)`,
    sending,
  );
}
