import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The headless shell is the same engine without a window's furniture, and does less work. */
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];

/**
 * The browser for the tests: the one that HAAT_CHROMIUM names, else one on the PATH, else Playwright's own.
 * @param {string} playwrightsOwn
 */
export function findChromium(playwrightsOwn) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const candidates = process.env.HAAT_CHROMIUM ? [process.env.HAAT_CHROMIUM] : [...onPath, playwrightsOwn];
  return candidates.find((path) => existsSync(path)) ?? null;
}
