#!/usr/bin/env node
// The `haat` command in a checkout: builds what is out of date, then runs it in this same process.
import { pathToFileURL } from "node:url";
import { BUNDLE, prepareServer } from "./setup/prepare.js";

await prepareServer();
process.setSourceMapsEnabled(true);
await import(pathToFileURL(BUNDLE).href);
