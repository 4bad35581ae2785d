"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatTaka } from "@/server/core/formats/money";
import { useApiClient } from "../../api/client";
import { useMarketState } from "../../market/live-market";
import { useDates } from "../../messages/dates";
import { isAboveZero } from "../../risk/flags";
import { Downloads } from "../../sheets/downloads";
import { useCan } from "../../shell/session";
import { ConfirmDialog, ReasonDialog, useDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { Card } from "../../ui/layout";
import { Notice } from "../../ui/states";
import { PartyDialog, ReferenceDialog, type InvoiceProps } from "./invoice-dialogs";
import { Milestone, Milestones } from "./milestones";

export function InvoiceCard({ delivery, invoice }: Pick<InvoiceProps, "delivery" | "invoice">) {
  const t = useTranslations("invoice");
  const { formatDate } = useDates();
  const { goods, deliveryDesk } = useApiClient();
  const [dialog, show] = useDialog();
  const today = useMarketState((state) => state.market?.date) ?? "";
  const [delivers, manages] = [useCan("goods.deliver"), useCan("delivery.manage")];
  const { id } = delivery;
  const { number, query, dispatch } = invoice;
  const [open, queried] = [delivery.status === "invoicing", query?.clearedOn === null];
  function button(side: "buyer" | "seller", when: boolean, label: string, build: (props: InvoiceProps) => ReactNode) {
    const holder = delivery[side];
    if (!delivers || !open || !when || !holder) return null;
    return (
      <Button size="small" onClick={() => show((onClose) => build({ delivery, invoice, holder, onClose }))}>
        {label}
      </Button>
    );
  }
  const naming = (side: "buyer" | "seller", when: boolean) =>
    button(side, when && number === null, t(`${side}.title`), (props) => (
      <PartyDialog {...props} side={side} taxOpen={today <= invoice.taxBy} />
    ));
  const raise = ({ holder, onClose }: InvoiceProps) => (
    <ReasonDialog
      title={t("query.title")}
      description={t("query.effect")}
      action={t("query.title")}
      call={(reason, key) =>
        goods.deliver.mutate({ command: { type: "delivery.query-invoice", account: holder.id, id, reason }, key })
      }
      onClose={onClose}
    />
  );
  const clear = ({ holder, onClose }: InvoiceProps) => (
    <ConfirmDialog
      title={t("query.clear")}
      description={t("query.clearEffect")}
      action={t("query.clear")}
      call={(key) => goods.deliver.mutate({ command: { type: "delivery.clear-query", account: holder.id, id }, key })}
      onClose={onClose}
    />
  );
  const dismiss = (onClose: () => void) => (
    <ReasonDialog
      title={t("query.dismiss")}
      description={t("query.clearEffect")}
      action={t("query.dismiss")}
      call={(reason, key) => deliveryDesk.act.mutate({ command: { type: "delivery.dismiss-query", id, reason }, key })}
      onClose={onClose}
    />
  );
  const by = (date: string) => t("by", { date: formatDate(date) });
  const tax = t(invoice.taxSettled ? "taxPaid" : "taxClaimed", { amount: formatTaka(invoice.tax) });
  const toBroker = today > invoice.buyerBy && t("toBroker");
  return (
    <Card
      title={t("card")}
      actions={number !== null && <Downloads size="small" request={{ name: "invoice", input: { id } }} />}
    >
      <Milestones>
        <Milestone
          done={invoice.buyer !== null || today > invoice.buyerBy}
          title={t("buyer.step")}
          note={invoice.buyer?.name ?? (toBroker || by(invoice.buyerBy))}
        >
          {naming("buyer", today <= invoice.buyerBy)}
        </Milestone>
        <Milestone
          done={invoice.seller !== null}
          late={today > invoice.taxBy}
          title={t("seller.step")}
          note={invoice.seller ? `${invoice.seller.name}. ${tax}` : by(invoice.taxBy)}
        >
          {naming("seller", true)}
        </Milestone>
        <Milestone
          done={number !== null}
          late={today > invoice.invoiceBy}
          title={t("issue.step")}
          note={invoice.issuedOn ? `${number}, ${formatDate(invoice.issuedOn)}` : by(invoice.invoiceBy)}
        >
          {button("seller", invoice.seller !== null && (number === null || queried), t("issue.title"), (props) => (
            <ReferenceDialog {...props} step="issue" />
          ))}
        </Milestone>
        <Milestone
          done={dispatch !== null}
          late={today > invoice.dispatchBy}
          title={t("dispatch.step")}
          note={dispatch ? `${dispatch.reference}, ${formatDate(dispatch.date)}` : by(invoice.dispatchBy)}
        >
          {button("seller", number !== null && (dispatch === null || queried), t("dispatch.title"), (props) => (
            <ReferenceDialog {...props} step="dispatch" />
          ))}
        </Milestone>
        <Milestone
          done={!open}
          late={queried}
          title={t("query.step")}
          note={query && queried ? query.text : by(invoice.queryBy)}
        >
          {button("buyer", number !== null && !queried && today <= invoice.queryBy, t("query.title"), raise)}
          {button("buyer", queried, t("query.clear"), clear)}
          {manages && queried && (
            <Button size="small" onClick={() => show(dismiss)}>
              {t("query.dismiss")}
            </Button>
          )}
        </Milestone>
      </Milestones>
      {isAboveZero(invoice.lateFees) && (
        <div className="mt-3">
          <Notice tint="warn">{t("lateFees", { amount: formatTaka(invoice.lateFees) })}</Notice>
        </div>
      )}
      {dialog}
    </Card>
  );
}
