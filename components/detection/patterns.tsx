"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { FormProvider } from "react-hook-form";
import { z } from "zod";
import { reasonField } from "@/server/core/formats/fields";
import { PATTERNS, type Pattern } from "@/server/core/surveillance/finding.schema";
import { DEFAULT_THRESHOLDS, THRESHOLDS_OF } from "@/server/core/surveillance/thresholds.schema";
import { useApiClient } from "../api/client";
import { useCan } from "../shell/session";
import { useAct, useDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { LongTextField } from "../ui/form";
import { Card } from "../ui/layout";
import { Loaded } from "../ui/states";
import { useTypedForm } from "../ui/use-typed-form";
import { useStatus, type Status } from "./status";
import { asTyped, ThresholdFields, thresholdsIn, typedThresholds } from "./threshold-fields";
import { useThresholdText } from "./threshold-text";

interface OfPattern {
  pattern: Pattern;
  status: Status;
}

const changeForm = z.object({ ...typedThresholds, reason: reasonField });

function ChangeDialog({ pattern, status, onClose }: OfPattern & { onClose: () => void }) {
  const t = useTranslations();
  const { setThresholds } = useApiClient().detection;
  const form = useTypedForm(changeForm, { ...asTyped(status.thresholds), reason: "" });
  const sender = useAct(
    (typed: z.output<typeof changeForm>) =>
      setThresholds.mutate({ basedOn: status.change?.id ?? 0, thresholds: thresholdsIn(typed), reason: typed.reason }),
    onClose,
    t("detection.patterns.saved"),
  );
  return (
    <FormDialog
      wide
      title={t("detection.patterns.changeTitle", { pattern: t(`findings.patterns.${pattern}`) })}
      description={t("detection.patterns.changeEffect")}
      action={t("detection.patterns.save")}
      onSubmit={form.handleSubmit((typed) => sender.send(typed))}
      {...{ sender, onClose }}
    >
      <FormProvider {...form}>
        <ThresholdFields pattern={pattern} />
      </FormProvider>
      <LongTextField control={form.control} name="reason" label={t("ui.reason")} rows={2} />
    </FormDialog>
  );
}

function PatternCard({ pattern, status: { thresholds, today }, onChange }: OfPattern & { onChange?: () => void }) {
  const t = useTranslations("detection");
  const title = useTranslations("findings.patterns")(pattern);
  const { labelOf, valueOf } = useThresholdText();
  const count = today.find((row) => row.pattern === pattern)?.alerts ?? 0;
  const actions = (
    <>
      {thresholds.off.includes(pattern) && <Badge tint="warn">{t("patterns.off")}</Badge>}
      {count > 0 && (
        <Link href={`/surveillance?pattern=${pattern}`} prefetch={false} className="link text-xs">
          {t("patterns.alerts", { count })}
        </Link>
      )}
      {onChange && (
        <Button size="small" aria-label={t("patterns.changeNamed", { pattern: title })} onClick={onChange}>
          {t("patterns.change")}
        </Button>
      )}
    </>
  );
  return (
    <Card title={title} actions={actions}>
      <p className="mb-3 text-muted">{t(`explained.${pattern}`)}</p>
      <dl className="divide-y border-t">
        {THRESHOLDS_OF[pattern].map((name) => (
          <div key={name} className="grid grid-cols-[1fr_auto] gap-x-4 py-1.5 last:pb-0">
            <dt>{labelOf(name)}</dt>
            <dd className="text-right font-semibold tabular-nums">
              {valueOf(name, thresholds[name])}
              {thresholds[name] !== DEFAULT_THRESHOLDS[name] && (
                <span className="block text-xs font-normal text-muted">
                  {t("patterns.usually", { value: valueOf(name, DEFAULT_THRESHOLDS[name]) })}
                </span>
              )}
            </dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}

export function Patterns() {
  const t = useTranslations("detection");
  const manages = useCan("surveillance.manage");
  const [dialog, show] = useDialog();
  const changing = (props: OfPattern) => () => show((close) => <ChangeDialog {...props} onClose={close} />);
  return (
    <>
      <p className="text-muted">{t("patterns.usualTrade")}</p>
      <Loaded query={useStatus()}>
        {(status) => (
          <div className="grid gap-4 md:grid-cols-2 xl:grid-cols-3">
            {PATTERNS.map((pattern) => (
              <PatternCard
                key={pattern}
                {...{ pattern, status }}
                onChange={manages ? changing({ pattern, status }) : undefined}
              />
            ))}
          </div>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
