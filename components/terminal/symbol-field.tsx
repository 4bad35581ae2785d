"use client";

import { useTranslations } from "next-intl";
import { useId, type KeyboardEventHandler } from "react";
import type { FieldValues } from "react-hook-form";
import { z } from "zod";
import { useSymbols } from "../market/live-market";
import { TextField, type Bound } from "../ui/form";

/** Turns what was typed, in any case, into a symbol that is trading. */
export function useListedSymbol() {
  const t = useTranslations("terminal");
  const symbols = useSymbols();
  return z.string().transform((text, context) => {
    const symbol = symbols.find((listed) => listed.toUpperCase() === text.trim().toUpperCase());
    if (symbol === undefined) context.addIssue({ code: "custom", message: t("chooseSymbol") });
    return symbol ?? z.NEVER;
  });
}

/** Any contract or security, offered as its symbol is typed. */
export function SymbolField<Values extends FieldValues, Output>(
  props: Bound<Values, Output, string> & { onKeyDown?: KeyboardEventHandler },
) {
  const list = useId();
  return (
    <>
      <TextField {...props} list={list} />
      <datalist id={list}>
        {useSymbols().map((symbol) => (
          <option key={symbol} value={symbol} />
        ))}
      </datalist>
    </>
  );
}
