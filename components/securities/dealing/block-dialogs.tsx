"use client";

import { useTranslations } from "next-intl";
import { boardSymbol } from "@/server/core/securities/security.schema";
import { AccountField } from "../../accounts/account-field";
import { useApiClient } from "../../api/client";
import { ConfirmDialog, useAct } from "../../ui/asking";
import { FormDialog } from "../../ui/dialog";
import { CheckField, SelectField, TextField } from "../../ui/form";
import { useTypedForm } from "../../ui/use-typed-form";
import { useSecurities, useUnit } from "../quotes";
import type { Boards, Call } from "./board";
import { answeringSide } from "./call-cards";
import { ConsortiumFields, stakeSchema, type Stake } from "./consortium-fields";

interface Closing {
  onClose: () => void;
}

export function NoticeDialog({ brokers, onClose }: Closing & Pick<Boards, "brokers">) {
  const t = useTranslations();
  const client = useApiClient();
  const symbols = useSecurities().flatMap(({ symbol, security }) =>
    security.boards.includes("block") ? [symbol] : [],
  );
  const { control, handleSubmit } = useTypedForm(stakeSchema, {
    ...{ account: null, symbol: "", lots: "", price: "", consortium: [] },
    side: "sell",
    shortlist: brokers.map(({ id }) => ({ id, ticked: false })),
  });
  const sender = useAct(
    ({ consortium, shortlist, ...block }: Stake, key) => {
      const ticked = shortlist.flatMap(({ id, ticked }) => (ticked ? [id] : []));
      const parties = {
        consortium: consortium.length > 0 ? consortium : null,
        shortlist: ticked.length > 0 ? ticked : null,
      };
      return client.securitiesDealing.notifyBlock.mutate({ ...block, ...parties, key });
    },
    onClose,
    t("dealerBoards.notified"),
  );
  return (
    <FormDialog
      wide
      title={t("dealerBoards.notify")}
      description={t("dealerBoards.notifyHint")}
      action={t("dealerBoards.notifySend")}
      sender={sender}
      onSubmit={handleSubmit((stake) => sender.send(stake))}
      onClose={onClose}
    >
      <AccountField control={control} name="account" label={t("accounts.client")} />
      <div className="grid grid-cols-2 gap-3 sm:grid-cols-4">
        <SelectField
          control={control}
          name="symbol"
          label={t("dealingWords.security")}
          choices={[
            { value: "", label: t("dealingWords.choose") },
            ...symbols.map((value) => ({ value, label: value })),
          ]}
        />
        <SelectField
          control={control}
          name="side"
          label={t("accounts.side")}
          choices={(["sell", "buy"] as const).map((value) => ({ value, label: t(`sides.${value}`) }))}
        />
        <TextField control={control} name="lots" label={t("dealingWords.units.shares")} inputMode="numeric" />
        <TextField control={control} name="price" label={t("accounts.price")} inputMode="decimal" />
      </div>
      <ConsortiumFields control={control} />
      <details>
        <summary className="cursor-pointer">{t("dealerBoards.shortlist")}</summary>
        <p className="my-2 text-xs text-muted">{t("dealerBoards.shortlistHint")}</p>
        <div className="grid gap-1 sm:grid-cols-3">
          {brokers.map(({ id, name }, place) => (
            <CheckField key={id} control={control} name={`shortlist.${place}.ticked`} label={name} />
          ))}
        </div>
      </details>
    </FormDialog>
  );
}

export function InitialOrderDialog({ call, account, onClose }: Closing & { call: Call; account: string }) {
  const t = useTranslations("dealerBoards");
  const client = useApiClient();
  const { symbol, side, lots, price } = call;
  const count = useUnit(symbol).count(lots);
  const order = { account, side, lots, price, symbol: boardSymbol(symbol, "block") };
  return (
    <ConfirmDialog
      title={t("call.block", { symbol })}
      description={t("initialAsk", { side, count, symbol, price })}
      action={t("initial")}
      done={t("opened")}
      call={(key) => client.orders.place.mutate({ ...order, key })}
      onClose={onClose}
    />
  );
}

export function AnswerDialog({ call, onClose }: Closing & { call: Call }) {
  const t = useTranslations();
  const client = useApiClient();
  const [{ symbol, lots, price }, side] = [call, answeringSide(call)];
  const count = useUnit(symbol).count(lots);
  const { control, handleSubmit } = useTypedForm(stakeSchema, {
    account: null,
    symbol,
    side,
    price,
    lots: String(lots),
    consortium: [],
    shortlist: [],
  });
  const sender = useAct(
    ({ account, price, consortium }: Stake, key) => {
      const securities = consortium.length > 0 ? { consortium } : undefined;
      return client.orders.place.mutate({
        account,
        side,
        lots,
        price,
        securities,
        symbol: boardSymbol(symbol, "block"),
        key,
      });
    },
    onClose,
    t("dealerBoards.answerSent"),
  );
  return (
    <FormDialog
      wide
      tone={side}
      title={t("dealerBoards.answerTitle", { symbol })}
      description={t("dealerBoards.answerAsk", { count, price })}
      action={t("dealerBoards.answerSend")}
      sender={sender}
      onSubmit={handleSubmit((stake) => sender.send(stake))}
      onClose={onClose}
    >
      <div className="grid grid-cols-[1fr_9rem] gap-3">
        <AccountField control={control} name="account" label={t("accounts.client")} />
        <TextField control={control} name="price" label={t("accounts.price")} inputMode="decimal" />
      </div>
      {side === "buy" && <ConsortiumFields control={control} />}
    </FormDialog>
  );
}
