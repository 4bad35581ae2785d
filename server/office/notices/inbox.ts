import { z } from "zod";
import type { Language } from "@/components/messages/language";
import { wordsIn } from "@/components/messages/translator";
import type { Reads } from "@/server/platform/database";
import type { File } from "../access/audit";
import { can } from "../access/permissions";
import type { Viewer } from "../access/viewer";
import { listSchema } from "../list.schema";
import { direction, paging } from "../lists";
import { BACK_OFFICE_KINDS } from "./notice.schema";
import { recipientsOf } from "./recipients";
import { wording } from "./words";

export const inboxListSchema = listSchema(["at"]).extend({ unread: z.boolean().default(false) });

function shownTo(viewer: Viewer) {
  const hidden =
    viewer.memberId === null || viewer.accountId !== null || can(viewer, "registry.read") ? [] : BACK_OFFICE_KINDS;
  return { recipient: { in: recipientsOf(viewer) }, kind: { notIn: hidden } };
}

function unreadBy(viewer: Viewer) {
  return { ...shownTo(viewer), reads: { none: { userId: viewer.userId } } };
}

export function countUnread(database: Reads, viewer: Viewer): Promise<number> {
  return database.notice.count({ where: unreadBy(viewer) });
}

export async function listInbox(
  database: Reads,
  viewer: Viewer,
  input: z.infer<typeof inboxListSchema>,
  language?: Language,
) {
  const where = input.unread ? unreadBy(viewer) : shownTo(viewer);
  const order = direction(input, "desc");
  const [notices, total] = await Promise.all([
    database.notice.findMany({
      where,
      include: { reads: { where: { userId: viewer.userId } } },
      orderBy: [{ at: order }, { id: order }],
      ...paging(input),
    }),
    database.notice.count({ where }),
  ]);
  const wordsOf = await wording(database, notices, wordsIn(language));
  const rows = notices.map((notice) => ({
    id: Number(notice.id),
    at: notice.at.getTime(),
    read: notice.reads.length > 0,
    ...wordsOf(notice),
  }));
  return { rows, total };
}

/** Marks one notice or, with none named, all. Each person at a broker or a desk has marks of their own. */
export function markRead(file: File, viewer: Viewer, id: number | undefined): Promise<void> {
  return file(async (transaction) => {
    await transaction.$executeRaw`
      INSERT INTO "NoticeRead" ("userId", "noticeId")
      SELECT ${viewer.userId}, id FROM "Notice"
      WHERE recipient = ANY (${recipientsOf(viewer)}) AND id = coalesce(${id ?? null}::bigint, id)
      ORDER BY id
      ON CONFLICT DO NOTHING`;
    return { subject: viewer.email, personal: true, result: undefined };
  });
}
