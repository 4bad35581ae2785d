import { destination, pino } from "pino";

/** JSON lines on standard error, which leaves standard output to a command's own results. */
export const log = pino({ level: process.env.HAAT_LOG ?? "warn" }, destination({ dest: 2, sync: true }));
