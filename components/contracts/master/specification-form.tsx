"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useFormState, useWatch } from "react-hook-form";
import { BLANK, formatNumber, Money } from "../../ui/figures";
import { Form } from "../../ui/form";
import { Card } from "../../ui/layout";
import { Notice } from "../../ui/states";
import { typedDecimal } from "../../ui/typed";
import { lotMargin, lotValue, tickValue } from "../lot-figures";
import { FORM_SECTIONS } from "./form-sections";
import { EditingContext, useEditing, type SpecificationEditing } from "./terms";
import { typedPercent, typedPositive } from "./typed-specification";

/** Each figure appears as soon as the terms that it needs can be read. */
function DerivedFigures({ previousClose }: { previousClose?: string }) {
  const t = useTranslations();
  const typed = useWatch({ control: useEditing().control });
  const [contractSize, quotationBase, tick] = [typed.contractSize, typed.quotationBase, typed.tick].map(
    (text) => typedPositive.safeParse(text).data,
  );
  const initialMarginPercent = typedPercent.safeParse(typed.initialMarginPercent).data;
  const extremeLossPercent = typedPercent.safeParse(typed.extremeLossPercent).data;
  const price = previousClose ?? typedDecimal.safeParse(typed.basePrice).data;
  const sizes = contractSize && quotationBase && { contractSize, quotationBase };
  const rates = initialMarginPercent && extremeLossPercent && { initialMarginPercent, extremeLossPercent };
  const figures = [
    ["lotValue", sizes && price && lotValue(sizes, price)],
    ["tickValue", sizes && tick && tickValue({ ...sizes, tick })],
    ["lotMargin", sizes && rates && price && lotMargin({ ...sizes, ...rates }, price)],
  ] as const;
  return (
    <Card title={t("contractMaster.figures")}>
      <dl className="grid gap-2">
        {figures.map(([name, taka]) => (
          <div key={name} className="flex flex-wrap justify-between gap-x-3">
            <dt className="text-muted">{t(`specification.${name}`)}</dt>
            <dd className="font-semibold">{taka ? <Money taka={taka} /> : BLANK}</dd>
          </div>
        ))}
      </dl>
      <p className="mt-3 text-xs text-muted">
        {price ? t("contractMaster.figuresAt", { price: formatNumber(price) }) : t("contractMaster.figuresHint")}
      </p>
    </Card>
  );
}

function ProblemsNotice() {
  const t = useTranslations("contractMaster");
  const { errors } = useFormState({ control: useEditing().control });
  return Object.keys(errors).length > 0 && <Notice tint="bad">{t("hasProblems")}</Notice>;
}

interface SpecificationFormProps extends SpecificationEditing {
  readOnly?: boolean;
  /** Of a live contract, for the derived figures. */
  previousClose?: string;
  onSubmit: () => unknown;
  /** The form's buttons, which stay in view beside it. */
  children?: ReactNode;
}

export function SpecificationForm({ readOnly, previousClose, onSubmit, children, ...editing }: SpecificationFormProps) {
  const t = useTranslations();
  return (
    <EditingContext value={editing}>
      <Form onSubmit={onSubmit} className="grid items-start gap-5 lg:grid-cols-[minmax(0,1fr)_19rem]">
        <fieldset disabled={readOnly} className="grid min-w-0 gap-5">
          {FORM_SECTIONS.map(([name, Fields]) => (
            <div key={name} id={name} className="scroll-mt-4">
              <Card title={t(`specification.sections.${name}`)}>
                <div className="grid gap-4 sm:grid-cols-3">
                  <Fields />
                </div>
              </Card>
            </div>
          ))}
        </fieldset>
        <div className="grid gap-3 lg:sticky lg:top-4">
          <DerivedFigures previousClose={previousClose} />
          <ProblemsNotice />
          {children}
          <nav aria-label={t("contractMaster.sectionsLabel")} className="mt-2 grid border-l max-lg:hidden">
            {FORM_SECTIONS.map(([name]) => (
              <a key={name} href={`#${name}`} className="px-3 py-1 text-muted hover:text-ink">
                {t(`specification.sections.${name}`)}
              </a>
            ))}
          </nav>
        </div>
      </Form>
    </EditingContext>
  );
}
