"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import { formatTaka } from "@/server/core/formats/money";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useRequest } from "../risk/use-request";
import { useCan } from "../shell/session";
import { useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { SelectField, type Choice } from "../ui/form";
import { Card, Fact, Facts } from "../ui/layout";
import { useTypedForm } from "../ui/use-typed-form";
import { RunningAccount } from "./running-account";

type Terms = ApiOutputs["backOffice"]["terms"];

const choiceForm = z.object({ chosen: z.string() });

interface ChoiceDialogProps {
  title: string;
  description: string;
  label: string;
  choices: Choice[];
  first: string;
  /** The empty choice is null. */
  call: (chosen: string | null, key: string) => Promise<unknown>;
  onClose: () => void;
}

function ChoiceDialog({ label, choices, first, call, onClose, ...dialog }: ChoiceDialogProps) {
  const { control, handleSubmit } = useTypedForm(choiceForm, { chosen: first });
  const request = useRequest(handleSubmit, ({ chosen }, key) => call(chosen || null, key), onClose);
  return (
    <FormDialog {...request} {...dialog}>
      <SelectField control={control} name="chosen" label={label} choices={choices} />
    </FormDialog>
  );
}

function TermsActions({ account, terms }: { account: string; terms: Terms }) {
  const t = useTranslations("clientTerms");
  const effects = useTranslations("clearingRequests.effects.clearing");
  const [api, client] = [useApi().backOffice, useApiClient().backOffice];
  const [dialog, show] = useDialog();
  const plans = useQuery(api.plans.queryOptions()).data?.plans;
  const custodians = useQuery(api.custodians.queryOptions()).data ?? [];
  const planChoices = [
    { value: "", label: t("usualPlan") },
    ...(plans ?? []).map(({ name }) => ({ value: name, label: name })),
  ];
  const custodianChoices = [
    ...custodians.filter(({ id }) => id !== terms.custody?.member).map(({ id, name }) => ({ value: id, label: name })),
    ...(terms.custody ? [{ value: "", label: t("noCustodian") }] : []),
  ];
  const changePlan = (close: () => void) => (
    <ChoiceDialog
      title={t("planTitle", { name: terms.name })}
      description={effects("change-brokerage")}
      label={t("plan")}
      choices={planChoices}
      first={terms.assigned ?? ""}
      call={(name, key) => client.requestBrokerage.mutate({ change: { action: "assign", account, name }, key })}
      onClose={close}
    />
  );
  const changeCustodian = (close: () => void) => (
    <ChoiceDialog
      title={t("custodianTitle", { name: terms.name })}
      description={t("custodianEffect")}
      label={t("custodian")}
      choices={custodianChoices}
      first={custodianChoices[0]?.value ?? ""}
      call={(custodian, key) => client.requestCustodian.mutate({ account, custodian, key })}
      onClose={close}
    />
  );
  return (
    <>
      <Button size="small" disabled={!plans?.length} onClick={() => show(changePlan)}>
        {t("changePlan")}
      </Button>
      <Button size="small" disabled={custodianChoices.length === 0} onClick={() => show(changeCustodian)}>
        {t("changeCustodian")}
      </Button>
      {dialog}
    </>
  );
}

/** A client's brokerage, custodian and running account, for the client and for its broker. */
export function TermsCard({ account }: { account: string }) {
  const t = useTranslations("clientTerms");
  const words = useTranslations("clearingRequests");
  const mayChange = useCan("cash.move");
  const terms = useQuery(useApi().backOffice.terms.queryOptions({ account })).data;
  if (!terms?.brokered) return null;
  const { plan, custody, caps } = terms;
  return (
    <Card title={t("title")} actions={mayChange && <TermsActions account={account} terms={terms} />}>
      <Facts>
        <Fact label={t("plan")}>
          {plan ? `${plan.name}: ${words("planRates", { ...plan, perLot: formatTaka(plan.perLot) })}` : t("noPlan")}
          {plan && <span className="block text-xs text-muted">{t("caps", caps)}</span>}
        </Fact>
        <Fact label={t("custodian")}>
          {custody?.name ?? t("noCustodian")}
          {custody && (
            <span className="block text-xs text-muted">{t("custodyNote", { account: custody.account })}</span>
          )}
        </Fact>
        <Fact label={t("running.label")}>
          <RunningAccount since={terms.runningAccountSince} />
        </Fact>
      </Facts>
    </Card>
  );
}
