"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { formatInstant } from "@/server/core/formats/time";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { CONTROL } from "../../ui/form";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import { useContractChoices } from "../contract-choices";
import { SLOW_MS } from "../pace";
import { useLotColumns } from "./lot-columns";

type Row = ApiOutputs["risk"]["parameters"]["rows"][number];

/** Every set of margins that a contract has had, the one in force first. */
export function ParameterSets({ first }: { first: string }) {
  const t = useTranslations("marginTerms");
  const { parameters } = useApiClient().risk;
  const [symbol, setSymbol] = useState(first);
  const contracts = useContractChoices().filter(({ value }) => value !== "");
  const lotColumns = useLotColumns<Row>();
  const choice = (
    <select
      aria-label={t("contract")}
      className={clsx(CONTROL, "h-7 max-w-72 text-xs")}
      value={symbol}
      onChange={(event) => setSymbol(event.target.value)}
    >
      {contracts.map(({ value, label }) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
  return (
    <Card title={t("sets")} flush>
      <ServerList<Row, "at">
        label={t("setsOf", { symbol })}
        queryKey={["parameters", symbol]}
        load={(input) => parameters.query({ ...input, symbol })}
        rowKey={(row) => row.id}
        empty={t("noSets")}
        searchable={false}
        pageSize={10}
        refreshMs={SLOW_MS}
        tools={choice}
        columns={[
          { header: t("setAt"), sort: "at", text: (row) => formatInstant(row.at) },
          { header: t("cause"), text: (row) => t(`causes.${row.cause}`) },
          ...lotColumns,
        ]}
      />
    </Card>
  );
}
