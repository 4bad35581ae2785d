import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findRoot(folder: string): string {
  if (existsSync(join(folder, "prisma", "migrations"))) return folder;
  if (dirname(folder) === folder) throw new Error("Haat's own folder was not found.");
  return findRoot(dirname(folder));
}

/** Haat's own folder, whether this runs from the source or from the bundle. */
export const PROJECT_ROOT = findRoot(dirname(fileURLToPath(import.meta.url)));

/** An installed package keeps nothing in its own folder, which the next install replaces. */
export const USUAL_DATA_FOLDER = existsSync(join(PROJECT_ROOT, "prisma", "schema"))
  ? join(PROJECT_ROOT, ".data")
  : "haat-data";
