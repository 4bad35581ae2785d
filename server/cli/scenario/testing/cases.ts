import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { playFile } from "../scenario";

const FOLDER = join(import.meta.dirname, "..", "cases");

export const CASES = readdirSync(FOLDER).sort();

export const casePath = (name) => join(FOLDER, name);

export function stepsOf(name) {
  const lines = readFileSync(casePath(name), "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

export async function playAll(path, openVenue) {
  const played = [];
  for await (const step of playFile(path, openVenue)) played.push(step);
  return played;
}
