#!/usr/bin/env node
// The `haat` command in a checkout: builds what is out of date, then runs it in this same process.
import { pathToFileURL } from "node:url";
import { BUNDLE, preparePages, prepareServer } from "./setup/prepare.js";

/** @param {string} words */
const needsPages = (words) => /^(demo|chaos|serve(?!.*--role[ =](engine|fix))|bench( all| orders)?( -|$))/.test(words);

await prepareServer();
if (needsPages(process.argv.slice(2).join(" "))) await preparePages();
process.setSourceMapsEnabled(true);
await import(pathToFileURL(BUNDLE).href);
