import { Prisma } from "@/server/platform/database";

const TABLES = Object.values(Prisma.ModelName);

/** A row that is changed moves to a new place in its table, so places show what has changed without reading it all. */
async function placesIn(database) {
  const lists = TABLES.map((name) => `SELECT '${name}' AS name, string_agg(ctid::text, ' ') AS places FROM "${name}"`);
  const tables = await database.$queryRawUnsafe(lists.join(" UNION ALL "));
  return new Map(tables.map(({ name, places }) => [name, places ?? ""]));
}

async function rowsOnlyIn(database, tables, otherTables) {
  const found = [];
  for (const name of TABLES.filter((name) => tables.get(name) !== otherTables.get(name))) {
    const others = new Set(otherTables.get(name).split(" "));
    const places = tables
      .get(name)
      .split(" ")
      .filter((place) => place !== "" && !others.has(place));
    const query = `SELECT to_jsonb(t)::text AS row FROM "${name}" AS t WHERE ctid = ANY ($1::text[]::tid[])`;
    found.push(...(await database.$queryRawUnsafe(query, places)).map(({ row }) => `${name} ${row}`));
  }
  return found;
}

/** The rows of any table that the work adds, changes or removes, as they were and as they are. */
export function rowsChangedBy(database, work) {
  async function compare(past) {
    const before = await placesIn(past);
    await work();
    const after = await placesIn(database);
    const [was, is] = [await rowsOnlyIn(past, before, after), await rowsOnlyIn(database, after, before)];
    return [...was.filter((row) => !is.includes(row)), ...is.filter((row) => !was.includes(row))];
  }
  return database.$transaction(compare, { isolationLevel: "RepeatableRead", timeout: 180_000 });
}
