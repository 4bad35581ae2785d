"use client";

import { useMutation } from "@tanstack/react-query";
import clsx from "clsx";
import { useTranslations } from "next-intl";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { fieldsOf, type Reading } from "@/server/office/forms/reading.schema";
import { useRefusalText } from "../api/use-error-text";
import { messages } from "../messages/catalogue";
import { isKeyOf } from "../messages/form-words";
import { Button } from "../ui/button";
import { CONTROL, Field, Form } from "../ui/form";
import { Card } from "../ui/layout";
import { Notice, SendError } from "../ui/states";
import { StepAnswers } from "./answers";
import { DocumentList, DocumentPlaces } from "./documents";
import type { Filling } from "./filling";
import type { ApplicationView, Gateway, Review } from "./gateway";
import { StepFields } from "./step-fields";
import { StepList, type ListedStep } from "./step-list";
import { fieldProblemsIn, useFilling } from "./use-filling";

interface Page {
  title: string;
  /** Of its fields and documents. */
  paths: string[];
  content: ReactNode;
}

function Summary({ reading, filling }: { reading: Reading; filling: Filling }) {
  const t = useTranslations("forms");
  const { view, gateway, answers } = filling;
  return (
    <div className="grid divide-y">
      {reading.steps.map((step) => (
        <div key={step.step} className="py-4 first:pt-0">
          <h3 className="mb-2 font-semibold">{t(`steps.${step.step}`)}</h3>
          <StepAnswers step={step} answered={{ ...view, answers }} />
        </div>
      ))}
      <div className="pt-4">
        <h3 className="mb-2 font-semibold">{t("documentsTitle")}</h3>
        <DocumentList slots={reading.slots} {...{ view, gateway }} />
      </div>
    </div>
  );
}

/** A form of one step is one page, documents and all. A longer one ends with its documents and a page to check. */
function usePages(reading: Reading, filling: Filling): Page[] {
  const t = useTranslations("forms");
  const { steps, slots } = reading;
  const typed = steps.map((placed): Page => {
    const { step } = placed;
    const intro = isKeyOf(messages.forms.stepIntros, step) && <p className="text-muted">{t(`stepIntros.${step}`)}</p>;
    const content = (
      <>
        {intro}
        <StepFields step={placed} filling={filling} />
      </>
    );
    return { title: t(`steps.${step}`), paths: fieldsOf(placed).map(({ path }) => path), content };
  });
  const documents: Page = {
    title: t("documentsTitle"),
    paths: slots.map(({ slot }) => `documents.${slot}`),
    content: slots.length > 0 && <DocumentPlaces slots={slots} filling={filling} />,
  };
  const [only, second] = typed;
  if (only && !second) {
    return [
      {
        ...only,
        paths: [...only.paths, ...documents.paths],
        content: (
          <>
            {only.content}
            {documents.content}
          </>
        ),
      },
    ];
  }
  return [
    ...typed,
    documents,
    { title: t("checkTitle"), paths: [], content: <Summary reading={reading} filling={filling} /> },
  ];
}

/** What the server found that belongs to no field. */
function Obstacles({ review }: { review: Review }) {
  const refusalText = useRefusalText();
  const failed = review.checks.filter(({ passed, advisory, path }) => !passed && !advisory && path === null);
  return [...failed.map(({ text }) => text), ...(review.refusal ? [refusalText(review.refusal)] : [])].map((text) => (
    <Notice key={text} tint="bad">
      {text}
    </Notice>
  ));
}

export function Wizard({ view, gateway }: { view: ApplicationView; gateway: Gateway }) {
  const t = useTranslations("forms");
  const { filling, reading, saved, error, problems, isWrong, touch, setFound } = useFilling(view, gateway);
  const pages = usePages(reading, filling);
  const unfinished = pages.findIndex(({ paths }) => paths.some(isWrong));
  const [{ wanted, turn }, setPlace] = useState({ wanted: Math.max(unfinished, 0), turn: 0 });
  const [reply, setReply] = useState("");
  const index = Math.min(wanted, pages.length - 1);
  const [page, last] = [pages[index], index === pages.length - 1];

  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (turn === 0) return;
    const faulty = frame.current?.querySelector<HTMLElement>("[aria-invalid=true], [data-faulty]");
    (faulty ?? frame.current)?.focus({ preventScroll: true });
    (faulty ?? frame.current)?.scrollIntoView({ block: faulty ? "center" : "start" });
  }, [turn]);
  const go = (to: number) => setPlace((before) => ({ wanted: to, turn: before.turn + 1 }));

  const submitting = useMutation({
    mutationFn: () => filling.flush().then(() => gateway.submit(reply)),
    onSuccess(review) {
      const found = review ? fieldProblemsIn(review) : {};
      setFound(found);
      const faulty = pages.findIndex(({ paths }) => paths.some((path) => path in found));
      if (faulty >= 0) go(faulty);
    },
  });
  function proceed(): void {
    const paths = last ? pages.flatMap((each) => each.paths) : (page?.paths ?? []);
    touch(...paths);
    if (paths.some(isWrong)) go(last ? unfinished : index);
    else if (!last) go(index + 1);
    else if (!submitting.isPending) submitting.mutate();
  }

  const listed = pages.map(({ title, paths }): ListedStep => {
    const complete = paths.length > 0 && !paths.some((path) => path in problems);
    return { title, state: paths.some((path) => filling.problemAt(path)) ? "faulty" : complete ? "complete" : "open" };
  });
  const status = (
    <span role="status" className="text-xs text-muted">
      {pages.length > 1 && `${t("stepOf", { step: index + 1, steps: pages.length })} · `}
      {t(saved ? "saved" : error ? "unsaved" : "saving")}
    </span>
  );
  return (
    <div
      ref={frame}
      tabIndex={-1}
      className={clsx(
        "grid scroll-mt-3 items-start gap-3 outline-none lg:gap-5",
        pages.length > 1 && "lg:grid-cols-[14rem_minmax(0,1fr)]",
      )}
    >
      {pages.length > 1 && <StepList steps={listed} current={index} onGo={go} />}
      <Card title={page?.title} actions={status}>
        <Form onSubmit={proceed} className="grid gap-4">
          {page?.content}
          {last && view.status === "queried" && (
            <Field label={t("reply")} optional>
              {(aria) => (
                <textarea
                  {...aria}
                  className={clsx(CONTROL, "py-2")}
                  maxLength={1000}
                  value={reply}
                  onChange={(event) => setReply(event.target.value)}
                />
              )}
            </Field>
          )}
          {last && submitting.data && <Obstacles review={submitting.data} />}
          <SendError error={error ?? submitting.error} />
          <div className="flex justify-end gap-2 max-sm:*:h-11 max-sm:*:flex-1">
            {index > 0 && <Button onClick={() => go(index - 1)}>{t("back")}</Button>}
            <Button type="submit" tone="primary" pending={submitting.isPending}>
              {t(!last ? "next" : view.status === "queried" ? "sendReply" : "submit")}
            </Button>
          </div>
        </Form>
      </Card>
    </div>
  );
}
