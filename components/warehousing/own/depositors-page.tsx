"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import type { FormName } from "@/server/office/forms/form.schema";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { Queues } from "../../forms/queue";
import { InviteButton, StartButton } from "../../forms/start";
import { useDates } from "../../messages/dates";
import { Card, PageHeader } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import type { Column } from "../../ui/table";

type Depositor = ApiOutputs["provider"]["depositors"]["rows"][number];
type Authority = ApiOutputs["provider"]["authorities"]["rows"][number];

export const DEPOSITOR_FORMS: FormName[] = ["depositor", "deposit-authority"];

function Register() {
  const t = useTranslations("warehousing.depositors");
  const { formatDate } = useDates();
  const { depositors } = useApiClient().provider;
  const columns: Column<Depositor, "id">[] = [
    { header: t("code"), sort: "id", text: (row) => row.id },
    {
      header: t("name"),
      prose: true,
      text: (row) => row.name,
      cell: ({ form, name, identity }) => (
        <>
          {form ? (
            <Link href={`/warehouse/forms/${form}`} prefetch={false} className="link">
              {name}
            </Link>
          ) : (
            name
          )}
          <span className="block text-xs text-muted">{identity}</span>
        </>
      ),
    },
    { header: t("identity"), exportOnly: true, text: (row) => row.identity },
    { header: t("account"), secondary: true, text: (row) => row.account ?? t("agent") },
    { header: t("since"), secondary: true, text: (row) => formatDate(row.registeredOn) },
  ];
  return (
    <Card flush title={t("register")}>
      <ServerList
        label={t("register")}
        queryKey={["depositors"]}
        load={depositors.query}
        columns={columns}
        rowKey={(row) => row.id}
        empty={t("empty")}
        pageSize={10}
      />
    </Card>
  );
}

function Authorities() {
  const t = useTranslations("warehousing.depositors");
  const { authorities } = useApiClient().provider;
  const columns: Column<Authority, "id">[] = [
    { header: t("agent"), prose: true, text: (row) => `${row.agent} (${row.depositor})` },
    { header: t("owner"), prose: true, text: (row) => row.owner },
    { header: t("warehouse"), prose: true, secondary: true, text: (row) => row.warehouseName },
    { header: t("commodity"), secondary: true, text: (row) => row.commodity },
    { header: t("lots"), numeric: true, secondary: true, text: (row) => row.lots },
    { header: t("left"), numeric: true, text: (row) => row.lots - row.usedLots },
  ];
  return (
    <Card flush title={t("authorities")}>
      <ServerList
        label={t("authorities")}
        queryKey={["authorities"]}
        load={authorities.query}
        columns={columns}
        rowKey={(row) => row.id}
        empty={t("noAuthorities")}
        searchable={false}
        pageSize={10}
      />
    </Card>
  );
}

export function DepositorsPage() {
  const t = useTranslations();
  const actions = (
    <>
      <InviteButton form="depositor" label={t("warehousing.depositors.invite")} />
      <StartButton form="depositor" tone="primary" label={t("warehousing.depositors.add")} />
    </>
  );
  return (
    <>
      <PageHeader title={t("pages.depositors")} intro={t("warehousing.depositors.intro")} actions={actions} />
      <Queues kinds={DEPOSITOR_FORMS} />
      <Register />
      <Authorities />
    </>
  );
}
