#!/usr/bin/env node
// The `haat` command in a checkout: builds what is out of date, then runs it in this same process.
import { pathToFileURL } from "node:url";
import { BUNDLE, preparePages, prepareServer } from "./setup/prepare.js";

await prepareServer();
if (process.argv[2] === "demo" || process.argv[2] === "serve") await preparePages();
process.setSourceMapsEnabled(true);
await import(pathToFileURL(BUNDLE).href);
