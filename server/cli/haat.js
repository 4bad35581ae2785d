#!/usr/bin/env -S node --max-semi-space-size=64
// The `haat` command in a checkout: builds what is out of date, then runs it in this same process.
// With the usual 16 MB for young objects, a batch outlives its collection, and collecting takes half the engine's time.
import { pathToFileURL } from "node:url";
import { BUNDLE, preparePages, prepareServer } from "./setup/prepare.js";

/** @param {string} words */
const needsPages = (words) => /^(demo|chaos|serve(?!.*--role[ =](engine|fix))|bench( all| orders)?( -|$))/.test(words);

await prepareServer();
if (needsPages(process.argv.slice(2).join(" "))) await preparePages();
process.setSourceMapsEnabled(true);
await import(pathToFileURL(BUNDLE).href);
