"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useTranslations } from "next-intl";
import { useApi, useApiClient, type ApiOutputs } from "../../../api/client";
import { shortTime } from "../../../exchange/hours";
import { SLOW } from "../../../risk/pace";
import { ConfirmDialog, useDialog } from "../../../ui/asking";
import { Card, PageHeader } from "../../../ui/layout";
import { Empty, Loaded, Notice } from "../../../ui/states";
import { Table } from "../../../ui/table";
import { useCallColumns } from "../call-columns";
import { TwoLines, useColumns } from "../columns";
import { ListCard } from "../list-card";
import { useSecuritiesMarket, type SecuritiesMarket } from "../market-queries";
import { Opener } from "../opener";
import { TradeList } from "../trade-list";

type Shortfall = ApiOutputs["securitiesDesk"]["shortfalls"][number];

const STAGES = ["initiation", "call", "done"] as const;
const NEXT = { waiting: "initiation", initiation: "call", call: "done", done: "initiation" } as const;

function Stages({ market: { rules, buyInStage } }: { market: SecuritiesMarket }) {
  const t = useTranslations("securitiesDesk.buyIn");
  const [dialog, show] = useDialog();
  const { advanceBuyIn } = useApiClient().securitiesDesk;
  const to = NEXT[buyInStage];
  const times = { initiation: rules.buyInInitiation, call: rules.buyInCall, done: rules.buyInExecution };
  if (to === "initiation" && !rules.boards.includes("buy-in")) return <Notice>{t("closed")}</Notice>;
  const advance = (
    <Opener needs="clearing.manage" show={show} tone="primary" label={t(`${to}.action`)}>
      {(close) => (
        <ConfirmDialog
          title={t(`${to}.action`)}
          description={t(`${to}.text`)}
          action={t(`${to}.action`)}
          call={(key) => advanceBuyIn.mutate({ to, key })}
          onClose={close}
        />
      )}
    </Opener>
  );
  return (
    <Card title={t("today")} actions={advance}>
      <ol className="grid gap-3 md:grid-cols-3">
        {STAGES.map((stage) => (
          <li
            key={stage}
            aria-current={stage === buyInStage ? "step" : undefined}
            className={clsx("rounded-md border p-3", stage === buyInStage && "border-brand ring-1 ring-brand")}
          >
            <p className="flex justify-between gap-2 font-semibold">
              {t(`${stage}.name`)}
              <span className="font-normal text-muted tabular-nums">
                {stage === buyInStage ? t("now") : shortTime(times[stage])}
              </span>
            </p>
            <p className="mt-1 text-xs text-muted">{t(`${stage}.text`)}</p>
          </li>
        ))}
      </ol>
      {dialog}
    </Card>
  );
}

function Shortfalls() {
  const t = useTranslations("securitiesDesk");
  const query = useQuery(useApi().securitiesDesk.shortfalls.queryOptions(undefined, SLOW));
  const column = useColumns<Shortfall>();
  const columns = [
    column.text("security", ({ symbol }) => symbol),
    column.text("account", ({ account }) => account, {
      cell: (row) => <TwoLines note={row.account}>{row.accountName}</TwoLines>,
    }),
    column.text("broker", ({ memberName }) => memberName),
    column.count("short", ({ lots }) => lots),
    column.price("buyInPrice", ({ buyInPrice }) => buyInPrice),
  ];
  return (
    <Card flush title={t("buyIn.shortfalls")}>
      <Loaded query={query}>
        {(rows) =>
          rows.length === 0 ? (
            <Empty>{t("buyIn.noShortfalls")}</Empty>
          ) : (
            <Table
              label={t("buyIn.shortfalls")}
              rows={rows}
              rowKey={(row) => `${row.account} ${row.symbol}`}
              columns={columns}
            />
          )
        }
      </Loaded>
    </Card>
  );
}

export function BuyInPage() {
  const t = useTranslations("securitiesDesk");
  const { calls } = useApiClient().securitiesDesk;
  const query = useSecuritiesMarket();
  const intro = query.data && t("buyIn.intro", { days: query.data.rules.closeOutDays });
  return (
    <>
      <PageHeader title={t("sections.buyIn")} intro={intro} />
      <Shortfalls />
      <Loaded query={query}>{(market) => market && <Stages market={market} />}</Loaded>
      <ListCard
        title={t("buyIn.calls")}
        empty={t("buyIn.noCalls")}
        load={(input) => calls.query({ ...input, board: "buy-in" })}
        rowKey={({ id }) => id}
        columns={useCallColumns().filter(({ header }) => header !== t("columns.closes"))}
      />
      <TradeList title={t("buyIn.failures")} first="failed" />
    </>
  );
}
