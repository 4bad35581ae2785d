import { announcementSchema, type Announcement } from "@/server/core/announcement.schema";
import type { Prisma, Reads, Rows } from "@/server/platform/database";
import { listSchema, type ListInput } from "../list.schema";
import { direction, paging } from "../lists";
import { found } from "../refused";

export const announcementListSchema = listSchema(["at"]);

const SEARCHED = [["title"], ["body"], ["symbol"], ["reason"], ["day", "reason"], ["change", "reason"]];

/** The rest concern one moment of one day's trading. */
const CIRCULAR_KINDS = [
  "notice",
  "calendar",
  "hours",
  "listing",
  "amendment",
  "advance",
  "delisting",
  "margins",
  "defaulter",
  "tariff",
  "risk-settings",
] satisfies Announcement["kind"][];

const CIRCULARS = { OR: CIRCULAR_KINDS.map((kind) => ({ content: { path: ["kind"], equals: kind } })) };

function describe({ id, at, content }: Rows.Announcement) {
  return { id: Number(id), at: at.getTime(), content: announcementSchema.parse(content) };
}

export async function listAnnouncements(database: Reads, input: ListInput, among: Prisma.AnnouncementWhereInput = {}) {
  const contains = { string_contains: input.search, mode: "insensitive" } as const;
  const text = input.search === "" ? {} : { OR: SEARCHED.map((path) => ({ content: { path, ...contains } })) };
  const where = { AND: [among, text] };
  const [announcements, total] = await Promise.all([
    database.announcement.findMany({ where, orderBy: { id: direction(input, "desc") }, ...paging(input) }),
    database.announcement.count({ where }),
  ]);
  return { rows: announcements.map(describe), total };
}

export function listCirculars(database: Reads, input: ListInput) {
  return listAnnouncements(database, input, CIRCULARS);
}

export async function circularOf(database: Reads, id: number) {
  return describe(found(await database.announcement.findFirst({ where: { id, ...CIRCULARS } })));
}
