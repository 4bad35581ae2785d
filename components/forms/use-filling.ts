import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import type { Answers } from "@/server/office/forms/definition.schema";
import { FORMS } from "@/server/office/forms/form.schema";
import { readForm } from "@/server/office/forms/reading.schema";
import { heldIn } from "./documents";
import type { Filling } from "./filling";
import type { ApplicationView, Gateway, Review } from "./gateway";
import { useDraft } from "./use-draft";

/** The server's problems with fields, from its checks too. A document's is known here. */
export function fieldProblemsIn({ problems, checks }: Review): Answers {
  const failed = checks.flatMap(({ passed, advisory, path, text }) =>
    passed || advisory || path === null ? [] : [[path, text] as const],
  );
  return Object.fromEntries([
    ...Object.entries(problems).filter(([path]) => !path.startsWith("documents.")),
    ...failed,
  ]);
}

/** A form as it is being typed. A problem is shown once its field has been left, or its step has been. */
export function useFilling(view: ApplicationView, gateway: Gateway) {
  const queries = useQueryClient();
  const { draft, answers, saved, error } = useDraft(view.answers, gateway.save);
  const [touched, setTouched] = useState<ReadonlySet<string>>(new Set());
  const [found, setFound] = useState<Answers>({});
  const reading = readForm(FORMS[view.form], answers, { today: view.today, byLink: view.byLink });
  const lacking = reading.slots.filter(({ slot, optional }) => !optional && !heldIn(view, slot));
  const problems: Answers = {
    ...found,
    ...reading.problems,
    ...Object.fromEntries(lacking.map(({ slot }) => [`documents.${slot}`, "document"])),
  };
  const touch = (...paths: string[]) => setTouched((before) => new Set([...before, ...paths]));
  const mend = (...paths: string[]) =>
    setFound((before) => Object.fromEntries(Object.entries(before).filter(([path]) => !paths.includes(path))));
  const filling: Filling = {
    ...{ view, gateway, answers, touch, mend },
    change(changes) {
      draft.change(changes);
      mend(...Object.keys(changes));
    },
    problemAt: (path) => (touched.has(path) || path in found ? problems[path] : undefined),
    flush: () => draft.flush().then(() => void queries.invalidateQueries({ queryKey: gateway.key, exact: true })),
  };
  /** What can be told here, and so keeps the person on a step. */
  const isWrong = (path: string) => path in problems && (!(path in found) || path in reading.problems);
  return { filling, reading, saved, error, problems, isWrong, touch, setFound };
}
