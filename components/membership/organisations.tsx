"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { organisationSchema, personSchema } from "@/server/office/access/access.schema";
import { useSignInLink } from "../access/link-box";
import { useApiClient, type ApiOutputs } from "../api/client";
import { useCan } from "../shell/session";
import { useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { FormDialog } from "../ui/dialog";
import { TextField } from "../ui/form";
import { Card, PageHeader } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";
import { useTypedForm } from "../ui/use-typed-form";
import { Administrators } from "./administrators";

type Organisation = ApiOutputs["membership"]["organisations"]["rows"][number];

const form = z.object({ ...organisationSchema.shape, administrator: personSchema.omit({ mobile: true }) });

function AddDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations("membership.organisations");
  const { addOrganisation } = useApiClient().membership;
  const { control, handleSubmit } = useTypedForm(form, {
    name: "",
    administrator: { name: "", email: "" },
  });
  const { sender, shown } = useSignInLink((input: z.output<typeof form>) => addOrganisation.mutate(input), onClose);
  return (
    shown ?? (
      <FormDialog
        {...{ sender, onClose }}
        title={t("add")}
        description={t("addEffect")}
        action={t("addAction")}
        onSubmit={handleSubmit(sender.send)}
      >
        <TextField control={control} name="name" label={t("name")} />
        <TextField control={control} name="administrator.name" label={t("administratorName")} />
        <TextField control={control} name="administrator.email" label={t("administratorEmail")} inputMode="email" />
      </FormDialog>
    )
  );
}

export function Organisations() {
  const t = useTranslations("membership.organisations");
  const words = useTranslations();
  const { organisations } = useApiClient().membership;
  const [dialog, show] = useDialog();
  const columns: Column<Organisation, "name" | "kind">[] = [
    { header: t("name"), sort: "name", prose: true, text: (row) => row.name },
    { header: t("kind"), sort: "kind", text: (row) => t(`kinds.${row.kind}`) },
    { header: words("pages.users"), numeric: true, secondary: true, text: (row) => row.users },
    {
      header: words("membership.administrators"),
      prose: true,
      text: (row) => row.administrators.map(({ email }) => email).join(", "),
      cell: (row) => <Administrators administrators={row.administrators} show={show} />,
    },
  ];
  const add = useCan("membership.manage") && (
    <Button tone="primary" size="small" onClick={() => show((close) => <AddDialog onClose={close} />)}>
      {t("add")}
    </Button>
  );
  return (
    <>
      <PageHeader title={words("pages.organisations")} intro={t("intro")} actions={add} />
      <Card flush>
        <ServerList
          label={words("pages.organisations")}
          queryKey={["organisations"]}
          load={organisations.query}
          columns={columns}
          rowKey={(row) => row.id}
          empty={t("empty")}
        />
      </Card>
      {dialog}
    </>
  );
}
