"use client";

import { useTranslations } from "next-intl";
import { PRESETS } from "@/server/core/securities/rules.schema";
import { useApiClient } from "../../../api/client";
import { useMarketState } from "../../../market/live-market";
import { useRequest } from "../../../risk/use-request";
import { WaitingRequests } from "../../../risk/waiting-requests";
import { useCan } from "../../../shell/session";
import { useDialog } from "../../../ui/asking";
import { FormDialog } from "../../../ui/dialog";
import { LongTextField } from "../../../ui/form";
import { Card } from "../../../ui/layout";
import { useTypedForm } from "../../../ui/use-typed-form";
import { Opener } from "../opener";
import { PresetField, presetFormSchema } from "./preset-field";

function OpeningDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations("securitiesRules");
  const ui = useTranslations("ui");
  const { requestRules } = useApiClient().securitiesDesk;
  const { control, handleSubmit } = useTypedForm(presetFormSchema, { preset: "chittagong-1998", reason: "" });
  const dialog = useRequest(
    handleSubmit,
    ({ preset, reason }, key) => requestRules.mutate({ rules: PRESETS[preset], reason, before: null, key }),
    onClose,
  );
  return (
    <FormDialog title={t("open")} description={t("openText")} {...dialog}>
      <PresetField control={control} />
      <LongTextField control={control} name="reason" label={ui("reason")} hint={t("announced")} rows={2} />
    </FormDialog>
  );
}

/** All that an exchange without a securities market sees of one. */
export function SecuritiesOpening() {
  const t = useTranslations("securitiesRules");
  const [dialog, show] = useDialog();
  const lacksOne = useMarketState(({ market }) => market !== null && market.securities === undefined);
  if (!useCan("rules.change") || !lacksOne) return null;
  const open = (
    <Opener needs="rules.change" show={show} label={t("open")}>
      {(close) => <OpeningDialog onClose={close} />}
    </Opener>
  );
  return (
    <>
      <Card title={t("closedTitle")} actions={open}>
        <p className="text-muted">{t("closedText")}</p>
      </Card>
      <WaitingRequests queue="/exchange/approvals" kinds={["securities-rules"]} />
      {dialog}
    </>
  );
}
