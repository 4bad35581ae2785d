"use client";

import { zodResolver } from "@hookform/resolvers/zod";
import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { useState } from "react";
import { useForm } from "react-hook-form";
import { z } from "zod";
import { useApi } from "../api/client";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Form, TextField } from "../ui/form";
import { Card } from "../ui/layout";
import { Notice } from "../ui/states";
import { postToAuth, useSession } from "./session";

const schema = z.object({
  email: z.string().trim().min(1, "required"),
  password: z.string().min(1, "required"),
  code: z.string(),
});
type Credentials = z.infer<typeof schema>;

function DemoUsers({ onChoose }: { onChoose: (credentials: Credentials) => void }) {
  const t = useTranslations();
  const { data: users = [] } = useQuery(useApi().session.demoSignIns.queryOptions());
  if (!users[0]) return null;
  return (
    <Card title={t("signIn.demoTitle")} flush className="w-full max-w-lg">
      <p className="border-b px-4 py-2 text-muted">{t("signIn.demoText", { password: users[0].password })}</p>
      <ul className="divide-y">
        {users.map(({ name, email, password, roles }) => (
          <li key={email}>
            <button
              type="button"
              className="flex w-full items-center justify-between gap-3 px-4 py-2 text-left hover:bg-sunken/60"
              onClick={() => onChoose({ email, password, code: "" })}
            >
              <span className="min-w-0">
                <span className="block font-medium">{name}</span>
                <span className="text-xs text-muted">{email}</span>
              </span>
              <Badge>{roles.map((role) => t(`roles.${role}`)).join(", ")}</Badge>
            </button>
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function SignIn() {
  const t = useTranslations();
  const { exchange } = useSession();
  const { control, handleSubmit, reset } = useForm({
    resolver: zodResolver(schema),
    defaultValues: { email: "", password: "", code: "" },
  });
  const [problem, setProblem] = useState<string | null>(null);
  const [pending, setPending] = useState(false);

  const [codeAsked, setCodeAsked] = useState(false);

  async function signIn({ code, ...credentials }: Credentials): Promise<void> {
    setPending(true);
    const { status, code: refusal } = await postToAuth("sign-in/email", credentials, code);
    if (status === 200) return location.reload();
    setPending(false);
    if (refusal === "CODE_NEEDED" || refusal === "WRONG_CODE") {
      reset({ ...credentials, code: "" });
      setCodeAsked(true);
      return setProblem(refusal === "WRONG_CODE" ? t("refusals.wrong-code") : null);
    }
    if (status === 429) setProblem(t("signIn.throttled"));
    else if (status === 403) setProblem(t("signIn.elsewhere"));
    else setProblem(status === 400 || status === 401 ? t("signIn.wrong") : t("errors.unreadable"));
  }

  return (
    <div className="flex flex-wrap items-start justify-center gap-6 sm:pt-6">
      <Card className="w-full max-w-sm">
        <Form onSubmit={handleSubmit(signIn)} className="grid gap-4 p-2">
          <h1 className="text-xl font-semibold tracking-tight">{t("signIn.title", { exchange: exchange.name })}</h1>
          <TextField
            control={control}
            name="email"
            label={t("signIn.email")}
            inputMode="email"
            autoComplete="username"
            autoFocus
          />
          <TextField
            control={control}
            name="password"
            label={t("signIn.password")}
            type="password"
            autoComplete="current-password"
          />
          {codeAsked && (
            <TextField
              control={control}
              name="code"
              label={t("signIn.code")}
              hint={t("signIn.codeHint")}
              autoComplete="one-time-code"
              autoFocus
            />
          )}
          {problem && <Notice tint="bad">{problem}</Notice>}
          <Button type="submit" tone="primary" pending={pending}>
            {t("signIn.submit")}
          </Button>
          <Link href="/forgotten-password" prefetch={false} className="link justify-self-start">
            {t("signIn.forgot")}
          </Link>
        </Form>
      </Card>
      <DemoUsers onChoose={(credentials) => void signIn(credentials)} />
    </div>
  );
}
