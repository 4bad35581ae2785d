"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { boardSymbol } from "@/server/core/securities/security.schema";
import { useApi, useApiClient } from "../../../api/client";
import { WaitingRequests } from "../../../risk/waiting-requests";
import { useCan } from "../../../shell/session";
import { ConfirmDialog, useDialog, type ShowDialog } from "../../../ui/asking";
import { PageHeader } from "../../../ui/layout";
import { Empty, Loaded } from "../../../ui/states";
import { Table } from "../../../ui/table";
import { SLOW } from "../../../risk/pace";
import { useCallColumns, type DeskCall } from "../call-columns";
import { useColumns } from "../columns";
import { ListCard } from "../list-card";
import { useListed } from "../market-queries";
import { Opener } from "../opener";
import { AuctionDialog } from "./auction-dialog";

function Answers({ call }: { call: DeskCall }) {
  const t = useTranslations("securitiesDesk");
  const column = useColumns<{ price: string; lots: number; orders: number }>();
  const query = useQuery(
    useApi().market.book.queryOptions({ symbol: boardSymbol(call.symbol, call.board), full: true }, SLOW),
  );
  return (
    <Loaded query={query}>
      {({ bids, asks }) => {
        const answers = call.side === "buy" ? asks : bids;
        if (answers.length === 0) return <Empty>{t("calls.noAnswers")}</Empty>;
        const columns = [
          column.price("price", (row) => row.price),
          column.count("quantity", (row) => row.lots),
          column.count("orders", (row) => row.orders),
        ];
        return (
          <Table
            label={t("calls.answers")}
            className="max-h-64 rounded-md border"
            rows={answers}
            rowKey={(row) => row.price}
            columns={columns}
          />
        );
      }}
    </Loaded>
  );
}

function Allotting({ call, show }: { call: DeskCall; show: ShowDialog }) {
  const t = useTranslations("securitiesDesk");
  const { closeAuction } = useApiClient().securitiesDesk;
  return (
    <Opener needs="market.operate" show={show} label={t("calls.allot")}>
      {(close) => (
        <ConfirmDialog
          title={t("calls.allotTitle", { symbol: call.symbol })}
          description={t("calls.allotText")}
          action={t("calls.allot")}
          done={t("calls.allotted")}
          call={(key) => closeAuction.mutate({ id: call.id, key })}
          onClose={close}
        >
          <Answers call={call} />
        </ConfirmDialog>
      )}
    </Opener>
  );
}

function Extending({ call: { id, symbol, extended, extensionAsked }, show }: { call: DeskCall; show: ShowDialog }) {
  const t = useTranslations("securitiesDesk.calls");
  const { extendBlock } = useApiClient().securitiesDesk;
  const ways = (["minutes", "day"] as const).filter((by) => !extended.includes(by) && (by === "day" || extensionAsked));
  return ways.map((by) => (
    <Opener
      key={by}
      needs="market.operate"
      show={show}
      tone={by === "minutes" ? "primary" : "plain"}
      label={t(`extend.${by}`)}
    >
      {(close) => (
        <ConfirmDialog
          title={t("extendTitle", { symbol })}
          description={t(`extendText.${by}`)}
          action={t(`extend.${by}`)}
          call={(key) => extendBlock.mutate({ id, by, key })}
          onClose={close}
        />
      )}
    </Opener>
  ));
}

export function CallsPage() {
  const t = useTranslations("securitiesDesk");
  const [dialog, show] = useDialog();
  const { calls } = useApiClient().securitiesDesk;
  const { data: listed = [] } = useListed();
  const [column, shared, mayOperate] = [useColumns<DeskCall>(), useCallColumns(), useCan("market.operate")];
  const auctionable = listed.filter(({ quote }) => quote.security?.boards.includes("auction"));
  const enter = auctionable.length > 0 && (
    <Opener needs="securities.manage" show={show} tone="primary" size="usual" label={t("calls.enter")}>
      {(close) => <AuctionDialog listed={auctionable} onClose={close} />}
    </Opener>
  );
  const membersOf = ({ consortium }: DeskCall) => consortium?.map(({ party }) => party.name).join(", ") ?? null;
  return (
    <>
      <PageHeader title={t("sections.calls")} intro={t("calls.intro")} actions={enter} />
      <WaitingRequests queue="/exchange/approvals" kinds={["securities-trading"]} />
      <ListCard
        title={t("calls.auctions")}
        empty={t("calls.noAuctions")}
        load={(input) => calls.query({ ...input, board: "auction" })}
        rowKey={({ id }) => id}
        columns={[
          ...shared,
          column.party("defaulter", ({ party }) => party),
          column.actions(mayOperate, (call) => call.status === "open" && <Allotting call={call} show={show} />),
        ]}
      />
      <ListCard
        title={t("calls.blocks")}
        empty={t("calls.noBlocks")}
        load={(input) => calls.query({ ...input, board: "block" })}
        rowKey={({ id }) => id}
        columns={[
          ...shared,
          column.party("account", ({ party }) => party),
          column.text("consortium", membersOf, { prose: true }),
          column.text("shortlist", ({ shortlist }) => shortlist?.join(", ") ?? null, { exportOnly: true }),
          column.actions(mayOperate, (call) => call.status === "open" && <Extending call={call} show={show} />),
        ]}
      />
      {dialog}
    </>
  );
}
