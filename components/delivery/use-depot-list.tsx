"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import type { ListInput, Page } from "@/server/office/list.schema";
import { SLOW_MS } from "../risk/pace";
import { Segments } from "../ui/segments";

export type DepotSort = "number" | "date";
type Show = "live" | "ended";

type Load<Row> = (input: ListInput<DepotSort> & { show: Show; account?: string }) => Promise<Page<Row>>;

/** The props that every list of the depot's records gives its `ServerList`, with a switch to those that have ended. */
export function useDepotList<Row extends { id: number }>(
  name: "receipts" | "consignments" | "intentions" | "deliveries" | "defaults",
  load: Load<Row>,
  account: string | undefined,
) {
  const t = useTranslations("depotLists");
  const [show, setShow] = useState<Show>("live");
  const choices = (["live", "ended"] as const).map((value) => ({ value, label: t(`${name}.${value}`) }));
  return {
    label: t(`${name}.title`),
    queryKey: ["depot", name, show, account],
    load: (input: ListInput<DepotSort>) => load({ ...input, show, account }),
    rowKey: (row: Row) => row.id,
    empty: show === "live" ? t(`${name}.empty`) : t("noneEnded"),
    tools: <Segments label={t("show")} choices={choices} value={show} onChange={setShow} />,
    pageSize: 10,
    refreshMs: SLOW_MS,
  };
}
