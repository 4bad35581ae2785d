"use client";

// The pages of someone who cannot sign in yet.
import { useMutation, useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import Link from "next/link";
import type { ReactNode } from "react";
import { z } from "zod";
import { signInNameField } from "@/server/office/access/access.schema";
import { useApi, useApiClient } from "../api/client";
import { useSend } from "../api/use-send";
import { postToAuth, useSession } from "../shell/session";
import { Button } from "../ui/button";
import { Form, TextField } from "../ui/form";
import { Card } from "../ui/layout";
import { Loaded, Notice, SendError } from "../ui/states";
import { useTypedForm } from "../ui/use-typed-form";
import { NewPasswordFields, newPasswordForm, NO_PASSWORD } from "./password-fields";

function Door({ title, children }: { title: string; children: ReactNode }) {
  return (
    <Card className="mx-auto w-full max-w-sm sm:mt-6">
      <div className="grid gap-4 p-2">
        <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
        {children}
      </div>
    </Card>
  );
}

export function Join({ token }: { token: string }) {
  const t = useTranslations("access.join");
  const { choosePassword } = useApiClient().guest;
  // The link ends as it is used, so it is looked up once.
  const query = useQuery(useApi().guest.describeLink.queryOptions({ token }, { staleTime: "static" }));
  const { control, handleSubmit } = useTypedForm(newPasswordForm, NO_PASSWORD);
  async function join(password: string): Promise<void> {
    await choosePassword.mutate({ token, password });
    await postToAuth("sign-out", {});
    // Someone with an authenticator is turned away here, and signs in on the next page.
    await postToAuth("sign-in/email", { email: query.data?.signInName, password });
    location.assign("/sign-in");
  }
  const sender = useSend(join, { once: true });
  return (
    <Door title={t("title")}>
      <Loaded query={query}>
        {(holder) => (
          <Form onSubmit={handleSubmit(({ password }) => sender.send(password))} className="grid gap-4">
            <p className="wrap-anywhere text-muted">{t("text", holder)}</p>
            <input hidden readOnly autoComplete="username" value={holder.signInName} />
            <NewPasswordFields control={control} />
            <SendError error={sender.error} />
            <Button type="submit" tone="primary" pending={sender.pending}>
              {t("action")}
            </Button>
          </Form>
        )}
      </Loaded>
    </Door>
  );
}

export function ForgottenPassword() {
  const t = useTranslations();
  const { mailed } = useSession();
  const asking = useMutation(useApi().guest.askForReset.mutationOptions());
  const { control, handleSubmit } = useTypedForm(z.object({ name: signInNameField }), { name: "" });
  const said = !mailed ? t("access.forgot.noMail") : asking.isSuccess && t("access.forgot.sent");
  return (
    <Door title={t("pages.forgot")}>
      {said ? (
        <Notice>{said}</Notice>
      ) : (
        <Form onSubmit={handleSubmit((input) => asking.mutate(input))} className="grid gap-4">
          <TextField control={control} name="name" label={t("signIn.email")} autoComplete="username" autoFocus />
          <SendError error={asking.error} />
          <Button type="submit" tone="primary" pending={asking.isPending}>
            {t("access.forgot.action")}
          </Button>
        </Form>
      )}
      <Link href="/sign-in" prefetch={false} className="link justify-self-start">
        {t("pages.signIn")}
      </Link>
    </Door>
  );
}
