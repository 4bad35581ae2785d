"use client";

import { useQuery } from "@tanstack/react-query";
import { Plus, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { useFieldArray } from "react-hook-form";
import { z } from "zod";
import { formatTaka } from "@/server/core/formats/money";
import { sideSchema } from "@/server/core/matching/order.schema";
import { MOST_LEGS } from "@/server/office/risk/what-if.schema";
import { AccountField, type AccountChoice } from "../accounts/account-field";
import { useApiClient, type ApiInputs } from "../api/client";
import { useRefresh } from "../api/use-refresh";
import { Button } from "../ui/button";
import { BLANK, Money } from "../ui/figures";
import { Form, SelectField, TextField } from "../ui/form";
import { Card, PageHeader, Stat, Stats } from "../ui/layout";
import { Empty, Loaded, Notice } from "../ui/states";
import { typedLots } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import { useContractChoices } from "./contract-choices";
import { isAboveZero } from "./flags";
import { PortfolioMargin } from "./portfolio-margin";

type Question = ApiInputs["risk"]["whatIf"];

const legForm = z
  .object({ symbol: z.string().min(1, "required"), side: sideSchema, lots: typedLots.pipe(z.int().max(1e9)) })
  .transform(({ symbol, side, lots }) => ({ symbol, lots: side === "buy" ? lots : -lots }));

const questionForm = z.object({
  account: z.custom<AccountChoice | null>().transform((account) => account?.id ?? null),
  legs: z.array(legForm),
});

const NEW_LEG = { symbol: "", side: "buy", lots: "1" } as const;

function QuestionForm({ own, onAsk }: { own: boolean; onAsk: (question: Question) => void }) {
  const t = useTranslations("whatIf");
  const sides = useTranslations("sides");
  const contracts = useContractChoices();
  const { control, handleSubmit } = useTypedForm(questionForm, { account: null, legs: [NEW_LEG] });
  const { fields, append, remove } = useFieldArray({ control, name: "legs" });
  return (
    <Form onSubmit={handleSubmit(onAsk)} className="grid gap-4 rounded-lg border bg-surface p-4">
      <AccountField
        control={control}
        name="account"
        label={t("account")}
        hint={t("accountHint")}
        optional
        everyBroker={!own}
        className="max-w-md"
      />
      {fields.map(({ id }, index) => (
        <div
          key={id}
          role="group"
          aria-label={t("leg", { number: index + 1 })}
          className="grid max-w-2xl grid-cols-[1fr_1fr_auto] gap-2 sm:grid-cols-[1fr_7rem_7rem_auto]"
        >
          <SelectField
            control={control}
            name={`legs.${index}.symbol`}
            label={t("contract")}
            choices={contracts}
            className="max-sm:col-span-full"
          />
          <SelectField
            control={control}
            name={`legs.${index}.side`}
            label={t("side")}
            choices={sideSchema.options.map((value) => ({ value, label: sides(value) }))}
          />
          <TextField control={control} name={`legs.${index}.lots`} label={t("lots")} inputMode="numeric" />
          <Button tone="quiet" className="mt-5" aria-label={t("remove")} onClick={() => remove(index)}>
            <X aria-hidden />
          </Button>
        </div>
      ))}
      <div className="flex flex-wrap gap-2">
        <Button disabled={fields.length >= MOST_LEGS} onClick={() => append(NEW_LEG)}>
          <Plus aria-hidden />
          {t("add")}
        </Button>
        <Button type="submit" tone="primary">
          {t("ask")}
        </Button>
      </div>
    </Form>
  );
}

function Answer({ own, question }: { own: boolean; question: Question }) {
  const t = useTranslations("whatIf");
  const client = useApiClient();
  const query = useQuery({
    queryKey: ["what-if", own, question],
    queryFn: () => client[own ? "brokerRisk" : "risk"].whatIf.query(question),
  });
  return (
    <Loaded query={query}>
      {({ before, after, change, freeAfter, premiumMargin, portfolios }) => (
        <>
          {freeAfter?.startsWith("-") && (
            <Notice tint="warn">{t("short", { amount: formatTaka(freeAfter.slice(1)) })}</Notice>
          )}
          <Stats>
            <Stat label={t("before")}>
              <Money taka={before} />
            </Stat>
            <Stat
              label={t("after")}
              note={isAboveZero(premiumMargin) && t("premium", { amount: formatTaka(premiumMargin) })}
            >
              <Money taka={after} />
            </Stat>
            <Stat label={t("change")}>{formatTaka(change, { signed: true })}</Stat>
            <Stat label={t("freeAfter")} note={freeAfter === null && t("needsAccount")}>
              {freeAfter === null ? BLANK : <Money taka={freeAfter} />}
            </Stat>
          </Stats>
          {portfolios.map((portfolio) => (
            <PortfolioMargin key={portfolio.commodity} portfolio={portfolio} />
          ))}
        </>
      )}
    </Loaded>
  );
}

/** The margin that trades would need. With `own`, for a broker and its own accounts. */
export function WhatIf({ own = false }: { own?: boolean }) {
  const t = useTranslations();
  const [question, setQuestion] = useState<Question | null>(null);
  const refresh = useRefresh();
  function ask(asked: Question): void {
    setQuestion(asked);
    refresh();
  }
  return (
    <>
      <PageHeader title={t("pages.whatIf")} intro={t("whatIf.intro")} />
      <QuestionForm own={own} onAsk={ask} />
      {question ? (
        <Answer own={own} question={question} />
      ) : (
        <Card>
          <Empty>{t("whatIf.unasked")}</Empty>
        </Card>
      )}
    </>
  );
}
