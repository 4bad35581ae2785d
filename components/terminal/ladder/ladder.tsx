"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import { useRef, useState } from "react";
import { useForm, useWatch, type UseFormReturn } from "react-hook-form";
import { formatMoney, formatTaka } from "@/server/core/formats/money";
import type { ContractQuote } from "@/server/core/views/market";
import { AccountField, type AccountChoice } from "../../accounts/account-field";
import { useErrorText, useRefusalText } from "../../api/use-error-text";
import { useQuote } from "../../market/live-market";
import { formatPrice } from "../../market/prices";
import { useUnit } from "../../securities/quotes";
import { Button } from "../../ui/button";
import { CONTROL, CONTROL_HEIGHT, Field } from "../../ui/form";
import { typedLots } from "../../ui/typed";
import { Key, Panel } from "../panel";
import { usePreview } from "../ticket-preview";
import { focusSoon } from "../use-keys";
import { reachOf, useLadderBook } from "./ladder-book";
import { LadderGrid } from "./ladder-grid";
import { useLadderDealing, type Intent, type LadderDealing } from "./use-ladder-dealing";

function Question({ quote, asked, dealing }: { quote: ContractQuote; asked: Intent; dealing: LadderDealing }) {
  const t = useTranslations("ladder");
  const [errorText, refusalText, unit] = [useErrorText(), useRefusalText(), useUnit(quote.symbol)];
  const { preview, stale, refusal } = usePreview(dealing.pending ? null : dealing.ticket);
  const { side, orderId, account, price } = asked;
  const terms = { side, name: account.name, count: unit.count(asked.lots), price: formatPrice(price, quote.tick) };
  const reach = reachOf(quote, side, price);
  const cost =
    preview &&
    !stale &&
    (preview.security
      ? t("value", { amount: formatMoney(preview.value, preview.security.currency) })
      : t("margin", { amount: formatTaka(preview.margin) }));
  const warning = refusal ? refusalText(refusal) : reach >= 0 && t(reach > 0 ? "through" : "atOnce");
  const andReturn = (act: () => unknown) => () => {
    act();
    focusSoon("[data-ladder]");
  };
  return (
    <div
      className={clsx(
        "flex h-full flex-col gap-1 border-l-4 px-2 py-1.5",
        side === "buy" ? "border-up" : "border-down",
      )}
    >
      <div className="min-h-0 flex-1 overflow-y-auto">
        <p className="font-semibold">
          {orderId === undefined ? t("askPlace", terms) : t("askMove", { ...terms, orderId })}
        </p>
        {dealing.error ? (
          <p role="alert" className="text-down">
            {errorText(dealing.error)}
          </p>
        ) : (
          <p className={warning ? "text-warn" : "text-muted"}>
            {[warning, !refusal && cost].filter(Boolean).join(" ")}
          </p>
        )}
      </div>
      <div className="flex gap-2">
        <Button
          tone={side}
          size="small"
          className="flex-1"
          pending={dealing.pending}
          onClick={andReturn(dealing.confirm)}
        >
          {t(dealing.unanswered ? "sendAgain" : "send")} <Key>Enter</Key>
        </Button>
        <Button size="small" onClick={andReturn(dealing.standDown)}>
          {t("dismiss")} <Key>Esc</Key>
        </Button>
      </div>
    </div>
  );
}

interface LadderProps {
  symbol: string;
  /** The client that it starts with. */
  account: AccountChoice | null;
  immediate: boolean;
  onClose: () => void;
}

type ClientForm = UseFormReturn<Pick<LadderProps, "account">>;

function ContractLadder({ quote, form, immediate, onClose }: LadderProps & { quote: ContractQuote; form: ClientForm }) {
  const t = useTranslations();
  const unit = useUnit(quote.symbol);
  const account = useWatch({ control: form.control, name: "account" });
  const [size, setSize] = useState(String(quote.security?.marketLot ?? 1));
  const sizeField = useRef<HTMLInputElement>(null);
  const lots = typedLots.safeParse(size);
  function onIncomplete(): void {
    if (account) sizeField.current?.focus();
    else form.setError("account", { message: "account" }, { shouldFocus: true });
  }
  const dealing = useLadderDealing({ quote, account, lots: lots.data ?? null, immediate, onIncomplete });
  const book = useLadderBook(quote.symbol, quote.tick, account?.id);
  const tools = (
    <div className="flex items-center gap-1">
      <label
        className={clsx(
          "flex h-6 items-center gap-1.5 rounded px-1.5 font-medium",
          dealing.armed && "bg-warn text-on-solid",
        )}
      >
        <input
          type="checkbox"
          className="size-3.5 accent-warn"
          checked={dealing.armed}
          onChange={(event) => dealing.arm(event.target.checked)}
        />
        {t("ladder.oneClick")}
      </label>
      <Button tone="quiet" size="tiny" aria-label={t("ladder.hide")} onClick={onClose}>
        <X aria-hidden />
      </Button>
    </div>
  );
  return (
    <Panel title={t("ladder.title", { symbol: quote.symbol })} tools={tools} className="shrink-0 max-lg:h-144 lg:w-80">
      <div className="flex h-19 shrink-0 gap-2 px-2 pt-1.5">
        <AccountField
          control={form.control}
          name="account"
          label={t("accounts.client")}
          hint={t("ladder.allClients")}
          className="flex-1 [&_ul]:max-w-76"
        />
        <Field label={unit.heading} problem={lots.error && t("ladder.badSize")} className="w-20">
          {(aria) => (
            <input
              {...aria}
              ref={sizeField}
              inputMode="numeric"
              autoComplete="off"
              className={clsx(CONTROL, CONTROL_HEIGHT, "text-right tabular-nums")}
              value={size}
              onChange={(event) => setSize(event.target.value)}
              onFocus={(event) => event.target.select()}
            />
          )}
        </Field>
      </div>
      <LadderGrid {...{ quote, book, dealing }} />
      {/* Its height is fixed, so that a question never moves the prices. */}
      <div role="status" className="h-28 shrink-0 border-t">
        {dealing.asked ? (
          <Question quote={quote} asked={dealing.asked} dealing={dealing} />
        ) : (
          <div className="grid gap-1 p-2 text-muted">
            <p className={clsx(dealing.armed && "font-medium text-warn")}>
              {t(dealing.armed ? "ladder.armed" : "ladder.hint")}
            </p>
            {quote.security?.bookHidden && <p className="text-info">{t("dealingWords.bookHidden")}</p>}
            <p hidden={quote.security?.bookHidden}>
              {book.unshown > 0 ? t("ladder.unshown", { count: book.unshown }) : t("ladder.keys")}
            </p>
          </div>
        )}
      </div>
    </Panel>
  );
}

/** The client stays from one contract to the next. The quantity and one-click dealing do not. */
export function Ladder(props: LadderProps) {
  const form = useForm({ defaultValues: { account: props.account }, mode: "onChange" });
  const quote = useQuote(props.symbol);
  return quote ? <ContractLadder key={`${quote.symbol} ${quote.tick}`} {...props} quote={quote} form={form} /> : null;
}
