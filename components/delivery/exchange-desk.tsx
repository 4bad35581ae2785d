"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { SLOW } from "../risk/pace";
import { WaitingRequests } from "../risk/waiting-requests";
import { useCan } from "../shell/session";
import { ReasonDialog, useDialog } from "../ui/asking";
import { Button, ButtonLink } from "../ui/button";
import { Money } from "../ui/figures";
import { Card, PageHeader } from "../ui/layout";
import { Empty, Notice } from "../ui/states";
import { Table } from "../ui/table";
import { AllotDialog, FarmersDialog } from "./desk-dialogs";
import { ConsignmentList, type Consignment } from "./goods/consignment-list";
import { ReceiptList } from "./goods/receipt-list";
import { PartyName } from "./links";
import { CalendarCards } from "./settlement/calendar";
import { DefaultList } from "./settlement/default-list";
import { DeliveryList } from "./settlement/delivery-list";
import { IntentionList } from "./settlement/intention-list";
import { PositionList } from "./settlement/position-list";

type Today = ApiOutputs["deliveryDesk"]["today"];

const MATTERS = {
  dueToday: "deliveries",
  queries: "deliveries",
  reviews: "defaults",
  missing: "providers",
  unremoved: "receipts",
} as const;

function Matters({ today }: { today: Today }) {
  const t = useTranslations();
  return (["dueToday", "reviews", "missing", "queries", "unremoved"] as const).map((matter) => {
    const link = (
      <ButtonLink href={`/delivery/${MATTERS[matter]}`} prefetch={false} size="small" className="text-ink">
        {t(`pages.${MATTERS[matter]}`)}
      </ButtonLink>
    );
    return (
      today[matter] > 0 && (
        <Notice key={matter} tint="warn" action={link}>
          {t(`deliveryDesk.matters.${matter}`, { count: today[matter] })}
        </Notice>
      )
    );
  });
}

function Deposits() {
  const t = useTranslations("deliveryDesk");
  const { act } = useApiClient().deliveryDesk;
  const [dialog, show] = useDialog();
  const decline = ({ id }: Consignment, close: () => void) => (
    <ReasonDialog
      tone="danger"
      title={t("decline.title")}
      description={t("decline.effect")}
      action={t("decline.action")}
      call={(reason, key) => act.mutate({ command: { type: "delivery.decline", id, reason }, key })}
      onClose={close}
    />
  );
  const buttons = (consignment: Consignment) => (
    <>
      <Button size="tiny" onClick={() => show((close) => decline(consignment, close))}>
        {t("decline.action")}
      </Button>
      {consignment.status === "requested" && (
        <Button
          size="tiny"
          tone="primary"
          onClick={() => show((close) => <AllotDialog consignment={consignment} onClose={close} />)}
        >
          {t("allot.title")}
        </Button>
      )}
    </>
  );
  return (
    <>
      <ConsignmentList buttons={useCan("delivery.manage") ? buttons : undefined} />
      {dialog}
    </>
  );
}

function Farmers({ farmers }: Pick<Today, "farmers">) {
  const t = useTranslations();
  const { request } = useApiClient().warehousing;
  const [dialog, show] = useDialog();
  const manages = useCan("delivery.manage");
  const end = (account: string) =>
    show((close) => (
      <ReasonDialog
        title={t("deliveryDesk.farmers.end")}
        description={t("deliveryDesk.farmers.endEffect")}
        action={t("approvals.send")}
        done={t("ui.sentForApproval")}
        call={(reason, key) =>
          request.mutate({ command: { type: "delivery.set-farmers", account, farmers: false, reason }, key })
        }
        onClose={close}
      />
    ));
  const add = manages && (
    <Button size="small" onClick={() => show((close) => <FarmersDialog onClose={close} />)}>
      {t("deliveryDesk.farmers.add")}
    </Button>
  );
  return (
    <Card flush title={t("deliveryDesk.farmers.title")} actions={add}>
      {farmers.length === 0 ? (
        <Empty>{t("deliveryDesk.farmers.empty")}</Empty>
      ) : (
        <Table
          label={t("deliveryDesk.farmers.title")}
          rows={farmers}
          rowKey={(row) => row.id}
          columns={[
            { header: t("accounts.client"), prose: true, cell: (row) => <PartyName party={row.holder} /> },
            {
              header: t("ledger.kinds.deferred-settlement"),
              numeric: true,
              cell: ({ deferrals }) => (
                <Money taka={Exact.sum(0, ...deferrals.map(({ amount }) => amount)).toFixed(2)} />
              ),
            },
            {
              header: t("ui.actions"),
              hideHeader: true,
              numeric: true,
              cell: ({ id, recognised }) =>
                manages &&
                recognised && (
                  <Button size="tiny" onClick={() => end(id)}>
                    {t("deliveryDesk.farmers.end")}
                  </Button>
                ),
            },
          ]}
        />
      )}
      {dialog}
    </Card>
  );
}

export function DeliveryToday() {
  const t = useTranslations();
  const today = useQuery(useApi().deliveryDesk.today.queryOptions(undefined, SLOW)).data;
  return (
    <>
      <PageHeader title={t("pages.today")} intro={t("deliveryDesk.intro")} />
      {today && <Matters today={today} />}
      <WaitingRequests queue="/delivery/approvals" kinds={["delivery", "delivery-settings"]} />
      <Deposits />
      <CalendarCards near />
      <PositionList />
      {today && <Farmers farmers={today.farmers} />}
    </>
  );
}

export function DeskDeliveries() {
  const t = useTranslations();
  return (
    <>
      <PageHeader title={t("pages.deliveries")} intro={t("deliveryDesk.deliveriesIntro")} />
      <DeliveryList />
      <IntentionList />
    </>
  );
}

export function DeskDefaults() {
  const t = useTranslations();
  return (
    <>
      <PageHeader title={t("pages.defaults")} intro={t("defaults.intro")} />
      <WaitingRequests queue="/delivery/approvals" kinds={["delivery"]} />
      <DefaultList />
    </>
  );
}

export function DeskReceipts() {
  const t = useTranslations();
  return (
    <>
      <PageHeader title={t("pages.receipts")} intro={t("deliveryDesk.receiptsIntro")} />
      <ReceiptList />
    </>
  );
}
