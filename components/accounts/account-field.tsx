"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useCombobox } from "downshift";
import { useTranslations } from "next-intl";
import { useId, useState } from "react";
import { useController, type FieldValues } from "react-hook-form";
import { z } from "zod";
import { useApiClient } from "../api/client";
import { CONTROL, CONTROL_HEIGHT, Field, type Bound } from "../ui/form";

export interface AccountChoice {
  id: string;
  name: string;
}

/** Turns the field's value into the client code. */
export const chosenAccount = z.custom<AccountChoice | null>().transform((account, context) => {
  if (account) return account.id;
  context.addIssue({ code: "custom", message: "account" });
  return z.NEVER;
});

type AccountFieldProps<Values extends FieldValues, Output> = Bound<Values, Output, AccountChoice | null> & {
  autoFocus?: boolean;
  /** Opens the list above the field. */
  upward?: boolean;
  /** For the risk desk, which chooses among all brokers' accounts. */
  everyBroker?: boolean;
  /** Searches the register of clients, which a compliance officer can read. */
  register?: boolean;
};

/** Finds one of the broker's accounts by part of its name or code. The server searches, so there can be any number. */
export function AccountField<Values extends FieldValues, Output>(props: AccountFieldProps<Values, Output>) {
  const { control, name, autoFocus, upward, everyBroker, register, ...labelling } = props;
  const t = useTranslations("accounts");
  const { field, fieldState } = useController({ control, name });
  const chosen: AccountChoice | null = field.value;
  const [search, setSearch] = useState("");
  const inputId = useId();
  const client = useApiClient();
  const found = useQuery({
    queryKey: ["account-matches", everyBroker, register, search],
    queryFn: (): Promise<{ rows: AccountChoice[] }> =>
      (everyBroker ? client.risk.findAccounts : register ? client.registry.clients : client.accounts.list).query({
        search,
        pageSize: 8,
      }),
    placeholderData: keepPreviousData,
  });
  // Matches for what was typed a moment ago must not be taken by a quick Tab or Enter.
  const items: AccountChoice[] = found.isPlaceholderData ? [] : (found.data?.rows ?? []);
  const box = useCombobox({
    inputId,
    items,
    selectedItem: chosen,
    defaultHighlightedIndex: search === "" ? -1 : 0,
    itemToString: (account) => account?.name ?? "",
    itemToKey: (account) => account?.id,
    onSelectedItemChange: ({ selectedItem }) =>
      field.onChange(selectedItem && { id: selectedItem.id, name: selectedItem.name }),
    stateReducer: (state, { type, changes }) => {
      // Escape closes the list and leaves the choice alone; new typing highlights the first match.
      if (type === useCombobox.stateChangeTypes.InputKeyDownEscape) return { ...state, isOpen: false };
      if (type === useCombobox.stateChangeTypes.InputChange) return { ...changes, highlightedIndex: 0 };
      if (type === useCombobox.stateChangeTypes.InputBlur && changes.selectedItem)
        return { ...changes, inputValue: changes.selectedItem.name };
      return type === useCombobox.stateChangeTypes.ControlledPropUpdatedSelectedItem && !changes.selectedItem
        ? state
        : changes;
    },
  });
  return (
    <Field {...labelling} id={inputId} hint={chosen?.id ?? labelling.hint} problem={fieldState.error?.message}>
      {(aria) => (
        <div className="relative">
          <input
            {...box.getInputProps({
              ...aria,
              ref: field.ref,
              "aria-label": labelling.label,
              onChange: (event) => {
                setSearch(event.currentTarget.value);
                field.onChange(null);
              },
              onFocus: (event) => event.currentTarget.select(),
              onKeyDown: (event) => event.key === "Escape" && box.isOpen && event.stopPropagation(),
            })}
            className={clsx(CONTROL, CONTROL_HEIGHT)}
            placeholder={t("find")}
            maxLength={100}
            autoFocus={autoFocus}
          />
          <ul
            {...box.getMenuProps({ "aria-label": t("matches") })}
            className={clsx(
              "absolute z-30 w-max min-w-full rounded-md border border-edge bg-surface py-1 shadow-xl",
              upward ? "bottom-full mb-1" : "mt-1",
              !box.isOpen && "hidden",
            )}
          >
            {box.isOpen &&
              items.map((item, index) => (
                <li
                  key={item.id}
                  {...box.getItemProps({ item, index })}
                  className={clsx(
                    "flex cursor-pointer justify-between gap-6 px-2.5 py-1",
                    index === box.highlightedIndex && "bg-info/15",
                  )}
                >
                  {item.name}
                  <span className="text-muted tabular-nums">{item.id}</span>
                </li>
              ))}
            {box.isOpen && items.length === 0 && (
              <li role="presentation" className="px-2.5 py-1 text-muted">
                {t(found.isFetching ? "searching" : "noMatch")}
              </li>
            )}
          </ul>
        </div>
      )}
    </Field>
  );
}
