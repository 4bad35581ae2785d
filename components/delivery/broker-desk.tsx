"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useForm, useWatch } from "react-hook-form";
import { MOST_ROWS } from "@/server/office/list.schema";
import { AccountField, type AccountChoice } from "../accounts/account-field";
import { useApi } from "../api/client";
import { WaitingRequests } from "../risk/waiting-requests";
import { ButtonLink } from "../ui/button";
import { PageHeader } from "../ui/layout";
import { SectionLinks } from "../ui/section-links";
import { Notice } from "../ui/states";
import { ConsignmentList } from "./goods/consignment-list";
import { Holdings } from "./goods/holdings";
import { ReceiptList } from "./goods/receipt-list";
import { CalendarCards } from "./settlement/calendar";
import { DefaultList } from "./settlement/default-list";
import { DeliveryList } from "./settlement/delivery-list";
import { IntentionList } from "./settlement/intention-list";
import { PositionList } from "./settlement/position-list";

const HOME = "/broker/delivery";

export function BrokerDeliveryLinks() {
  const t = useTranslations("pages");
  const links = [
    { href: HOME, label: t("deliveries") },
    { href: `${HOME}/goods`, label: t("goods") },
    { href: `${HOME}/calendar`, label: t("calendar") },
  ];
  return <SectionLinks label={t("delivery")} links={links} />;
}

/** For the broker's home page. */
export function DeliveryToDo() {
  const t = useTranslations("deliveryDesk");
  const deliveries = useQuery(useApi().goods.deliveries.queryOptions({ pageSize: MOST_ROWS })).data?.rows ?? [];
  const count = deliveries.filter(({ steps }) => steps.length > 0).length;
  const link = (
    <ButtonLink href={HOME} prefetch={false} size="small" className="text-ink">
      {t("openDesk")}
    </ButtonLink>
  );
  return (
    count > 0 && (
      <Notice tint="warn" action={link}>
        {t("toDo", { count })}
      </Notice>
    )
  );
}

export function BrokerDeliveries() {
  const t = useTranslations();
  return (
    <>
      <PageHeader title={t("pages.delivery")} intro={t("deliveryDesk.brokerIntro")} />
      <DeliveryList />
      <PositionList />
      <CalendarCards near />
      <IntentionList />
      <DefaultList />
    </>
  );
}

export function BrokerGoods() {
  const t = useTranslations();
  const { control } = useForm<{ account: AccountChoice | null }>({ defaultValues: { account: null } });
  const account = useWatch({ control, name: "account" });
  const chooser = (
    <AccountField
      control={control}
      name="account"
      label={t("accounts.client")}
      hint={t("goods.chooseHint")}
      className="w-72"
    />
  );
  return (
    <>
      <PageHeader title={t("pages.goods")} intro={t("goods.brokerIntro")} actions={chooser} />
      <WaitingRequests queue="/broker/approvals" kinds={["goods"]} />
      {account ? (
        <Holdings key={account.id} account={account.id} />
      ) : (
        <>
          <ReceiptList />
          <ConsignmentList />
        </>
      )}
    </>
  );
}
