// npm's `prepare`: builds what the package ships, for `npm pack` and for an install from a git address.
// npm also runs it after installing a checkout's own packages, and then `haat` builds when it is first used.
import { isAbsolute, relative } from "node:path";
import { noteInstalled, preparePages, prepareServer, ROOT } from "./prepare.js";

const from = relative(ROOT, process.env.INIT_CWD ?? ROOT);
const installedElsewhere = from.startsWith("..") || isAbsolute(from);

if (installedElsewhere || ["pack", "publish"].includes(process.env.npm_command ?? "")) {
  await prepareServer();
  await preparePages();
} else {
  noteInstalled();
}
