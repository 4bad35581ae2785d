import { Failure } from "@/server/platform/failure";
import { haat } from "./program";

try {
  await haat.parseAsync();
} catch (error) {
  if (!(error instanceof Failure)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
