import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { PROJECT_ROOT } from "@/server/platform/project";

/** Every page under `app`, as its address with `[parameters]`. Those without come first. */
export const ROUTES = readdirSync(join(PROJECT_ROOT, "app"), { recursive: true })
  .filter((file) => file.endsWith("page.tsx") && !file.endsWith("-page.tsx"))
  .map((file) => `/${dirname(file)}`.replace(/\/\(\w+\)|\/\.$/g, "") || "/")
  .sort((a, b) => a.split("[").length - b.split("[").length || a.localeCompare(b));

export function routeOf(address) {
  const [path] = address.split(/[?#]/);
  return ROUTES.find((route) => new RegExp(`^${route.replace(/\[\w+\]/g, "[^/]+")}$`).test(path));
}
