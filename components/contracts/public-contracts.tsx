"use client";

// Reg. 20(1): the specifications, published for anyone to read.
import { useQuery } from "@tanstack/react-query";
import { ChevronRight } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import type { ContractSpec } from "@/server/core/contracts/contract.schema";
import { useApi } from "../api/client";
import { useQuote } from "../market/live-market";
import { Change, formatPrice } from "../market/prices";
import { useDates } from "../messages/dates";
import { ButtonLink } from "../ui/button";
import { formatNumber } from "../ui/figures";
import { Card, PageHeader } from "../ui/layout";
import { Empty, Loaded, Notice } from "../ui/states";
import { ContractFigures } from "./contract-figures";
import { PriceBand } from "./price-band";
import { SpecificationSheet } from "./specification-sheet";

interface Listed {
  spec: ContractSpec;
  live: boolean;
}

function ContractLink({ spec, live }: Listed) {
  const t = useTranslations("specification");
  const { formatDate } = useDates();
  const names = useTranslations("market");
  const quote = useQuote(spec.symbol);
  const { symbol, unit, contractSize, quotationBase, delivery } = spec;
  const sizes = { size: formatNumber(contractSize), base: formatNumber(quotationBase), unit };
  return (
    <Link
      href={`/contracts/${symbol}`}
      prefetch={false}
      className="flex items-center gap-2 px-4 py-3 hover:bg-sunken/50"
    >
      <span className="grid min-w-0 flex-1 grid-cols-[1fr_auto] gap-x-3 gap-y-0.5 text-xs text-muted">
        <span className="text-sm font-semibold wrap-anywhere text-brand">{symbol}</span>
        <span className="text-right">
          {quote && (
            <>
              {quote.last === null ? names("previousClose") : <Change quote={quote} short />}
              <span className="ml-2 text-sm font-semibold text-ink tabular-nums">
                {formatPrice(quote.last ?? quote.previousClose, quote.tick)}
              </span>
            </>
          )}
        </span>
        <span className="col-span-2 flex flex-wrap justify-between gap-x-3">
          <span>
            {live
              ? t("expires", { date: formatDate(quote?.expiry ?? spec.expiryDate) })
              : t("launches", { date: formatDate(spec.launchDate) })}
          </span>
          {quote && (
            <span className="tabular-nums">
              {quote.band && t("band")} <PriceBand quote={quote} />
            </span>
          )}
        </span>
        <span className="col-span-2">{t("summary", { ...sizes, delivered: String(delivery !== null) })}</span>
      </span>
      <ChevronRight className="size-4 shrink-0 text-muted" aria-hidden />
    </Link>
  );
}

function Links({ contracts }: { contracts: Listed[] }) {
  const inOrder = contracts.toSorted(
    ({ spec: a }, { spec: b }) =>
      a.expiryDate.localeCompare(b.expiryDate) || Number(a.option?.strike ?? 0) - Number(b.option?.strike ?? 0),
  );
  return (
    <ul className="divide-y">
      {inOrder.map((contract) => (
        <li key={contract.spec.symbol}>
          <ContractLink {...contract} />
        </li>
      ))}
    </ul>
  );
}

function CommodityContracts({ contracts }: { contracts: Listed[] }) {
  const t = useTranslations("specification");
  const options = contracts.filter(({ spec }) => spec.option);
  return (
    <>
      <Links contracts={contracts.filter(({ spec }) => !spec.option)} />
      {options.length > 0 && (
        <details className="border-t">
          <summary className="px-4 py-3 font-medium hover:bg-sunken/50">
            {t("optionCount", { count: options.length })}
          </summary>
          <Links contracts={options} />
        </details>
      )}
    </>
  );
}

function Commodities({ contracts }: { contracts: Listed[] }) {
  const t = useTranslations("specification");
  if (contracts.length === 0) return <Empty>{t("none")}</Empty>;
  const commodities = new Map(contracts.map(({ spec }) => [spec.commodity, spec.commodityName]));
  return (
    <div className="grid items-start gap-5 md:grid-cols-2">
      {[...commodities].map(([commodity, name]) => (
        <Card key={commodity} title={name} flush>
          <CommodityContracts contracts={contracts.filter(({ spec }) => spec.commodity === commodity)} />
        </Card>
      ))}
    </div>
  );
}

export function PublicContracts() {
  const t = useTranslations();
  const query = useQuery(useApi().market.specifications.queryOptions());
  return (
    <>
      <PageHeader title={t("pages.specifications")} intro={t("specification.intro")} />
      <Loaded query={query}>{(contracts) => <Commodities contracts={contracts} />}</Loaded>
    </>
  );
}

export function PublicContract({ symbol }: { symbol: string }) {
  const t = useTranslations("specification");
  const { formatDate } = useDates();
  const query = useQuery(useApi().market.specification.queryOptions({ symbol }));
  const all = <ButtonLink href="/contracts">{t("all")}</ButtonLink>;
  return (
    <>
      <PageHeader title={symbol} intro={query.data?.spec.description} actions={all} />
      <Loaded query={query}>
        {({ spec, status }) => (
          <>
            {status !== "live" && <Notice>{t(`notLive.${status}`, { date: formatDate(spec.launchDate) })}</Notice>}
            {(status === "live" || status === "approved") && <ContractFigures spec={spec} />}
            <SpecificationSheet spec={spec} />
          </>
        )}
      </Loaded>
    </>
  );
}
