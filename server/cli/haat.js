#!/usr/bin/env -S node --max-semi-space-size=64
// The `haat` command. In a checkout it first builds what is out of date; a package comes built.
// With the usual 16 MB for young objects, a batch outlives its collection, and collecting takes half the engine's time.
import { pathToFileURL } from "node:url";
import { BUNDLE, IN_CHECKOUT, preparePages, prepareServer } from "./setup/prepare.js";

/** @param {string} words */
const needsPages = (words) =>
  /^(demo|chaos|serve(?!.*--role[ =](engine|fix))|bench( all| orders| terminal)?( -|$))/.test(words);

if (process.argv.length === 2) process.argv.push("demo");
if (IN_CHECKOUT) await prepareServer();
if (IN_CHECKOUT && needsPages(process.argv.slice(2).join(" "))) await preparePages();
// Prisma's adapter uses a call that `pg` has deprecated, which is nothing that an operator can act on.
process.noDeprecation = true;
process.setSourceMapsEnabled(true);
await import(pathToFileURL(BUNDLE).href);
