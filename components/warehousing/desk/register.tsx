"use client";

// The delivery desk's forms, and its register of providers, warehouses and assayers.
import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { formatDate } from "@/server/core/formats/time";
import { WAREHOUSING_FORMS } from "@/server/office/forms/form.schema";
import { useApi, type ApiOutputs } from "../../api/client";
import { Queues } from "../../forms/queue";
import { InviteButton } from "../../forms/start";
import { SLOW } from "../../risk/pace";
import { WaitingRequests } from "../../risk/waiting-requests";
import { Badge } from "../../ui/badge";
import { BLANK, Money } from "../../ui/figures";
import { Card, PageHeader } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { Table, type Column } from "../../ui/table";
import type { Assayer } from "../provider-file";
import { StandingBadge, useConcerns } from "../standing";
import { WarehouseList } from "../warehouses";
import { StandingLevers } from "./standing-levers";

type Register = ApiOutputs["warehousing"]["providers"];

function Invitations() {
  const t = useTranslations("warehousing.register");
  return (
    <>
      <InviteButton form="assayer-accreditation" label={t("inviteAssayer")} />
      <InviteButton form="provider-accreditation" tone="primary" label={t("inviteProvider")} />
    </>
  );
}

export function DeliveryForms() {
  const t = useTranslations();
  return (
    <>
      <PageHeader title={t("pages.forms")} intro={t("warehousing.register.formsIntro")} actions={<Invitations />} />
      <Queues kinds={[...WAREHOUSING_FORMS]} />
    </>
  );
}

function ProviderLink({ id, name }: { id: string; name: string }) {
  return (
    <Link href={`/delivery/providers/${id}`} prefetch={false} className="link">
      {name}
    </Link>
  );
}

function Providers({ providers, today, norms }: Register) {
  const t = useTranslations("warehousing.register");
  const concernsOf = useConcerns();
  const columns: Column<Register["providers"][number]>[] = [
    { header: t("provider"), prose: true, cell: (row) => <ProviderLink {...row} /> },
    { header: t("until"), secondary: true, text: (row) => formatDate(row.endedOn ?? row.accreditedUntil) },
    { header: t("goods"), numeric: true, secondary: true, cell: (row) => <Money taka={row.goods} /> },
    { header: t("required"), numeric: true, secondary: true, cell: (row) => <Money taka={row.financial.required} /> },
    { header: t("counted"), numeric: true, secondary: true, cell: (row) => <Money taka={row.financial.counted} /> },
    {
      header: t("standing"),
      prose: true,
      cell: (row) => {
        const concerns = concernsOf({ ...row, today, norms });
        return (
          <span className="flex flex-wrap gap-1">
            {!concerns.some(({ grave }) => grave) && <StandingBadge of={row} today={today} />}
            {concerns.map(({ name, text, grave }) => (
              <Badge key={name} tint={grave ? "bad" : "warn"} title={text}>
                {name}
              </Badge>
            ))}
          </span>
        );
      },
    },
  ];
  return (
    <Card flush title={t("providers")}>
      {providers.length === 0 ? (
        <Empty>{t("noProviders")}</Empty>
      ) : (
        <Table label={t("providers")} columns={columns} rows={providers} rowKey={(row) => row.id} />
      )}
    </Card>
  );
}

function Assayers({ assayers, today }: Register) {
  const t = useTranslations("warehousing.register");
  const fields = useTranslations("warehousing.fields");
  const columns: Column<Assayer>[] = [
    { header: fields("assayer"), prose: true, text: (row) => row.name },
    { header: fields("certification"), prose: true, secondary: true, text: (row) => row.certification },
    { header: fields("commodities"), prose: true, secondary: true, text: (row) => row.commodities.join(", ") },
    {
      header: fields("independentAt"),
      prose: true,
      secondary: true,
      text: (row) => row.independentAt.join(", ") || BLANK,
    },
    { header: t("until"), secondary: true, text: (row) => formatDate(row.accreditedUntil) },
    {
      header: t("standing"),
      cell: (row) => (
        <span className="flex flex-wrap items-center gap-2">
          <StandingBadge of={row} today={today} />
          <StandingLevers of="assayer" record={row} />
        </span>
      ),
    },
  ];
  return (
    <Card flush title={fields("assayers")}>
      {assayers.length === 0 ? (
        <Empty>{t("noAssayers")}</Empty>
      ) : (
        <Table label={fields("assayers")} columns={columns} rows={assayers} rowKey={(row) => row.id} />
      )}
    </Card>
  );
}

export function ProviderRegister() {
  const t = useTranslations();
  const query = useQuery(useApi().warehousing.providers.queryOptions(undefined, SLOW));
  return (
    <>
      <PageHeader title={t("pages.providers")} intro={t("warehousing.register.intro")} actions={<Invitations />} />
      <WaitingRequests queue="/delivery/approvals" kinds={["delivery"]} />
      <Loaded query={query}>
        {(register) => (
          <>
            <Providers {...register} />
            <WarehouseList
              {...register}
              warehouses={register.providers.flatMap(({ warehouses }) => warehouses)}
              actionsFor={({ provider }) =>
                register.providers
                  .filter(({ id }) => id === provider)
                  .map((one) => <ProviderLink key={one.id} {...one} />)
              }
            />
            <Assayers {...register} />
          </>
        )}
      </Loaded>
    </>
  );
}
