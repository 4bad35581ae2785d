import { useState } from "react";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { useSend } from "../../api/use-send";
import type { Verification } from "./checks";

/** How far a run has got. Each stage is one call to the exchange, and only its answer moves the run on. */
export interface Closing {
  date: string;
  stage: "checking" | "settling" | "verifying" | "finished";
  refusal?: ApiOutputs["endOfDay"]["readiness"]["refusal"];
  /** Null if the day had already been closed. */
  settlement?: ApiOutputs["endOfDay"]["close"];
  verification?: Verification;
}

/** Runs the end of day. Running it again for the same date, after a failure at any stage, is safe. */
export function useClosing() {
  const { endOfDay } = useApiClient();
  const [closing, setClosing] = useState<Closing | null>(null);
  const sender = useSend(async (date: string, key) => {
    setClosing({ date, stage: "checking" });
    const { refusal } = await endOfDay.readiness.query({ date });
    // A date that has rolled may be this very run's work, from before a lost answer. Closing tells which.
    if (refusal && refusal.code !== "not-business-date") return setClosing({ date, stage: "checking", refusal });
    setClosing({ date, stage: "settling" });
    const settlement = await endOfDay.close.mutate({ date, key });
    setClosing({ date, stage: "verifying", settlement });
    const verification = await endOfDay.verify.query({ date });
    setClosing({ date, stage: "finished", settlement, verification });
  });
  return { closing, sender };
}
