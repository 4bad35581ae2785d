import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "@/server/core/settings.schema";
import { environmentSchema } from "@/server/platform/config";
import { PROJECT_ROOT } from "@/server/platform/project";

const read = (page) => readFileSync(join(PROJECT_ROOT, page), "utf8");
const PAGES = readdirSync(join(PROJECT_ROOT, "docs"), { recursive: true })
  .filter((name) => name.endsWith(".md"))
  .map((name) => join("docs", name));
const found = (text, pattern) => [...text.matchAll(pattern)].map(([, match]) => match);

const anchorsIn = (page) =>
  found(read(page), /^#+ (.*)$/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link in the manual leads somewhere, and the README leads to every page", () => {
  const links = ["README.md", ...PAGES].flatMap((page) =>
    found(read(page), /\]\((?!https:)([^)]+)\)/g).map((link) => {
      const [path, anchor] = link.split("#");
      return { page, anchor, target: path ? join(dirname(page), path) : page };
    }),
  );
  const leads = ({ target, anchor }) =>
    existsSync(join(PROJECT_ROOT, target)) && (!anchor || anchorsIn(target).includes(anchor));
  expect(links.filter((link) => !leads(link))).toEqual([]);
  expect(PAGES.filter((each) => !links.some(({ page, target }) => page === "README.md" && target === each))).toEqual(
    [],
  );
});

test("the table of regulations has all 108, and names only files that are there", () => {
  const table = read("docs/regulations.md");
  const numbers = new Set(found(table.split("\n## ")[1], /^\| (\d+)/gm).map(Number));
  expect([...numbers]).toEqual(Array.from({ length: 108 }, (_, place) => place + 1));
  const folderOf = (path) =>
    path.endsWith(".jsonl") ? "server/cli/scenario/cases" : path.startsWith("e2e/") ? "" : "server";
  const paths = found(table.slice(table.indexOf("\n## ")), /`([^`]+)`/g);
  expect(paths.filter((path) => !existsSync(join(PROJECT_ROOT, folderOf(path), path)))).toEqual([]);
});

test("every setting and environment variable is in the manual", () => {
  const manual = PAGES.map(read).join("\n");
  const names = [...Object.keys(DEFAULT_SETTINGS), ...Object.keys(environmentSchema.shape)];
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
