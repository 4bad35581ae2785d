import { useEffect, useState, useSyncExternalStore } from "react";
import type { Answers } from "@/server/office/forms/definition.schema";
import { isUnanswered } from "../api/client";

const PAUSE_MS = 600;
const RETRY_MS = 3000;

interface DraftState {
  answers: Answers;
  /** Whether the server has all that has been typed. */
  saved: boolean;
  error: unknown;
}

/** What has been typed. It goes to the server whenever the typing pauses, one request at a time, until it has arrived. */
export class Draft {
  private state: DraftState;
  private unsent: Answers = {};
  private sending: Promise<void> = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly listeners = new Set<() => void>();

  constructor(
    answers: Answers,
    private readonly save: (changes: Answers) => Promise<void>,
  ) {
    this.state = { answers, saved: true, error: null };
  }

  readonly current = (): DraftState => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  change(changes: Answers): void {
    this.unsent = { ...this.unsent, ...changes };
    this.set({ answers: { ...this.state.answers, ...changes }, saved: false });
    this.sendAfter(PAUSE_MS);
  }

  /** Settles once all that has been typed so far is saved, or has failed to be. */
  flush(): Promise<void> {
    clearTimeout(this.timer);
    const turn = this.sending.then(() => this.send());
    this.sending = turn.catch(() => undefined);
    return turn;
  }

  private async send(): Promise<void> {
    const changes = this.unsent;
    if (Object.keys(changes).length === 0) return;
    this.unsent = {};
    try {
      await this.save(changes);
      this.set({ saved: Object.keys(this.unsent).length === 0, error: null });
    } catch (error) {
      this.unsent = { ...changes, ...this.unsent };
      this.set({ error });
      if (isUnanswered(error)) this.sendAfter(RETRY_MS);
      throw error;
    }
  }

  private sendAfter(delayMs: number): void {
    clearTimeout(this.timer);
    // A failure is shown from the state.
    this.timer = setTimeout(() => void this.flush().catch(() => undefined), delayMs);
  }

  private set(change: Partial<DraftState>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }
}

export function useDraft(answers: Answers, save: (changes: Answers) => Promise<void>) {
  const [draft] = useState(() => new Draft(answers, save));
  const state = useSyncExternalStore(draft.subscribe, draft.current, draft.current);
  useEffect(() => {
    const warn = (event: BeforeUnloadEvent) => draft.current().saved || event.preventDefault();
    // A phone may close a page that has gone to the background without another word.
    const hurry = () => void draft.flush().catch(() => undefined);
    addEventListener("beforeunload", warn);
    document.addEventListener("visibilitychange", hurry);
    return () => {
      removeEventListener("beforeunload", warn);
      document.removeEventListener("visibilitychange", hurry);
    };
  }, [draft]);
  return { draft, ...state };
}
