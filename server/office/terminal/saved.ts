// What each dealer keeps of the terminal: a theme, layouts and watch lists. Nobody else reads them.
import type { z } from "zod";
import type { Queries, Reads } from "@/server/platform/database";
import type { File } from "../access/audit";
import { Refused } from "../refused";
import {
  layoutSchema,
  MOST_SAVED,
  themeSchema,
  type Layout,
  type Theme,
  type watchListSchema,
} from "./terminal.schema";

export async function savedBy(database: Reads, userId: string) {
  const own = { where: { userId }, orderBy: { name: "asc" } } as const;
  const [preference, layouts, watchLists] = await Promise.all([
    database.terminalPreference.findUnique({ where: { userId } }),
    database.savedLayout.findMany(own),
    database.watchList.findMany({ ...own, select: { name: true, symbols: true } }),
  ]);
  return {
    theme: themeSchema.parse(preference?.theme ?? "dark"),
    layout: layoutSchema.parse(preference?.layout ?? {}),
    layouts: layouts.map(({ name, layout }) => ({ name, layout: layoutSchema.parse(layout) })),
    watchLists,
  };
}

/** One user's changes take turns, so that counts and names hold. They are nobody's business, and are not audited. */
export function fileOwn<Result>(file: File, userId: string, work: (transaction: Queries) => Promise<Result>) {
  return file(async (transaction) => {
    await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`terminal ${userId}`}))`;
    return { subject: userId, personal: true, result: await work(transaction) };
  });
}

export function prefer(file: File, userId: string, change: { theme?: Theme; layout?: Layout }): Promise<void> {
  return fileOwn(file, userId, async ({ terminalPreference }) => {
    await terminalPreference.upsert({ where: { userId }, create: { userId, ...change }, update: change });
  });
}

function checkRoom(others: number): void {
  if (others >= MOST_SAVED) throw new Refused({ code: "too-many-saved", count: MOST_SAVED });
}

/** It takes the place of any layout of that name. */
export function saveLayout(file: File, userId: string, name: string, layout: Layout): Promise<void> {
  return fileOwn(file, userId, async ({ savedLayout }) => {
    await savedLayout.deleteMany({ where: { userId, name } });
    checkRoom(await savedLayout.count({ where: { userId } }));
    await savedLayout.create({ data: { userId, name, layout } });
  });
}

export function deleteLayout(file: File, userId: string, name: string): Promise<void> {
  return fileOwn(
    file,
    userId,
    async ({ savedLayout }) => void (await savedLayout.deleteMany({ where: { userId, name } })),
  );
}

export function saveWatchList(file: File, userId: string, list: z.infer<typeof watchListSchema>): Promise<void> {
  const { name, symbols, replaces } = list;
  return fileOwn(file, userId, async ({ watchList }) => {
    if (replaces !== undefined) await watchList.deleteMany({ where: { userId, name: replaces } });
    if (await watchList.count({ where: { userId, name } })) throw new Refused({ code: "list-exists", name });
    checkRoom(await watchList.count({ where: { userId } }));
    await watchList.create({ data: { userId, name, symbols: [...new Set(symbols)] } });
  });
}

export function deleteWatchList(file: File, userId: string, name: string): Promise<void> {
  return fileOwn(file, userId, async ({ watchList }) => void (await watchList.deleteMany({ where: { userId, name } })));
}
