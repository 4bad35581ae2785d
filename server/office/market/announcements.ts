import { announcementSchema } from "@/server/core/announcement.schema";
import type { Reads } from "@/server/platform/database";
import { listSchema, type ListInput } from "../list.schema";
import { direction, paging } from "../lists";

export const announcementListSchema = listSchema(["at"]);

const SEARCHED = [["title"], ["body"], ["symbol"], ["reason"], ["day", "reason"], ["change", "reason"]];

export async function listAnnouncements(database: Reads, input: ListInput) {
  const contains = { string_contains: input.search, mode: "insensitive" } as const;
  const where = input.search === "" ? {} : { OR: SEARCHED.map((path) => ({ content: { path, ...contains } })) };
  const [announcements, total] = await Promise.all([
    database.announcement.findMany({ where, orderBy: { id: direction(input, "desc") }, ...paging(input) }),
    database.announcement.count({ where }),
  ]);
  const rows = announcements.map(({ id, at, content }) => ({
    id: Number(id),
    at: at.getTime(),
    content: announcementSchema.parse(content),
  }));
  return { rows, total };
}
