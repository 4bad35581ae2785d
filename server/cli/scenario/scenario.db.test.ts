import { expect, inject, test } from "vitest";
import { openDurableVenue } from "./durable-venue";
import { casePath, CASES, playAll } from "./testing/cases";
import { openMemoryVenue } from "./venue";

const printed = (played) => played.map(({ result }) => JSON.stringify(result));

test.each(CASES)("%s prints the same when reloaded from PostgreSQL after every step", async (name) => {
  const durable = await playAll(casePath(name), (founding) => openDurableVenue(inject("serverUrl"), founding));
  expect(printed(durable)).toEqual(printed(await playAll(casePath(name), openMemoryVenue)));
});
