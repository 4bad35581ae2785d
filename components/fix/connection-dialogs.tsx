"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import {
  cancelOnDisconnectSchema,
  connectionKindSchema,
  connectionTermsSchema,
  EXCHANGE_COMP_ID,
  networksField,
} from "@/server/office/fix/connection.schema";
import { useApiClient, type ApiOutputs } from "../api/client";
import { useSend } from "../api/use-send";
import { useAct } from "../ui/asking";
import { Button } from "../ui/button";
import { Dialog, FormDialog } from "../ui/dialog";
import { SelectField, TextField } from "../ui/form";
import { Fact, Facts } from "../ui/layout";
import { useTypedForm } from "../ui/use-typed-form";

export type Connection = ApiOutputs["fix"]["list"]["rows"][number];
type Dealers = ApiOutputs["fix"]["dealers"];
type Credentials = ApiOutputs["fix"]["create"];

const blankIsNull = z.string().transform((text) => text || null);

const connectionForm = z
  .object({
    name: connectionTermsSchema.shape.name,
    kind: connectionKindSchema,
    dealerId: blankIsNull,
    ownLocation: blankIsNull,
    cancelOnDisconnect: cancelOnDisconnectSchema,
    networks: z
      .string()
      .transform((text) => text.split(/[\s,]+/).filter(Boolean))
      .pipe(networksField),
  })
  .refine(({ kind, dealerId }) => kind !== "orders" || dealerId !== null, { path: ["dealerId"], error: "required" });
type Terms = z.output<typeof connectionForm>;

/** For an act that makes a password. Once it has, `shown` takes the dialog's place. */
function useCredentials<Input>(call: (input: Input) => Promise<Credentials>, onClose: () => void) {
  const t = useTranslations("fix");
  const [credentials, setCredentials] = useState<Credentials | null>(null);
  const sender = useSend(call, { once: true, onDone: setCredentials });
  const shown = credentials && (
    <Dialog title={t("credentials")} description={t("shownOnce")} onClose={onClose}>
      <div className="grid gap-4">
        <Facts>
          <Fact label={t("compId")}>
            <code className="select-all">{credentials.id}</code>
          </Fact>
          <Fact label={t("targetCompId")}>
            <code className="select-all">{EXCHANGE_COMP_ID}</code>
          </Fact>
          <Fact label={t("password")}>
            <code className="text-xs select-all">{credentials.password}</code>
          </Fact>
        </Facts>
        <Button tone="primary" className="justify-self-end" onClick={onClose}>
          {t("done")}
        </Button>
      </div>
    </Dialog>
  );
  return { sender, shown };
}

interface TermsProps {
  dealers: Dealers;
  /** Absent for a new one. */
  connection?: Connection;
  sender: { send: (terms: Terms) => void; pending: boolean; error: unknown };
  onClose: () => void;
}

function TermsDialog({ dealers, connection, sender, onClose }: TermsProps) {
  const t = useTranslations("fix");
  const { control, handleSubmit } = useTypedForm(connectionForm, {
    name: connection?.name ?? "",
    kind: connection?.kind ?? "orders",
    dealerId: dealers.find(({ id }) => id === connection?.dealer?.id)?.id ?? "",
    ownLocation: connection?.ownLocation ?? "",
    cancelOnDisconnect: connection?.cancelOnDisconnect ?? "day",
    networks: connection?.networks.join(", ") ?? "",
  });
  const [kind, dealerId] = useWatch({ control, name: ["kind", "dealerId"] });
  const locations = dealers.find(({ id }) => id === dealerId)?.locations ?? [];
  // A location that was chosen for another dealer no longer shows, and must not be sent.
  const send = (terms: Terms) =>
    sender.send({ ...terms, ownLocation: locations.find((address) => address === terms.ownLocation) ?? null });
  return (
    <FormDialog
      {...{ sender, onClose }}
      title={connection ? t("changeTitle", { name: connection.name }) : t("add")}
      description={connection && t("changeEffect")}
      action={t(connection ? "save" : "addAction")}
      onSubmit={handleSubmit(send)}
    >
      <TextField control={control} name="name" label={t("name")} />
      {!connection && (
        <SelectField
          control={control}
          name="kind"
          label={t("kind")}
          hint={t(`kindHints.${kind}`)}
          choices={connectionKindSchema.options.map((value) => ({ value, label: t(`kinds.${value}`) }))}
        />
      )}
      {kind === "orders" && (
        <>
          <SelectField
            control={control}
            name="dealerId"
            label={t("dealer")}
            hint={t("dealerHint")}
            choices={[
              { value: "", label: t("chooseDealer") },
              ...dealers.map(({ id, name }) => ({ value: id, label: name })),
            ]}
          />
          <SelectField
            control={control}
            name="ownLocation"
            label={t("ownLocation")}
            hint={t("ownLocationHint")}
            choices={[{ value: "", label: t("clientsOnly") }, ...locations.map((value) => ({ value, label: value }))]}
          />
          <SelectField
            control={control}
            name="cancelOnDisconnect"
            label={t("cancelOnDisconnect")}
            choices={cancelOnDisconnectSchema.options.map((value) => ({ value, label: t(`cancels.${value}`) }))}
          />
        </>
      )}
      <TextField control={control} name="networks" label={t("networks")} hint={t("networksHint")} optional />
    </FormDialog>
  );
}

export function NewConnectionDialog({ dealers, onClose }: Pick<TermsProps, "dealers" | "onClose">) {
  const { create } = useApiClient().fix;
  const { sender, shown } = useCredentials((terms: Terms) => create.mutate(terms), onClose);
  return shown ?? <TermsDialog {...{ dealers, sender, onClose }} />;
}

export function ChangeDialog({ dealers, connection, onClose }: Required<Omit<TermsProps, "sender">>) {
  const t = useTranslations("fix");
  const { change } = useApiClient().fix;
  const sender = useAct(
    ({ kind, ...terms }: Terms) => change.mutate({ id: connection.id, ...terms }),
    onClose,
    t("saved"),
  );
  return <TermsDialog {...{ dealers, connection, sender, onClose }} />;
}

export function PasswordDialog({ connection: { id, name }, onClose }: { connection: Connection; onClose: () => void }) {
  const t = useTranslations("fix");
  const { renewPassword } = useApiClient().fix;
  const { sender, shown } = useCredentials((input: { id: string }) => renewPassword.mutate(input), onClose);
  return (
    shown ?? (
      <FormDialog
        {...{ sender, onClose }}
        title={t("renewTitle", { name })}
        description={t("renewEffect")}
        action={t("renewAction")}
        onSubmit={() => sender.send({ id })}
      />
    )
  );
}
