"use client";

import { useTranslations } from "next-intl";
import { useApiClient, type ApiOutputs } from "../../../api/client";
import { WaitingRequests } from "../../../risk/waiting-requests";
import { useCan } from "../../../shell/session";
import { ConfirmDialog, useDialog, type ShowDialog } from "../../../ui/asking";
import { PageHeader } from "../../../ui/layout";
import { CancelDialog } from "../cancel-dialog";
import { TwoLines, useColumns } from "../columns";
import { ListCard } from "../list-card";
import { Opener } from "../opener";
import { TradeList } from "../trade-list";

type Request = ApiOutputs["securitiesDesk"]["cancellations"]["rows"][number];

function Deciding({ request: { id, status, reason }, show }: { request: Request; show: ShowDialog }) {
  const t = useTranslations("securitiesDesk.cancellations");
  const { declineCancellation } = useApiClient().securitiesDesk;
  if (status !== "asked" && status !== "agreed") return null;
  return (
    <>
      {status === "agreed" && (
        <Opener needs="securities.manage" show={show} tone="primary" label={t("cancel")}>
          {(close) => <CancelDialog tradeId={id} grounds={["agreement"]} reason={reason} onClose={close} />}
        </Opener>
      )}
      <Opener needs="market.operate" show={show} label={t("decline")}>
        {(close) => (
          <ConfirmDialog
            title={t("declineTitle", { id: String(id) })}
            description={t("declineText")}
            action={t("decline")}
            done={t("declined")}
            tone="danger"
            call={(key) => declineCancellation.mutate({ tradeId: id, key })}
            onClose={close}
          />
        )}
      </Opener>
    </>
  );
}

export function CancellationsPage() {
  const t = useTranslations("securitiesDesk");
  const [dialog, show] = useDialog();
  const { cancellations } = useApiClient().securitiesDesk;
  const [column, mayDecide] = [useColumns<Request>(), useCan("securities.manage")];
  return (
    <>
      <PageHeader title={t("sections.cancellations")} intro={t("cancellations.intro")} />
      <WaitingRequests queue="/exchange/approvals" kinds={["securities-trading"]} />
      <ListCard
        title={t("cancellations.title")}
        empty={t("cancellations.none")}
        load={(input) => cancellations.query(input)}
        rowKey={({ id }) => id}
        columns={[
          column.text("trade", ({ id }) => id),
          column.date("date", ({ date }) => date),
          column.text("security", ({ symbol }) => symbol),
          column.party("buyer", ({ buyer }) => buyer),
          column.party("seller", ({ seller }) => seller),
          column.text("askedBy", ({ askedBy }) => askedBy, { prose: true }),
          column.text("ground", ({ ground, reason }) => `${t(`grounds.${ground}`)}: ${reason}`, {
            prose: true,
            cell: ({ ground, reason }) => <TwoLines note={reason}>{t(`grounds.${ground}`)}</TwoLines>,
          }),
          column.money("fee", ({ fee, status }) => (status === "cancelled" ? fee : null)),
          column.status(({ status }) => status),
          column.actions(mayDecide, (request) => <Deciding request={request} show={show} />),
        ]}
      />
      <TradeList title={t("trades")} first="pending" />
      {dialog}
    </>
  );
}
