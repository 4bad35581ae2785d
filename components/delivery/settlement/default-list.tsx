"use client";

import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { useApiClient } from "../../api/client";
import { useDates } from "../../messages/dates";
import { useDialog } from "../../ui/asking";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Dialog } from "../../ui/dialog";
import { BLANK, Money } from "../../ui/figures";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import type { Column } from "../../ui/table";
import { useGoodsWords } from "../goods/words";
import { PartyName } from "../links";
import { useDepotList, type DepotSort } from "../use-depot-list";
import { DefaultWorkings, useCauseText, type Default } from "./default-workings";
import { FineButton } from "./fine-dialog";

function amountOf({ conduct, compensation }: Default): string | null {
  if (!conduct) return compensation;
  const { fine } = conduct;
  return fine && Exact.sum(fine.base, fine.replacement, fine.wilful, fine.repeated).negated().toFixed(2);
}

export function DefaultList({ account }: { account?: string }) {
  const t = useTranslations();
  const { formatDate } = useDates();
  const [words, causeText, [dialog, show]] = [useGoodsWords(), useCauseText(), useDialog()];
  const list = useDepotList("defaults", useApiClient().goods.defaults.query, account);
  const open = (row: Default) =>
    show((close) => (
      <Dialog wide title={`${row.symbol}: ${causeText(row)}`} onClose={close}>
        <DefaultWorkings record={row} />
      </Dialog>
    ));
  const columns: Column<Default, DepotSort>[] = [
    {
      header: t("deliveries.settleOn"),
      sort: "date",
      secondary: true,
      text: (row) => row.settleOn,
      cell: (row) => formatDate(row.settleOn),
    },
    { header: t("accounts.contract"), text: (row) => row.symbol },
    {
      header: t("defaults.defaulter"),
      prose: true,
      secondary: true,
      text: (row) => row.defaulter?.name ?? null,
      cell: (row) =>
        row.defaulter ? (
          <PartyName party={row.defaulter} />
        ) : (
          <span className="text-muted">{t("deliveries.otherSide")}</span>
        ),
    },
    { header: t("defaults.cause"), prose: true, secondary: true, text: causeText },
    { header: t("goods.quantity"), numeric: true, secondary: true, text: (row) => row.quantity, cell: words.measure },
    {
      header: t("defaults.amount"),
      numeric: true,
      text: amountOf,
      cell: (row) => {
        const taka = amountOf(row);
        return taka === null ? BLANK : <Money taka={taka} signed />;
      },
    },
    {
      header: t("goods.state"),
      prose: true,
      text: (row) => t(`defaults.statuses.${row.status}`),
      cell: (row) => (
        <span className="flex flex-wrap items-center gap-2">
          <Badge tint={row.status === "charged" ? "neutral" : "warn"}>{t(`defaults.statuses.${row.status}`)}</Badge>
          <Button size="tiny" onClick={() => open(row)}>
            {t("defaults.workings")}
          </Button>
          <FineButton record={row} show={show} />
        </span>
      ),
    },
  ];
  return (
    <Card flush title={list.label} className="compact-tables">
      <ServerList {...list} columns={columns} />
      {dialog}
    </Card>
  );
}
