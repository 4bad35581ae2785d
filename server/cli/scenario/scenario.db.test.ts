import { readFileSync } from "node:fs";
import { expect, inject, test } from "vitest";
import { openDurableVenue } from "./durable-venue";
import { casePath, CASES, playAll } from "./testing/cases";
import { openMemoryVenue } from "./venue";

const printed = (played) => played.map(({ result }) => JSON.stringify(result));

/** Reloading is slow, and the engine's random streams do more of it, so this takes the cases that cross a day's end, and those for securities. */
const OVERNIGHT = CASES.filter((name) => /"(end-of-day|securities)"/.test(readFileSync(casePath(name), "utf8")));

test.each(OVERNIGHT)("%s prints the same when reloaded from PostgreSQL after every step @extended", async (name) => {
  const durable = await playAll(casePath(name), (founding) => openDurableVenue(inject("serverUrl"), founding));
  expect(printed(durable)).toEqual(printed(await playAll(casePath(name), openMemoryVenue)));
});
