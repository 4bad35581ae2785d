"use client";

import { zodResolver } from "@hookform/resolvers/zod";
import { useTranslations } from "next-intl";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { timeOf } from "@/server/core/formats/time";
import type { Amendment } from "@/server/core/matching/order.schema";
import { AccountField, chosenAccount } from "../accounts/account-field";
import { useApiClient } from "../api/client";
import { useSend } from "../api/use-send";
import { untilText, type OrderRow } from "../orders/order-text";
import { useSecurity } from "../securities/quotes";
import { FormDialog } from "../ui/dialog";
import { TextField } from "../ui/form";
import { blankOr, typedDecimal, typedLots } from "../ui/typed";
import { untilField, unused } from "./ticket-form";

function schemaFor(order: OrderRow) {
  const disclosed = order.disclosedLots > 0 ? typedLots : blankOr(typedLots);
  return z.object({
    account: chosenAccount,
    lots: typedLots,
    price: order.price === null ? unused : typedDecimal,
    yield: blankOr(typedDecimal),
    disclosedLots: disclosed,
    until: untilField(order.tif),
  });
}

/** Only what the dealer changed is sent, so that a colleague's change to another field stands. */
function changesTo(order: OrderRow, fields: z.output<ReturnType<typeof schemaFor>>): Amendment {
  const until = order.untilAt === null ? order.untilDate : timeOf(order.untilAt);
  const unless = <Value,>(value: Value, old: Value | null) => (value === old ? undefined : value);
  return {
    orderId: order.id,
    account: unless(fields.account, order.account),
    lots: unless(fields.lots, order.lots),
    price: fields.price !== undefined && !new Exact(fields.price).eq(order.price ?? 0) ? fields.price : undefined,
    yield: fields.yield,
    disclosedLots: unless(fields.disclosedLots, order.disclosedLots),
    until: unless(fields.until, until),
  };
}

export function AmendDialog({ order, onClose }: { order: OrderRow; onClose: () => void }) {
  const t = useTranslations();
  const client = useApiClient();
  const security = useSecurity(order.symbol)?.security;
  const priceAndSizeOnly = security?.newIdOnAmendment === false;
  const ofSecurity = security && t(priceAndSizeOnly ? "dealingWords.priceAndSize" : "dealingWords.newId");
  const { control, handleSubmit } = useForm({
    resolver: zodResolver(schemaFor(order)),
    defaultValues: {
      account: { id: order.account, name: order.accountName },
      lots: String(order.lots),
      price: order.price ?? "",
      yield: "",
      disclosedLots: order.disclosedLots > 0 ? String(order.disclosedLots) : "",
      until: untilText(order),
    },
  });
  const sender = useSend((amendment: Amendment, key) => client.orders.amend.mutate({ ...amendment, key }), {
    once: true,
    onDone: ({ orderIds: [newId] }) => {
      const orderId = order.id;
      toast(security && newId ? t("dealingWords.amendedAs", { orderId, newId }) : t("amend.done", { orderId }));
      onClose();
    },
  });
  return (
    <FormDialog
      title={t("amend.title", { orderId: order.id, side: order.side, symbol: order.symbol })}
      description={ofSecurity ?? t("amend.requeues")}
      action={t("amend.send")}
      sender={sender}
      onSubmit={handleSubmit((fields) => sender.send(changesTo(order, fields)))}
      onClose={onClose}
    >
      <div className="grid grid-cols-2 gap-3">
        {order.price !== null && (
          <TextField control={control} name="price" label={t("accounts.price")} inputMode="decimal" />
        )}
        {security?.debt && order.price !== null && (
          <TextField control={control} name="yield" label={t("dealingWords.byYield")} inputMode="decimal" />
        )}
        <TextField
          control={control}
          name="lots"
          label={t(security ? "dealingWords.total" : "amend.total")}
          hint={t("amend.filled", { lots: order.filledLots })}
          inputMode="numeric"
        />
        {order.status === "open" && order.price !== null && (
          <TextField
            control={control}
            name="disclosedLots"
            label={t("ticket.disclosed")}
            optional={order.disclosedLots === 0}
            inputMode="numeric"
          />
        )}
        {(order.tif === "gtd" || order.tif === "gtt") && !priceAndSizeOnly && (
          <TextField control={control} name="until" label={t("ticket.until")} />
        )}
      </div>
      {!priceAndSizeOnly && <AccountField control={control} name="account" label={t("amend.client")} />}
    </FormDialog>
  );
}
