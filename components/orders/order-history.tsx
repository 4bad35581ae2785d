"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatInstant } from "@/server/core/formats/time";
import { useApi, type ApiOutputs } from "../api/client";
import { OrderInstructions } from "../compliance/instructions";
import { formatPrice } from "../market/prices";
import { useUnit } from "../securities/quotes";
import { Dialog } from "../ui/dialog";
import { Loaded } from "../ui/states";
import { Table } from "../ui/table";
import { untilText, type OrderRow } from "./order-text";

type Step = ApiOutputs["orders"]["history"]["steps"][number];

function useStepText(order: OrderRow): (step: Step) => string {
  const t = useTranslations();
  const { count } = useUnit(order.symbol);
  return (step) => {
    if (step.kind === "elected") return t("history.elected", { trigger: formatPrice(order.trigger) });
    if (step.kind === "ended") return t(`endReasons.${step.reason}`);
    if (step.kind === "traded")
      return t("history.traded", { count: count(step.lots), price: formatPrice(step.price), tradeId: step.tradeId });
    const terms = [
      step.price === null
        ? count(step.lots)
        : t("dealingWords.countAt", { count: count(step.lots), price: formatPrice(step.price) }),
      t("history.account", { account: step.account }),
      step.disclosedLots > 0 && t("history.showing", { lots: step.disclosedLots }),
      step.kind === "accepted" &&
        order.trigger !== null &&
        t("history.trigger", { trigger: formatPrice(order.trigger) }),
      step.kind === "accepted" && order.minFillLots > 0 && t("history.minimum", { lots: order.minFillLots }),
      untilText(step) && t("history.until", { until: untilText(step) }),
      step.kind === "accepted" && step.replaces && t("dealingWords.replaces", { orderId: step.replaces }),
    ];
    const kind = step.kind === "amended" && step.requeued ? "requeued" : step.kind;
    return t(`history.${kind}`, { terms: terms.filter(Boolean).join(", ") });
  };
}

export function OrderSteps({ order, steps }: { order: OrderRow; steps: Step[] }) {
  const t = useTranslations();
  const stepText = useStepText(order);
  return (
    <Table
      label={t("history.steps")}
      className="max-h-[60dvh] rounded-md border"
      rows={steps.map((step, place) => ({ step, place }))}
      rowKey={({ place }) => place}
      columns={[
        { header: t("history.when"), text: ({ step }) => formatInstant(step.at) },
        { header: t("history.what"), prose: true, text: ({ step }) => stepText(step) },
        { header: t("history.by"), text: ({ step }) => step.by },
      ]}
    />
  );
}

/** Every step of an order's life, and who took it. */
export function OrderHistory({ order, onClose }: { order: OrderRow; onClose: () => void }) {
  const t = useTranslations();
  const query = useQuery(useApi().orders.history.queryOptions({ orderId: order.id }));
  const { symbol, accountName, reference } = order;
  const summary = {
    side: t(`sides.${order.side}`),
    type: t(`orderTypes.${order.type}`),
    tif: t(`validities.${order.tif}`),
    symbol,
    accountName,
    reference,
  };
  return (
    <Dialog
      wide
      title={t("history.title", { orderId: order.id })}
      description={t("history.summary", summary)}
      onClose={onClose}
    >
      <Loaded query={query}>{({ steps }) => <OrderSteps order={order} steps={steps} />}</Loaded>
      {query.data && <OrderInstructions orderId={order.id} />}
    </Dialog>
  );
}
