"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { addDays, formatInstant } from "@/server/core/formats/time";
import type { Period } from "@/server/office/sheets/periods";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useBusinessDate } from "../market/live-market";
import { OrderSteps } from "../orders/order-history";
import { PeriodForm } from "../sheets/period-sheet";
import { useCan } from "../shell/session";
import { useDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Card, PageHeader } from "../ui/layout";
import { Segments } from "../ui/segments";
import { ServerList } from "../ui/server-list";
import { Loaded, Loading } from "../ui/states";
import { useFocus } from "./focus";
import { OrderInstructions } from "./instructions";
import { MemberFilter } from "./members";

type Row = ApiOutputs["instructions"]["list"]["rows"][number];

function OrderDialog({
  row: { id, side, lots, symbol, accountName, memberName },
  onClose,
}: {
  row: Row;
  onClose: () => void;
}) {
  const t = useTranslations();
  const query = useQuery(useApi().instructions.order.queryOptions({ orderId: id }));
  const description = t("instructions.summary", { side: t(`sides.${side}`), lots, symbol, accountName, memberName });
  return (
    <Dialog wide title={t("history.title", { orderId: id })} description={description} onClose={onClose}>
      <Loaded query={query}>{({ order, steps }) => <OrderSteps order={order} steps={steps} />}</Loaded>
      {query.data && <OrderInstructions orderId={id} />}
    </Dialog>
  );
}

function Orders({ today }: { today: string }) {
  const t = useTranslations();
  const { list } = useApiClient().instructions;
  const [focus, exchange] = [useFocus(), useCan("compliance.oversee")];
  const lastDays = (count: number) => ({ from: addDays(today, 1 - count), to: today });
  const presets = [1, 7, 30].map((count) => ({ label: t("instructions.lastDays", { count }), ...lastDays(count) }));
  const [period, setPeriod] = useState<Period>(focus.period ?? lastDays(exchange ? 1 : 7));
  const [member, setMember] = useState(focus.member ?? "");
  const [show, setShow] = useState<"lacking" | "all">("lacking");
  const [dialog, open] = useDialog();
  const shows = (["lacking", "all"] as const).map((value) => ({ value, label: t(`instructions.shows.${value}`) }));
  const lackingIn = ({ lacking }: Row) => lacking.map((step) => t(`instructions.steps.${step}`)).join(", ");
  return (
    <>
      <PeriodForm period={period} presets={presets} onChoose={setPeriod} />
      <Card flush>
        <ServerList<Row, "id">
          label={t("pages.instructions")}
          queryKey={["instructions", member, show, period]}
          load={(input) => list.query({ ...input, ...period, member: member || undefined, show })}
          rowKey={(row) => row.id}
          empty={t(`instructions.empty.${show}`)}
          tools={
            <>
              <Segments label={t("compliance.show")} choices={shows} value={show} onChange={setShow} />
              <MemberFilter value={member} onChange={setMember} />
            </>
          }
          columns={[
            { header: t("registers.columns.order"), sort: "id", text: (row) => row.id },
            { header: t("instructions.entered"), secondary: true, text: (row) => formatInstant(row.enteredAt) },
            { header: t("compliance.member"), secondary: true, exportOnly: !exchange, text: (row) => row.memberName },
            { header: t("registers.columns.client"), prose: true, text: (row) => row.accountName },
            { header: t("registers.columns.account"), exportOnly: true, text: (row) => row.account },
            { header: t("registers.columns.contract"), secondary: true, text: (row) => row.symbol },
            { header: t("registers.columns.side"), secondary: true, text: (row) => t(`sides.${row.side}`) },
            { header: t("registers.columns.lots"), secondary: true, numeric: true, text: (row) => row.lots },
            { header: t("instructions.filled"), secondary: true, numeric: true, text: (row) => row.filledLots },
            {
              header: t("instructions.lacking"),
              text: lackingIn,
              cell: (row) => (
                <Badge tint={row.lacking.length > 0 ? "warn" : "good"}>
                  {lackingIn(row) || t("instructions.complete")}
                </Badge>
              ),
            },
            {
              header: t("ui.actions"),
              hideHeader: true,
              numeric: true,
              cell: (row) => (
                <Button
                  size="tiny"
                  aria-label={t("instructions.openOrder", { id: row.id })}
                  onClick={() => open((close) => <OrderDialog row={row} onClose={close} />)}
                >
                  {t("instructions.open")}
                </Button>
              ),
            },
          ]}
        />
      </Card>
      {dialog}
    </>
  );
}

export function InstructionList() {
  const t = useTranslations();
  const today = useBusinessDate();
  return (
    <>
      <PageHeader title={t("instructions.pageTitle")} intro={t("instructions.intro")} />
      {today ? <Orders today={today} /> : <Loading />}
    </>
  );
}
