"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useApiClient } from "../../api/client";
import { StartButton } from "../../forms/start";
import { useCan, useSession } from "../../shell/session";
import { ConfirmDialog, useDialog } from "../../ui/asking";
import { Button, type Look } from "../../ui/button";
import { PageHeader } from "../../ui/layout";
import { DefaultList } from "../settlement/default-list";
import { DeliveryList } from "../settlement/delivery-list";
import { EarmarkDialog, ReleaseDialog } from "../settlement/tender-dialogs";
import { ConsignmentList, type Consignment } from "./consignment-list";
import { DepositDialog, RequestDialog, TransferDialog, WithdrawalDialog } from "./owner-dialogs";
import { ReceiptList } from "./receipt-list";

/** One account's receipts and deposits, with all that can be done to them. */
export function Holdings({ account }: { account: string }) {
  const t = useTranslations("goods");
  const { handle } = useApiClient().goods;
  const [dialog, show] = useDialog();
  const delivers = useCan("goods.deliver");
  const opener = (label: string, build: (close: () => void) => ReactNode, look: Look = {}) => (
    <Button size="small" {...look} onClick={() => show(build)}>
      {label}
    </Button>
  );
  const cancel = ({ id, lots, commodity }: Consignment) =>
    opener(
      t("deposit.cancel"),
      (close) => (
        <ConfirmDialog
          title={t("deposit.cancelTitle", { lots, commodity })}
          description={t("deposit.cancelEffect")}
          action={t("deposit.cancelAction")}
          call={(key) => handle.mutate({ command: { type: "delivery.cancel-deposit", account, id }, key })}
          onClose={close}
        />
      ),
      { size: "tiny" },
    );
  const actions = (
    <>
      {delivers && opener(t("early.open"), (close) => <EarmarkDialog act="early" account={account} onClose={close} />)}
      {delivers && opener(t("release.open"), (close) => <ReleaseDialog account={account} onClose={close} />)}
      {opener(t("withdraw.open"), (close) => (
        <WithdrawalDialog account={account} onClose={close} />
      ))}
      {opener(t("transfer.open"), (close) => (
        <TransferDialog account={account} onClose={close} />
      ))}
      {opener(t("revalidate.open"), (close) => (
        <RequestDialog request="revalidate" account={account} onClose={close} />
      ))}
      {opener(t("cancel.open"), (close) => (
        <RequestDialog request="cancel" account={account} onClose={close} />
      ))}
      <StartButton form="goods-inspection" account={account} label={t("inspect")} />
    </>
  );
  const depositing = (
    <>
      <StartButton form="deposit-authority" account={account} label={t("authorise")} />
      {opener(
        t("deposit.open"),
        (close) => (
          <DepositDialog account={account} onClose={close} />
        ),
        { tone: "primary" },
      )}
    </>
  );
  return (
    <>
      <ReceiptList account={account} actions={actions} />
      <ConsignmentList account={account} buttons={cancel} actions={depositing} />
      {dialog}
    </>
  );
}

export function ClientGoods() {
  const t = useTranslations();
  const account = useSession().viewer?.accountId ?? "";
  return (
    <>
      <PageHeader title={t("pages.goods")} intro={t("goods.clientIntro")} />
      <Holdings account={account} />
      <DeliveryList account={account} />
      <DefaultList account={account} />
    </>
  );
}
