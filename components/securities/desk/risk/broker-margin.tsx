"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatTaka, TAKA } from "@/server/core/formats/money";
import { formatDate, formatInstant } from "@/server/core/formats/time";
import { useApi, type ApiOutputs } from "../../../api/client";
import { SLOW } from "../../../risk/pace";
import { WaitingRequests } from "../../../risk/waiting-requests";
import { useCan } from "../../../shell/session";
import { useDialog, type ShowDialog } from "../../../ui/asking";
import { Money } from "../../../ui/figures";
import { Card, PageHeader, Stat, Stats } from "../../../ui/layout";
import { Empty, Loaded } from "../../../ui/states";
import { Table } from "../../../ui/table";
import { TwoLines, useColumns } from "../columns";
import { choicesOf, useListed, useSecuritiesMarket } from "../market-queries";
import { Opener } from "../opener";
import { usePledgeText } from "../pledge-text";
import { CashDialog, ListedDialog, PaperDialog, PlainRequest, RealiseDialog } from "./margin-dialogs";
import { StandingBadges } from "./standing";

type Broker = ApiOutputs["securitiesDesk"]["standing"];
interface Part {
  broker: Broker;
  show: ShowDialog;
}

function Figures({ broker: { margin } }: Pick<Part, "broker">) {
  const t = useTranslations("securitiesDesk");
  const rules = useSecuritiesMarket().data?.rules;
  const figure = (name: "exposure" | "required" | "cash" | "cover" | "short", note?: string) => (
    <Stat label={t(`columns.${name}`)} note={note}>
      <Money taka={margin[name]} />
    </Stat>
  );
  return (
    <Stats>
      {figure("exposure", rules && t("margin.free", { limit: formatTaka(rules.freeLimit) }))}
      {figure("required")}
      {figure("cash", rules && t("margin.cashTimes", { times: rules.cashTimes }))}
      {figure("cover", t("margin.coverNote"))}
      {figure("short")}
    </Stats>
  );
}

function Slabs({ broker: { margin, carriedMargins } }: Pick<Part, "broker">) {
  const t = useTranslations("securitiesDesk");
  const rows = margin.slabs.map((slab, place) => ({ ...slab, place: place + 1 }));
  const column = useColumns<(typeof rows)[number]>();
  return (
    <Card flush title={t("margin.slabs")}>
      <Table
        label={t("margin.slabs")}
        rows={rows}
        rowKey={({ place }) => place}
        columns={[
          column.text("slab", ({ place }) => place),
          column.money("inSlab", ({ exposure }) => exposure),
          column.text("rate", ({ percent }) => percent, { numeric: true }),
          column.money("margin", (slab) => slab.margin),
        ]}
      />
      {carriedMargins.map(({ until, amount }, place) => (
        <p key={place} className="border-t px-4 py-2 text-muted">
          {t("margin.carried", { amount: formatTaka(amount), date: formatDate(until) })}
        </p>
      ))}
    </Card>
  );
}

function Instruments({ broker, show }: Part) {
  const t = useTranslations("securitiesDesk");
  const asks = useTranslations("securitiesRequests");
  const { name, margin, demands } = broker;
  type Held = (typeof margin.instruments)[number];
  const [column, pledgeText, mayManage] = [useColumns<Held>(), usePledgeText(), useCan("risk.manage")];
  const buttons = (held: Held) => (
    <>
      {held.verifyBy !== null && (
        <Opener needs="risk.manage" show={show} label={t("margin.verify")}>
          {(close) => (
            <PlainRequest
              command={{ type: "securities.verify-instrument", id: held.id }}
              title={asks("verify", { name })}
              description={asks("verifyEffect")}
              about={pledgeText(held.pledge)}
              onClose={close}
            />
          )}
        </Opener>
      )}
      {demands.some(({ currency }) => currency === TAKA) && (
        <Opener needs="risk.manage" show={show} tone="danger" label={t("margin.realise")}>
          {(close) => <RealiseDialog instrument={held} name={name} onClose={close} />}
        </Opener>
      )}
    </>
  );
  if (margin.instruments.length === 0) return <Empty>{t("margin.noInstruments")}</Empty>;
  return (
    <Table
      label={t("margin.instruments")}
      rows={margin.instruments}
      rowKey={({ id }) => id}
      columns={[
        {
          header: t("columns.instrument"),
          prose: true,
          cell: ({ pledge, reference }) => <TwoLines note={reference}>{pledgeText(pledge)}</TwoLines>,
        },
        column.date("lodged", ({ date }) => date),
        column.date("expires", ({ pledge }) => (pledge.kind === "listed" ? null : pledge.expiresOn)),
        column.date("verifyBy", ({ verifyBy }) => verifyBy),
        column.money("value", ({ value }) => value),
        column.money("counted", ({ counted }) => counted),
        column.actions(mayManage, buttons),
      ]}
    />
  );
}

function Refunds({ broker: { name, refunds, margin }, show }: Part) {
  const t = useTranslations("securitiesDesk");
  const asks = useTranslations("securitiesRequests");
  type Refund = (typeof refunds)[number];
  const [column, pledgeText, mayManage] = [useColumns<Refund>(), usePledgeText(), useCan("risk.manage")];
  function wanted({ amount, instrument }: Refund): string {
    if (amount !== null) return t("margin.inCash", { amount: formatTaka(amount) });
    const held = margin.instruments.find(({ id }) => id === instrument);
    return held ? pledgeText(held.pledge) : t("margin.gone");
  }
  const buttons = (request: Refund) =>
    (["refund", "retain"] as const).map((way) => (
      <Opener
        key={way}
        needs="risk.manage"
        show={show}
        tone={way === "refund" ? "primary" : "plain"}
        label={t(`margin.${way}`)}
      >
        {(close) => (
          <PlainRequest
            command={{ type: "securities.decide-refund", id: request.id, refund: way === "refund" }}
            title={asks(`${way}`, { name })}
            description={asks(`${way}Effect`)}
            about={wanted(request)}
            onClose={close}
          />
        )}
      </Opener>
    ));
  const columns = [
    column.text("asked", ({ askedAt }) => formatInstant(askedAt)),
    column.text("wanted", wanted, { prose: true }),
    column.actions(mayManage, buttons),
  ];
  return (
    <Card flush title={t("margin.refunds")} className="border-warn/50">
      <Table label={t("margin.refunds")} rows={refunds} rowKey={({ id }) => id} columns={columns} />
    </Card>
  );
}

function Demands({ broker: { demands } }: Pick<Part, "broker">) {
  const t = useTranslations("securitiesDesk");
  const column = useColumns<(typeof demands)[number]>();
  const sums = (["dues", "realised", "costs", "outstanding"] as const).map((name) =>
    column.money(
      name,
      (demand) => demand[name],
      ({ currency }) => currency,
    ),
  );
  const columns = [
    column.date("defaulted", ({ date }) => date),
    column.text("served", ({ noticeAt }) => formatInstant(noticeAt)),
    ...sums,
    column.date("due", ({ dueOn }) => dueOn),
  ];
  return (
    <Card flush title={t("margin.demands")} className="border-down/50">
      <Table label={t("margin.demands")} rows={demands} rowKey={({ id }) => id} columns={columns} />
      <p className="border-t px-4 py-2 text-muted">{t("margin.demandText")}</p>
    </Card>
  );
}

function Lodging({ broker: { id: member, name, ownAccounts }, show }: Part) {
  const t = useTranslations("securitiesDesk.margin");
  const securities = choicesOf(useListed().data?.filter(({ terms }) => terms.currency === TAKA) ?? []);
  const accounts = ownAccounts.map((account) => ({ value: account.id, label: account.name }));
  const opener = { needs: "risk.manage", size: "usual", show } as const;
  return (
    <>
      {accounts.length > 0 && securities.length > 0 && (
        <Opener {...opener} label={t("takeListed")}>
          {(close) => <ListedDialog {...{ member, name, accounts, securities }} onClose={close} />}
        </Opener>
      )}
      <Opener {...opener} label={t("takePaper")}>
        {(close) => <PaperDialog {...{ member, name }} onClose={close} />}
      </Opener>
      <Opener {...opener} tone="primary" label={t("takeCash")}>
        {(close) => <CashDialog {...{ member, name }} onClose={close} />}
      </Opener>
    </>
  );
}

export function BrokerMargin({ id }: { id: string }) {
  const t = useTranslations("securitiesDesk.margin");
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().securitiesDesk.standing.queryOptions({ member: id }, SLOW));
  return (
    <Loaded query={query}>
      {(broker) => (
        <>
          <PageHeader
            title={broker.name}
            intro={<StandingBadges standing={broker} />}
            actions={<Lodging broker={broker} show={show} />}
          />
          <WaitingRequests queue="/risk/approvals" kinds={["securities-margin"]} member={id} />
          <Figures broker={broker} />
          {broker.demands.length > 0 && <Demands broker={broker} />}
          {broker.refunds.length > 0 && <Refunds broker={broker} show={show} />}
          <Slabs broker={broker} />
          <Card flush title={t("instruments")}>
            <Instruments broker={broker} show={show} />
          </Card>
          {dialog}
        </>
      )}
    </Loaded>
  );
}
