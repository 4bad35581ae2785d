import { useMutation } from "@tanstack/react-query";
import { useRef } from "react";
import { errorData, isUnanswered } from "./client";

/** Short enough to read out as an order id, and too long to meet another by chance. */
export function newKey(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(12));
  return `W${[...bytes].map((byte) => (byte % 36).toString(36)).join("")}`.toUpperCase();
}

export interface Sender<Input> {
  /** Does nothing while an earlier call is on its way. */
  send: (input: Input) => void;
  pending: boolean;
  error: Error | null;
  reset: () => void;
}

interface Handlers<Input, Output> {
  onDone?: (output: Output, input: Input) => void;
  onError?: (error: Error) => void;
  /** For a form that closes when it has been sent: nothing in the moment before it goes can send it again. */
  once?: boolean;
}

/**
 * Sends a change exactly once. If no answer comes, sending the same input again uses the same key,
 * so the exchange gives its first answer rather than acting twice.
 */
export function useSend<Input, Output>(
  call: (input: Input, key: string) => Promise<Output>,
  handlers: Handlers<Input, Output> = {},
): Sender<Input> {
  const busy = useRef(false);
  const unanswered = useRef(new Map<string, string>());
  const mutation = useMutation({
    mutationFn: async (input: Input) => {
      const content = JSON.stringify([input]);
      const key = unanswered.current.get(content) ?? newKey();
      unanswered.current.delete(content);
      try {
        return await call(input, key);
      } catch (error) {
        // A try that was turned away says nothing of an earlier one that went unanswered.
        if (isUnanswered(error) || errorData(error)?.retryAfterMs) unanswered.current.set(content, key);
        throw error;
      }
    },
    onSuccess: handlers.onDone,
    onError: handlers.onError,
    onSettled: (_, error) => void (busy.current = error === null && handlers.once === true),
  });
  function send(input: Input): void {
    if (busy.current) return;
    busy.current = true;
    mutation.mutate(input);
  }
  return { send, pending: mutation.isPending, error: mutation.error, reset: mutation.reset };
}
