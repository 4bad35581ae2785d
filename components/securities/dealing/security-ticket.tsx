"use client";

import { zodResolver } from "@hookform/resolvers/zod";
import { useTranslations } from "next-intl";
import { useEffect, useState, type KeyboardEvent } from "react";
import { useForm, useWatch } from "react-hook-form";
import type { Side } from "@/server/core/matching/book";
import type { SecurityBoard } from "@/server/core/securities/rules.schema";
import { AccountField, type AccountChoice } from "../../accounts/account-field";
import { steppedPrice, touchPrice } from "../../terminal/ticket-form";
import { TicketFrame, useTicketSender } from "../../terminal/ticket-frame";
import { Button, ButtonLink } from "../../ui/button";
import { SelectField, TextField } from "../../ui/form";
import { Notice } from "../../ui/states";
import { useUnit, type SecurityQuote } from "../quotes";
import { TicketFields } from "./ticket-fields";
import {
  layoutOf,
  standingBoards,
  ticketFormSchema,
  ticketOf,
  type Kind,
  type TicketOutput,
  type TicketValues,
} from "./ticket-form";
import { SecurityPreview } from "./ticket-preview";

export interface SecurityTicketProps {
  quote: SecurityQuote;
  side: Side;
  /** Without one, the dealer chooses, starting from the main board. */
  board?: SecurityBoard;
  price?: string;
  lots?: number;
  account: AccountChoice | null;
  onSent: (account: AccountChoice | null) => void;
  onClose: () => void;
}

const BLANK = {
  yield: "",
  trigger: "",
  protection: "",
  until: "",
  disclosedLots: "",
  minFillLots: "",
  contra: "",
  settleOn: "",
};

function useTicketForm({ quote, side, board = "book", price, lots, account }: SecurityTicketProps, onEdit: () => void) {
  const facts = quote.security;
  // As the ticket opened: the open must not change a validity under the dealer's hand.
  const [beforeOpen] = useState(quote.session === "opening-auction");
  const form = useForm<TicketValues, unknown, TicketOutput>({
    resolver: (values, context, options) =>
      zodResolver(ticketFormSchema(layoutOf(facts, side, values, beforeOpen)))(values, context, options),
    defaultValues: {
      ...{ ...BLANK, account, board, short: false, direct: false },
      kind: quote.session === "closing-trade" && facts.takesClosingOrders && board === "book" ? "at-close" : "limit",
      tif: "day",
      by: "price",
      lots: lots?.toString() ?? "",
      price: price ?? touchPrice(quote, side),
    },
  });
  const { subscribe, setValue, getValues } = form;
  useEffect(
    () =>
      subscribe({
        formState: { values: true },
        callback: ({ name, values, type }) => {
          if (type !== "change") return;
          onEdit();
          if (name !== "kind" && name !== "board") return;
          // A validity that the old type imposed must not pass unseen to the new one.
          const { kind, tif } = layoutOf(facts, side, { ...values, tif: "day" }, beforeOpen);
          setValue("kind", kind);
          setValue("tif", tif);
        },
      }),
    [subscribe, setValue, facts, side, beforeOpen, onEdit],
  );
  const stepping = (name: "price" | "trigger") => (event: KeyboardEvent) => {
    const stepped = steppedPrice(event.key, getValues(name), quote.tick);
    if (stepped === null) return;
    event.preventDefault();
    setValue(name, stepped);
    onEdit();
  };
  return { ...form, stepping, beforeOpen };
}

function KindNote({ quote, kind }: { quote: SecurityQuote; kind: Kind }) {
  const t = useTranslations("securityTicket.notes");
  const percent = quote.security.protectionPercent;
  function noteOf(): string | null {
    if (kind === "fok" || kind === "pfrk" || kind === "pfrc" || kind === "stop-loss") return t(kind);
    if (kind === "market" && quote.session === "opening-auction") return t("marketBeforeOpen");
    return (kind === "market" || kind === "stop") && percent !== null ? t(kind, { percent }) : null;
  }
  const note = noteOf();
  return note && <p className="text-muted">{note}</p>;
}

function BoardTicket(props: SecurityTicketProps) {
  const { quote, side, account, board, onSent, onClose } = props;
  const t = useTranslations();
  const unit = useUnit(quote.symbol);
  const sender = useTicketSender(onSent);
  const { control, handleSubmit, getValues, stepping, beforeOpen } = useTicketForm(
    props,
    () => sender.error && sender.reset(),
  );
  const values = useWatch({ control, compute: (all: TicketValues) => all });
  const layout = layoutOf(quote.security, side, values, beforeOpen);
  const parsed = ticketFormSchema(layout).safeParse(values);
  const orderOf = (fields: TicketOutput) => ticketOf(quote.symbol, side, layout, fields);
  const boardName = (name: SecurityBoard) =>
    t(`dealingWords.boards.${name === "book" && quote.security.debt ? "debt" : name}`);
  const preview = (
    <>
      <SecurityPreview
        quote={quote}
        side={side}
        ticket={parsed.success ? orderOf(parsed.data) : null}
        error={sender.error}
      />
      <KindNote quote={quote} kind={layout.kind} />
    </>
  );
  const send = handleSubmit((fields) => sender.send({ order: orderOf(fields), account: getValues("account") }));
  return (
    <TicketFrame {...{ side, preview, onClose }} pending={sender.pending} onSubmit={send}>
      <p className="pt-1.5">
        <span className="block text-sm font-semibold">{quote.symbol}</span>
        <span className="text-muted">{boardName(values.board)}</span>
      </p>
      <AccountField
        control={control}
        name="account"
        label={t("accounts.client")}
        className="w-48"
        autoFocus={!account}
        upward
      />
      <TextField
        control={control}
        name="lots"
        label={unit.heading}
        inputMode="numeric"
        className="w-24"
        autoFocus={Boolean(account)}
      />
      <TicketFields {...{ control, layout, stepping }} />
      {!board && (
        <SelectField
          control={control}
          name="board"
          label={t("securityTicket.board")}
          className="w-28"
          choices={standingBoards(quote.security).map((value) => ({ value, label: boardName(value) }))}
        />
      )}
    </TicketFrame>
  );
}

/** The order ticket for a security, with what the market's rules allow on its board. */
export function SecurityTicket(props: SecurityTicketProps) {
  const t = useTranslations();
  const { quote, board, onClose } = props;
  if (board || quote.security.debt?.maturityDate !== null) return <BoardTicket {...props} />;
  const actions = (
    <span className="flex gap-2 text-ink">
      <ButtonLink href="/terminal/otc" size="small">
        {t("securityTicket.toOtc")}
      </ButtonLink>
      <Button size="small" onClick={onClose}>
        {t("ui.close")}
      </Button>
    </span>
  );
  return <Notice action={actions}>{t("securityTicket.otcOnly", { symbol: quote.symbol })}</Notice>;
}
