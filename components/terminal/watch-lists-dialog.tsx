"use client";

import { useQueryClient } from "@tanstack/react-query";
import { ArrowDown, ArrowUp, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { z } from "zod";
import { savedNameField } from "@/server/office/terminal/terminal.schema";
import { useApi, useApiClient } from "../api/client";
import { useSend } from "../api/use-send";
import { useSymbols } from "../market/live-market";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Form, TextField } from "../ui/form";
import { Select } from "../ui/select";
import { Empty, SendError } from "../ui/states";
import { useTypedForm } from "../ui/use-typed-form";
import { useSaved, type WatchList } from "./saved";
import { SymbolField, useListedSymbol } from "./symbol-field";

function Symbols({ symbols, onChange }: { symbols: string[]; onChange: (symbols: string[]) => void }) {
  const t = useTranslations("watchLists");
  const listed = new Set(useSymbols());
  const without = (symbol: string) => symbols.filter((other) => other !== symbol);
  const move = (symbol: string, to: number) => onChange(without(symbol).toSpliced(Math.max(to, 0), 0, symbol));
  const small = { tone: "quiet", size: "tiny" } as const;
  if (symbols.length === 0) return <Empty>{t("empty")}</Empty>;
  return (
    <ol className="max-h-64 divide-y overflow-y-auto rounded-md border">
      {symbols.map((symbol, place) => (
        <li key={symbol} className="flex items-center gap-1 py-0.5 pr-1 pl-3">
          <span className="mr-auto font-medium">
            {symbol} {!listed.has(symbol) && <Badge>{t("gone")}</Badge>}
          </span>
          <Button {...small} repeatable aria-label={t("up", { symbol })} onClick={() => move(symbol, place - 1)}>
            <ArrowUp aria-hidden />
          </Button>
          <Button {...small} repeatable aria-label={t("down", { symbol })} onClick={() => move(symbol, place + 1)}>
            <ArrowDown aria-hidden />
          </Button>
          <Button {...small} aria-label={t("remove", { symbol })} onClick={() => onChange(without(symbol))}>
            <X aria-hidden />
          </Button>
        </li>
      ))}
    </ol>
  );
}

const nameSchema = z.object({ name: savedNameField });

interface EditorProps {
  /** Without one, a new list. */
  list: WatchList | undefined;
  symbol: string;
  onClose: () => void;
}

function Editor({ list, symbol, onClose }: EditorProps) {
  const t = useTranslations("watchLists");
  const [api, client, queries] = [useApi(), useApiClient(), useQueryClient()];
  const { arrange } = useSaved();
  const [symbols, setSymbols] = useState(list?.symbols ?? []);
  const [doomed, setDoomed] = useState(false);
  const naming = useTypedForm(nameSchema, { name: list?.name ?? "" });
  const adding = useTypedForm(z.object({ symbol: useListedSymbol() }), {
    symbol: symbols.includes(symbol) ? "" : symbol,
  });
  const sender = useSend(
    async (name: string | null) => {
      if (name !== null) await client.terminal.saveWatchList.mutate({ name, symbols, replaces: list?.name });
      else if (list) await client.terminal.deleteWatchList.mutate({ name: list.name });
      await queries.invalidateQueries(api.terminal.saved.queryFilter());
    },
    {
      once: true,
      onDone: (_, watchList) => {
        arrange({ watchList });
        onClose();
      },
    },
  );
  const add = adding.handleSubmit((added) => {
    setSymbols([...new Set([...symbols, added.symbol])]);
    adding.reset({ symbol: "" });
  });
  const save = naming.handleSubmit(({ name }) => sender.send(name));
  return (
    <div className="mt-3 grid gap-3">
      <Form onSubmit={save}>
        <TextField control={naming.control} name="name" label={t("name")} />
      </Form>
      <Form onSubmit={add} className="flex items-start gap-2">
        <SymbolField control={adding.control} name="symbol" label={t("symbol")} className="flex-1" />
        <Button type="submit" className="mt-5">
          {t("add")}
        </Button>
      </Form>
      <Symbols symbols={symbols} onChange={setSymbols} />
      <SendError error={sender.error} />
      <div className="flex justify-end gap-2">
        {list && (
          <Button
            tone={doomed ? "danger" : "plain"}
            className="mr-auto"
            onClick={() => (doomed ? sender.send(null) : setDoomed(true))}
          >
            {t(doomed ? "reallyDelete" : "delete")}
          </Button>
        )}
        <Button tone="primary" pending={sender.pending} onClick={() => void save()}>
          {t("save")}
        </Button>
      </div>
    </div>
  );
}

export function WatchListsDialog(props: Omit<EditorProps, "list">) {
  const t = useTranslations("watchLists");
  const { watchLists, layout } = useSaved();
  const [list, setList] = useState(watchLists.find(({ name }) => name === layout.watchList));
  const choices = [{ value: "", label: t("new") }, ...watchLists.map(({ name }) => ({ value: name, label: name }))];
  const choose = (chosen: string) => setList(watchLists.find(({ name }) => name === chosen));
  return (
    <Dialog title={t("title")} description={t("intro")} onClose={props.onClose}>
      <Select label={t("which")} choices={choices} value={list?.name ?? ""} onChange={choose} />
      <Editor key={list?.name} list={list} {...props} />
    </Dialog>
  );
}
