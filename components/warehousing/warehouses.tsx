"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatTaka } from "@/server/core/formats/money";
import { formatNumber } from "../ui/figures";
import { Card } from "../ui/layout";
import { Empty } from "../ui/states";
import type { Assayer, Warehouse } from "./provider-file";
import { DueDate, StandingBadge } from "./standing";

interface WarehousesProps {
  warehouses: Warehouse[];
  assayers: Assayer[];
  today: string;
  actions?: ReactNode;
  actionsFor: (warehouse: Warehouse) => ReactNode;
}

export function WarehouseList({ warehouses, assayers, today, actions, actionsFor }: WarehousesProps) {
  const t = useTranslations("warehousing.warehouses");
  const factsOf = ({ stock, capacityTonnes, rent, auditDueOn, ...warehouse }: Warehouse) => {
    const attached = assayers.filter(({ id }) => warehouse.assayers.includes(id)).map(({ name }) => name);
    return [
      [t("space"), t("spaceUsed", { used: formatNumber(stock.usedTonnes), capacity: formatNumber(capacityTonnes) })],
      [t("rent"), t("rentOf", { amount: formatTaka(rent) })],
      [t("assayers"), attached.join(", ") || t("noAssayer")],
      [t("audit"), <DueDate key="due" date={auditDueOn} overdue={(auditDueOn ?? today) < today} />],
    ] as const;
  };
  return (
    <Card flush title={t("title")} actions={actions}>
      {warehouses.length === 0 && <Empty>{t("empty")}</Empty>}
      <ul className="divide-y">
        {warehouses.map((warehouse) => (
          <li key={warehouse.id} aria-label={warehouse.name} className="grid gap-2 px-4 py-3">
            <div className="flex flex-wrap items-start justify-between gap-2">
              <p className="min-w-0 wrap-anywhere">
                <span className="font-medium">{warehouse.name}</span> <StandingBadge of={warehouse} today={today} />
                <span className="block text-xs text-muted">
                  {t("place", {
                    ...{ address: warehouse.address, km: warehouse.distanceKm, centre: warehouse.centre },
                    ...{ commodities: warehouse.commodities.join(", "), cold: String(warehouse.coldStorage) },
                  })}
                </span>
              </p>
              <div className="flex flex-wrap gap-2">{actionsFor(warehouse)}</div>
            </div>
            <dl className="grid grid-cols-2 gap-x-4 gap-y-2 md:grid-cols-4">
              {factsOf(warehouse).map(([label, value]) => (
                <div key={label} className="min-w-0">
                  <dt className="text-xs text-muted">{label}</dt>
                  <dd className="wrap-anywhere">{value}</dd>
                </div>
              ))}
            </dl>
          </li>
        ))}
      </ul>
    </Card>
  );
}
