"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import { letterheadSchema, type Letterhead } from "@/server/office/documents/document.schema";
import { useApi, useApiClient } from "../api/client";
import { useAct, useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { TextField } from "../ui/form";
import { Card } from "../ui/layout";
import { Loaded, Notice } from "../ui/states";
import { blankAsNull } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";

const FIELDS = letterheadSchema.keyof().options;
const { shape } = letterheadSchema;
const schema = z.object({
  registration: blankAsNull(shape.registration.unwrap()),
  signatory: blankAsNull(shape.signatory.unwrap()),
  complaintsEmail: blankAsNull(shape.complaintsEmail.unwrap()),
});

function LetterheadDialog({ letterhead, onClose }: { letterhead: Letterhead; onClose: () => void }) {
  const t = useTranslations("documentDesk.letterhead");
  const client = useApiClient();
  const { control, handleSubmit } = useTypedForm(schema, {
    registration: letterhead.registration ?? "",
    signatory: letterhead.signatory ?? "",
    complaintsEmail: letterhead.complaintsEmail ?? "",
  });
  const sender = useAct((typed: Letterhead) => client.documents.saveLetterhead.mutate(typed), onClose, t("saved"));
  return (
    <FormDialog
      {...{ sender, onClose }}
      title={t("title")}
      description={t("use")}
      action={t("save")}
      onSubmit={handleSubmit(sender.send)}
    >
      {FIELDS.map((field) => (
        <TextField key={field} control={control} name={field} label={t(field)} />
      ))}
    </FormDialog>
  );
}

export function SignatoryWarning() {
  const t = useTranslations("documentDesk.letterhead");
  const { data } = useQuery(useApi().documents.letterhead.queryOptions());
  return data?.signatory === null && <Notice tint="warn">{t("noSignatory")}</Notice>;
}

export function LetterheadCard() {
  const t = useTranslations();
  const query = useQuery(useApi().documents.letterhead.queryOptions());
  const [dialog, show] = useDialog();
  const letterhead = query.data;
  const edit = letterhead && (
    <Button size="small" onClick={() => show((close) => <LetterheadDialog letterhead={letterhead} onClose={close} />)}>
      {t("contact.edit")}
    </Button>
  );
  return (
    <Card title={t("documentDesk.letterhead.title")} actions={edit}>
      <Loaded query={query}>
        {(found) => (
          <dl className="grid gap-3 sm:grid-cols-3">
            {FIELDS.map((field) => (
              <div key={field} className="min-w-0">
                <dt className="text-xs text-muted">{t(`documentDesk.letterhead.${field}`)}</dt>
                <dd className="wrap-anywhere">
                  {found[field] ?? <span className="text-muted">{t("contact.notGiven")}</span>}
                </dd>
              </div>
            ))}
          </dl>
        )}
      </Loaded>
      {dialog}
    </Card>
  );
}
