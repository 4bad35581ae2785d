"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import { reasonField } from "@/server/core/formats/fields";
import { AccountField, chosenAccount } from "../accounts/account-field";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useCan } from "../shell/session";
import { ParticipantLink } from "../surveillance/party";
import { ReasonDialog, useAct, useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { LongTextField, SelectField } from "../ui/form";
import { Card } from "../ui/layout";
import { Empty, Loaded } from "../ui/states";
import { Table } from "../ui/table";
import { useTypedForm } from "../ui/use-typed-form";

type Interests = ApiOutputs["detection"]["interests"];
type Row = Interests["links"][number];

const interestForm = z.object({ partyId: z.string().min(1, "required"), account: chosenAccount, reason: reasonField });

function InterestDialog({ insiders, onClose }: Pick<Interests, "insiders"> & { onClose: () => void }) {
  const t = useTranslations("detection.insiders");
  const words = useTranslations();
  const { declareInterest } = useApiClient().detection;
  const { control, handleSubmit } = useTypedForm(interestForm, { partyId: "", account: null, reason: "" });
  const kindOf = (partyId: string) => insiders.find(({ id }) => id === partyId)?.kind ?? "panellist";
  const sender = useAct(
    (interest: z.output<typeof interestForm>) =>
      declareInterest.mutate({ ...interest, kind: kindOf(interest.partyId) }),
    onClose,
    t("declared"),
  );
  const choices = [
    { value: "", label: words("riskWords.choose") },
    ...insiders.map(({ id, name, kind }) => ({ value: id, label: t("choice", { name, kind: t(`kinds.${kind}`) }) })),
  ];
  return (
    <FormDialog
      title={t("declare")}
      description={t("declareEffect")}
      action={t("declare")}
      onSubmit={handleSubmit((interest) => sender.send(interest))}
      {...{ sender, onClose }}
    >
      <SelectField control={control} name="partyId" label={t("party")} choices={choices} />
      <AccountField control={control} name="account" label={t("account")} everyBroker />
      <LongTextField control={control} name="reason" label={words("ui.reason")} rows={2} />
    </FormDialog>
  );
}

export function Insiders() {
  const t = useTranslations("detection.insiders");
  const words = useTranslations();
  const query = useQuery(useApi().detection.interests.queryOptions());
  const { withdrawInterest } = useApiClient().detection;
  const manages = useCan("surveillance.manage");
  const [dialog, show] = useDialog();
  const insiders = query.data?.insiders;
  const declare = manages && insiders && (
    <Button
      tone="primary"
      size="small"
      onClick={() => show((close) => <InterestDialog insiders={insiders} onClose={close} />)}
    >
      {t("declare")}
    </Button>
  );
  function removal({ declared, name, accountName }: Row) {
    if (!manages || !declared) return null;
    const remove = () =>
      show((close) => (
        <ReasonDialog
          title={t("withdrawTitle", { name })}
          description={t("withdrawEffect", { account: accountName })}
          action={t("withdraw")}
          done={t("withdrawn")}
          call={(reason) => withdrawInterest.mutate({ id: declared.id, reason })}
          onClose={close}
        />
      ));
    return (
      <Button size="small" onClick={remove}>
        {t("withdraw")}
      </Button>
    );
  }
  return (
    <>
      <p className="text-muted">{t("intro")}</p>
      <Card flush title={t("title")} actions={declare}>
        <Loaded query={query}>
          {({ links }) =>
            links.length === 0 ? (
              <Empty>{t("none")}</Empty>
            ) : (
              <Table
                label={t("title")}
                rows={links}
                rowKey={({ partyId, account }) => `${partyId} ${account}`}
                columns={[
                  {
                    header: t("party"),
                    prose: true,
                    text: ({ name, kind }) => t("choice", { name, kind: t(`kinds.${kind}`) }),
                  },
                  {
                    header: t("account"),
                    prose: true,
                    cell: ({ account, accountName }) => (
                      <ParticipantLink kind="account" id={account} name={accountName} />
                    ),
                  },
                  {
                    header: t("by"),
                    prose: true,
                    text: ({ by, declared }) =>
                      declared ? t("recorded", { reason: declared.reason }) : words(`surveillance.links.${by}`),
                  },
                  { header: words("ui.actions"), hideHeader: true, numeric: true, cell: removal },
                ]}
              />
            )
          }
        </Loaded>
      </Card>
      {dialog}
    </>
  );
}
