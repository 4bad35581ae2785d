"use client";

// Reg. 22(16)(b)-(c): the three ways to close a defaulter's positions.
import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { decimalField, reasonField } from "@/server/core/formats/fields";
import { auctionTermsSchema, squareOffSchema } from "@/server/core/risk/risk.schema";
import { useApi, useApiClient, type ApiOutputs } from "../../api/client";
import { useQuote } from "../../market/live-market";
import { formatPrice } from "../../market/prices";
import { FormDialog } from "../../ui/dialog";
import { LongTextField, TextField } from "../../ui/form";
import { Loaded } from "../../ui/states";
import { typedDecimal, typedLots, typedWhole } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { Steps } from "../steps";
import { useRequest } from "../use-request";

export type OpenPosition = ApiOutputs["risk"]["openPositions"]["rows"][number];

export interface CloseOutProps {
  member: { id: string; name: string };
  position: OpenPosition;
  onClose: () => void;
}

const lotsOf = ({ netLots }: OpenPosition) => typedLots.pipe(z.int().max(Math.abs(netLots)));

function usePositionText(): (position: OpenPosition) => string {
  const t = useTranslations("closeOut");
  return ({ accountName, symbol, netLots }) =>
    t(netLots > 0 ? "long" : "short", { name: accountName, symbol, lots: Math.abs(netLots) });
}

const squareOffForm = z.object({ percent: typedWhole.pipe(squareOffSchema.shape.percent), reason: reasonField });

/** With no position, in all the member's accounts and contracts. */
export function SquareOffDialog({
  member,
  position,
  onClose,
}: Omit<CloseOutProps, "position"> & Partial<CloseOutProps>) {
  const t = useTranslations("closeOut.squareOff");
  const ui = useTranslations("ui");
  const positionText = usePositionText();
  const { requestSquareOff } = useApiClient().risk;
  const { control, handleSubmit } = useTypedForm(squareOffForm, { percent: "100", reason: "" });
  const target = { member: member.id, account: position?.account, symbol: position?.symbol };
  const request = useRequest(
    handleSubmit,
    (terms, key) => requestSquareOff.mutate({ ...target, ...terms, key }),
    onClose,
  );
  return (
    <FormDialog {...request} tone="danger" title={t("title", { name: member.name })} description={t("effect")}>
      <p className="font-medium">{position ? positionText(position) : t("everything")}</p>
      <TextField control={control} name="percent" label={t("percent")} hint={t("percentHint")} inputMode="numeric" />
      <LongTextField control={control} name="reason" label={ui("reason")} rows={2} />
    </FormDialog>
  );
}

function auctionForm(position: OpenPosition) {
  const price = typedDecimal.pipe(decimalField);
  const minutes = typedWhole.pipe(auctionTermsSchema.shape.minutes);
  return z
    .object({ lots: lotsOf(position), low: price, high: price, minutes, reason: reasonField })
    .refine(({ low, high }) => new Exact(low).lte(high), {
      path: ["high"],
      error: "below-low",
      when: ({ issues }) => issues.length === 0,
    });
}

export function AuctionDialog({ member, position, onClose }: CloseOutProps) {
  const t = useTranslations("closeOut.auction");
  const ui = useTranslations("ui");
  const positionText = usePositionText();
  const { requestAuction } = useApiClient().risk;
  const { account, symbol, netLots } = position;
  const quote = useQuote(symbol);
  const { control, handleSubmit } = useTypedForm(auctionForm(position), {
    lots: String(Math.abs(netLots)),
    low: quote?.band?.low ?? "",
    high: quote?.band?.high ?? "",
    minutes: "15",
    reason: "",
  });
  const request = useRequest(
    handleSubmit,
    (terms, key) => requestAuction.mutate({ member: member.id, account, symbol, ...terms, key }),
    onClose,
  );
  const last = t("last", { price: formatPrice(quote?.last ?? quote?.previousClose, quote?.tick) });
  return (
    <FormDialog {...request} tone="danger" title={t("title", { symbol })} description={t("effect")}>
      <p className="font-medium">{positionText(position)}</p>
      <div className="grid grid-cols-2 gap-4">
        <TextField control={control} name="lots" label={t("lots")} inputMode="numeric" />
        <TextField control={control} name="minutes" label={t("minutes")} inputMode="numeric" />
        <TextField control={control} name="low" label={t("low")} hint={last} inputMode="decimal" />
        <TextField control={control} name="high" label={t("high")} inputMode="decimal" />
      </div>
      <LongTextField control={control} name="reason" label={ui("reason")} rows={2} />
    </FormDialog>
  );
}

export function ReductionDialog({ member, position, onClose }: CloseOutProps) {
  const t = useTranslations("closeOut.reduction");
  const ui = useTranslations("ui");
  const positionText = usePositionText();
  const { requestReduction } = useApiClient().risk;
  const { account, symbol, netLots } = position;
  const form = z.object({ lots: lotsOf(position), reason: reasonField });
  const { control, handleSubmit } = useTypedForm(form, { lots: String(Math.abs(netLots)), reason: "" });
  const request = useRequest(
    handleSubmit,
    (terms, key) => requestReduction.mutate({ member: member.id, account, symbol, ...terms, key }),
    onClose,
  );
  return (
    <FormDialog {...request} title={t("title", { symbol })} description={t("effect")}>
      <p className="font-medium">{positionText(position)}</p>
      <TextField control={control} name="lots" label={t("lots")} inputMode="numeric" />
      <LongTextField control={control} name="reason" label={ui("reason")} hint={t("reasonHint")} rows={2} />
    </FormDialog>
  );
}

function TearUpCost({ symbol, lots }: { symbol: string; lots: number }) {
  const t = useTranslations("closeOut.tearUp");
  const query = useQuery(useApi().risk.tearUpCost.queryOptions({ symbol, lots }));
  return (
    <div className="rounded-md bg-sunken p-3">
      <Loaded query={query}>
        {({ price, compensation, fine }) => (
          <Steps
            steps={[
              { label: t("compensation"), taka: compensation },
              { label: t("fine"), sign: "+", taka: fine },
              {
                label: t("cost"),
                sign: "=",
                taka: Exact.sum(compensation, fine).toFixed(),
                workings: [t("at", { price: formatPrice(price) })],
              },
            ]}
          />
        )}
      </Loaded>
    </div>
  );
}

export function TearUpDialog({ member, position, onClose }: CloseOutProps) {
  const t = useTranslations("closeOut.tearUp");
  const ui = useTranslations("ui");
  const positionText = usePositionText();
  const { requestTearUp } = useApiClient().risk;
  const { account, symbol, netLots } = position;
  const form = z.object({ lots: lotsOf(position), reason: reasonField });
  const { control, handleSubmit } = useTypedForm(form, { lots: String(Math.abs(netLots)), reason: "" });
  const lots = form.shape.lots.safeParse(useWatch({ control, name: "lots" })).data;
  const request = useRequest(
    handleSubmit,
    (terms, key) => requestTearUp.mutate({ member: member.id, account, symbol, ...terms, key }),
    onClose,
  );
  return (
    <FormDialog {...request} tone="danger" title={t("title", { symbol })} description={t("effect")}>
      <p className="font-medium">{positionText(position)}</p>
      <TextField control={control} name="lots" label={t("lots")} inputMode="numeric" />
      {lots !== undefined && <TearUpCost symbol={symbol} lots={lots} />}
      <LongTextField control={control} name="reason" label={ui("reason")} rows={2} />
    </FormDialog>
  );
}
