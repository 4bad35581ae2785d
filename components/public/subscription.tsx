"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { useWatch } from "react-hook-form";
import { toast } from "sonner";
import { z } from "zod";
import type { Channel } from "@/server/office/notices/notice.schema";
import { subscribingSchema } from "@/server/office/public/subscription.schema";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useSend } from "../api/use-send";
import { useMarketState } from "../market/live-market";
import { Button } from "../ui/button";
import { Form, TextField } from "../ui/form";
import { Card, PageHeader } from "../ui/layout";
import { Segments } from "../ui/segments";
import { Loaded, Notice, SendError } from "../ui/states";
import { useTypedForm } from "../ui/use-typed-form";

function CommodityChoice({ chosen, onChange }: { chosen: string[]; onChange: (chosen: string[]) => void }) {
  const t = useTranslations("subscription");
  const contracts = useMarketState((state) => state.market?.contracts) ?? [];
  const names = new Map(contracts.map(({ commodity, commodityName }) => [commodity, commodityName]));
  const toggle = (code: string) =>
    onChange(chosen.includes(code) ? chosen.filter((other) => other !== code) : [...chosen, code]);
  return (
    <fieldset>
      <legend className="text-xs font-medium text-muted">{t("commodities")}</legend>
      <div className="mt-1 grid grid-cols-2">
        {[...names].map(([code, name]) => (
          <label key={code} className="flex min-h-8 items-center gap-2">
            <input
              type="checkbox"
              className="size-4 accent-brand"
              checked={chosen.includes(code)}
              onChange={() => toggle(code)}
            />
            {name}
          </label>
        ))}
      </div>
      <p className="text-xs text-muted">{t("allCommodities")}</p>
    </fieldset>
  );
}

function Asking({ channels }: { channels: Channel[] }) {
  const t = useTranslations("subscription");
  const client = useApiClient();
  const { control, handleSubmit, setValue } = useTypedForm(subscribingSchema, {
    channel: channels[0],
    address: "",
    commodities: [],
  });
  const [channel, commodities] = useWatch({ control, name: ["channel", "commodities"] });
  const [asked, setAsked] = useState<{ link: string | null; address: string }>();
  const sender = useSend((input: z.infer<typeof subscribingSchema>) => client.subscriptions.ask.mutate(input), {
    onDone: ({ link }, { address }) => setAsked({ link, address }),
  });
  if (asked?.link === null) return <Notice tint="good">{t("sent", { address: asked.address })}</Notice>;
  if (asked) {
    return (
      <Notice>
        {t("unsent")}{" "}
        <a href={asked.link} className="link underline">
          {t("openLink")}
        </a>
      </Notice>
    );
  }
  const choices = channels.map((value) => ({ value, label: t(`channels.${value}`) }));
  return (
    <Form onSubmit={handleSubmit(sender.send)} className="grid gap-4">
      <div>
        <Segments
          label={t("channel")}
          choices={choices}
          value={channel}
          onChange={(value) => setValue("channel", value)}
        />
      </div>
      <TextField
        {...{ control, label: t(`addresses.${channel}`), hint: t(`contents.${channel}`) }}
        name="address"
        type={channel === "email" ? "email" : "tel"}
        autoComplete={channel === "email" ? "email" : "tel"}
      />
      <CommodityChoice chosen={commodities} onChange={(chosen) => setValue("commodities", chosen)} />
      <SendError error={sender.error} />
      <Button type="submit" tone="primary" pending={sender.pending}>
        {t("ask")}
      </Button>
    </Form>
  );
}

export function Subscribe() {
  const t = useTranslations();
  const query = useQuery(useApi().subscriptions.channels.queryOptions());
  return (
    <div className="mx-auto grid w-full max-w-md gap-5">
      <PageHeader title={t("pages.subscribe")} intro={t("subscription.intro")} />
      <Card>
        <Loaded query={query}>
          {(channels) =>
            channels.length > 0 ? <Asking channels={channels} /> : <Notice>{t("subscription.off")}</Notice>
          }
        </Loaded>
      </Card>
    </div>
  );
}

interface ChoicesProps {
  token: string;
  subscription: ApiOutputs["subscriptions"]["get"];
  onStopped: () => void;
}

function Choices({ token, subscription: { address, commodities, confirmed }, onStopped }: ChoicesProps) {
  const t = useTranslations("subscription");
  const { subscriptions } = useApiClient();
  const [chosen, setChosen] = useState(commodities);
  const saving = useSend((codes: string[]) => subscriptions.confirm.mutate({ token, commodities: codes }), {
    onDone: () => confirmed && toast.success(t("saved")),
  });
  const stopping = useSend((link: { token: string }) => subscriptions.stop.mutate(link), { onDone: onStopped });
  return (
    <Form onSubmit={() => saving.send(chosen)} className="grid gap-4">
      <Notice tint={confirmed ? "good" : "info"}>{t(confirmed ? "confirmed" : "unconfirmed", { address })}</Notice>
      <CommodityChoice chosen={chosen} onChange={setChosen} />
      <SendError error={saving.error ?? stopping.error} />
      <div className="flex justify-between gap-2">
        <Button pending={stopping.pending} onClick={() => stopping.send({ token })}>
          {t("stop")}
        </Button>
        <Button type="submit" tone="primary" pending={saving.pending}>
          {t(confirmed ? "save" : "confirm")}
        </Button>
      </div>
    </Form>
  );
}

/** Opening the link changes nothing, since mail scanners open links too. */
export function Subscription({ token }: { token: string }) {
  const t = useTranslations();
  const [stopped, setStopped] = useState(false);
  const query = useQuery(useApi().subscriptions.get.queryOptions({ token }, { enabled: !stopped }));
  return (
    <div className="mx-auto grid w-full max-w-md gap-5">
      <PageHeader title={t("pages.subscribe")} />
      <Card>
        {stopped ? (
          <Notice tint="good">{t("subscription.stopped")}</Notice>
        ) : (
          <Loaded query={query}>
            {(subscription) => <Choices {...{ token, subscription }} onStopped={() => setStopped(true)} />}
          </Loaded>
        )}
      </Card>
    </div>
  );
}
