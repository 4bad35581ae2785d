import type { Answers } from "@/server/office/forms/definition.schema";
import type { ApplicationView, Gateway } from "./gateway";

/** What the parts of a form that is being filled in have in common. */
export interface Filling {
  view: ApplicationView;
  gateway: Gateway;
  answers: Answers;
  change: (changes: Answers) => void;
  /** From now on, this field's problem is shown. */
  touch: (path: string) => void;
  /** Drops what the server last said of these fields or documents. */
  mend: (...paths: string[]) => void;
  /** The problem to show for a field, or for `documents.<slot>`. */
  problemAt: (path: string) => string | undefined;
  /** Saves what has been typed, since the places for documents follow from it. */
  flush: () => Promise<void>;
}
