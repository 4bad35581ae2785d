"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { useApi } from "../../api/client";
import { useDates } from "../../messages/dates";
import { SLOW } from "../../risk/pace";
import { useCan } from "../../shell/session";
import { useDialog } from "../../ui/asking";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { formatNumber, Money } from "../../ui/figures";
import { Card, Fact, Facts, PageHeader, Stat, Stats } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { Table } from "../../ui/table";
import { useGoodsWords } from "../goods/words";
import { RecordLink } from "../links";
import { DefaultWorkings, useCauseText } from "./default-workings";
import { DeliveryStatus, type Delivery } from "./delivery-list";
import { InvoiceCard } from "./invoice-card";
import { Milestone, Milestones } from "./milestones";
import { PayInDialog } from "./tender-dialogs";

function Progress({ delivery }: { delivery: Delivery }) {
  const t = useTranslations("deliveries");
  const { formatDate } = useDates();
  const [dialog, show] = useDialog();
  const time = useQuery(useApi().goods.calendar.queryOptions()).data?.payInTime.slice(0, 5) ?? "";
  const { lots, goodsLots, moneyLots, settledLots, settledOn, seller, buyer, receipts, steps } = delivery;
  const [date, ended] = [formatDate(delivery.settleOn), settledOn !== null];
  const paysIn = useCan("goods.deliver") && steps.includes("pay-in") && seller;
  const who = [seller && t("from", seller), buyer && t("to", buyer)].filter(Boolean).join(" ");
  const numbers = receipts.map((id) => (
    <span key={id} className="ml-1.5">
      {(ended ? buyer : seller) ? <RecordLink to="receipts" id={id} /> : id}
    </span>
  ));
  return (
    <Card title={t("progress")}>
      <Milestones>
        <Milestone done title={t("allocated", { date: formatDate(delivery.allocatedOn) })} note={who} />
        <Milestone
          done={goodsLots === lots}
          late={ended}
          title={t("goodsIn", { paid: goodsLots, lots })}
          note={
            receipts.length > 0 ? (
              <>
                {t("receipts")}
                {numbers}
              </>
            ) : (
              t("goodsBy", { date, time })
            )
          }
        >
          {paysIn && (
            <Button
              size="small"
              tone="primary"
              onClick={() => show((close) => <PayInDialog account={seller.id} delivery={delivery} onClose={close} />)}
            >
              {t("payIn")}
            </Button>
          )}
        </Milestone>
        <Milestone
          done={moneyLots === lots}
          late={ended}
          title={t("moneyIn", { paid: formatTaka(delivery.paid), amount: formatTaka(delivery.value) })}
          note={t("moneyBy", { date, time })}
        />
        <Milestone
          done={settledLots === lots}
          late={ended}
          title={t("payOut")}
          note={
            settledOn
              ? t("paidOut", { settled: settledLots, lots, date: formatDate(settledOn) })
              : t("payOutBy", { date, time })
          }
        />
      </Milestones>
      {dialog}
    </Card>
  );
}

function Amounts({ delivery }: { delivery: Delivery }) {
  const t = useTranslations();
  const { measure } = useGoodsWords();
  const { supplement, unit, deferred, invoiced } = delivery;
  if (!supplement) return null;
  return (
    <Card title={t("deliveries.supplement")}>
      <Facts>
        <Fact label={t("deliveries.delivered")}>{measure({ quantity: supplement.delivered, unit })}</Fact>
        {(["quantity", "quality", "location"] as const).map((part) => (
          <Fact key={part} label={t(`invoice.parts.${part}`)}>
            {formatTaka(supplement[part], { signed: true })}
          </Fact>
        ))}
        <Fact label={t("deliveries.invoiced")}>
          <Money taka={invoiced} />
        </Fact>
        {deferred && Number(deferred) !== 0 && (
          <Fact label={t("ledger.kinds.deferred-settlement")}>{formatTaka(deferred)}</Fact>
        )}
      </Facts>
    </Card>
  );
}

function DrawCard({ id }: { id: number }) {
  const t = useTranslations("deliveries.draw");
  const query = useQuery(useApi().deliveryDesk.draw.queryOptions({ id }));
  const verdict = query.data && (
    <Badge tint={query.data.same ? "good" : "bad"}>{t(query.data.same ? "same" : "differs")}</Badge>
  );
  return (
    <Card flush title={t("title")} actions={verdict} className="lg:col-span-2">
      <Loaded query={query}>
        {({ seed, buyers }) => (
          <>
            <p className="border-b px-4 py-2 text-xs wrap-anywhere text-muted">{t("seed", { seed })}</p>
            <Table
              label={t("title")}
              className="max-h-80"
              rows={buyers}
              rowKey={(row) => row.account}
              columns={[
                { header: t("buyer"), prose: true, text: (row) => `${row.name} (${row.account})` },
                { header: t("long"), numeric: true, text: (row) => row.lots },
                { header: t("asked"), numeric: true, text: (row) => row.askedLots },
                { header: t("allocated"), numeric: true, text: (row) => row.allocatedLots },
              ]}
            />
          </>
        )}
      </Loaded>
    </Card>
  );
}

export function DeliveryPage({ id }: { id: number }) {
  const t = useTranslations("deliveries");
  const { formatDate } = useDates();
  const [{ measure }, causeText, oversees] = [useGoodsWords(), useCauseText(), useCan("delivery.oversee")];
  const query = useQuery(useApi().goods.delivery.queryOptions({ id }, SLOW));
  return (
    <Loaded query={query}>
      {(delivery) => {
        const { symbol, lots, centre, unit, invoice, status } = delivery;
        return (
          <>
            <PageHeader
              title={t("title", { id: String(id) })}
              intro={
                <>
                  {symbol} · {centre} <DeliveryStatus status={status} />
                </>
              }
            />
            <Stats>
              <Stat label={t("lots")} note={t("each", { lot: measure({ quantity: delivery.lotQuantity, unit }) })}>
                {lots}
              </Stat>
              <Stat label={t("price")} note={t("per", { base: measure({ quantity: delivery.quotationBase, unit }) })}>
                {formatNumber(delivery.price)}
              </Stat>
              <Stat
                label={t("value")}
                note={status === "allocated" && t("marginEach", { amount: formatTaka(delivery.lotMargin) })}
              >
                <Money taka={delivery.value} />
              </Stat>
              <Stat label={t("settleOn")}>{formatDate(delivery.settleOn)}</Stat>
            </Stats>
            <div className="grid items-start gap-5 lg:grid-cols-2">
              <div
                className={clsx("grid min-w-0 gap-5", !invoice && delivery.defaults.length === 0 && "lg:col-span-2")}
              >
                <Progress delivery={delivery} />
                <Amounts delivery={delivery} />
              </div>
              {invoice && <InvoiceCard delivery={delivery} invoice={invoice} />}
              {delivery.defaults.map((record) => (
                <Card key={record.id} title={causeText(record)}>
                  <DefaultWorkings record={record} />
                </Card>
              ))}
              {oversees && <DrawCard id={delivery.draw} />}
            </div>
          </>
        );
      }}
    </Loaded>
  );
}
