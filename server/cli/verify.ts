// `haat verify`.
import { verifyRecords } from "@/server/engine/verification/verify";
import { readConfig } from "@/server/platform/config";
import { withExchange } from "./storage";

export async function runVerify(): Promise<boolean> {
  const result = await withExchange(readConfig(), verifyRecords);
  if ("problem" in result) console.log(`${result.table} (${result.row}) ${result.problem}.`);
  else console.log(`The records hold. The journal ends at entry ${result.seq}, with the hash ${result.hash}.`);
  return !("problem" in result);
}
