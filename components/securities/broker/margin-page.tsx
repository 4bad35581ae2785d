"use client";

import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { moneyColumn } from "../../accounts/account-columns";
import { Money } from "../../ui/figures";
import { Card, PageHeader, Stat, Stats } from "../../ui/layout";
import { Table } from "../../ui/table";
import type { Standing } from "../standing-alarms";
import { Deposits, Refunds } from "./margin-deposits";
import { WithStanding } from "./sections";

type Slab = Standing["margin"]["slabs"][number];

function Slabs({ rules: { marginSlabs }, margin }: Standing) {
  const t = useTranslations("ownHoldings");
  const words = useTranslations("dealingWords");
  const rows = marginSlabs.map(({ above, percent }, place) => {
    const [from, next] = [formatTaka(above), marginSlabs[place + 1]];
    const range = next ? t("slabRange", { from, to: formatTaka(next.above) }) : t("slabTop", { from });
    return { exposure: "0", margin: "0", ...margin.slabs[place], range, percent };
  });
  return (
    <Card title={t("slabs")} flush>
      <Table
        label={t("slabs")}
        rows={rows}
        rowKey={({ range }) => range}
        columns={[
          { header: t("slab"), text: ({ range }) => range },
          { header: t("rate"), numeric: true, text: ({ percent }) => words("percent", { value: percent }) },
          moneyColumn<Slab>(t("inSlab"), (slab) => slab.exposure),
          moneyColumn<Slab>(t("required"), (slab) => slab.margin),
        ]}
      />
    </Card>
  );
}

function Figures({ rules, margin, netLimit, netLimitUsed, carriedMargins }: Standing) {
  const t = useTranslations("ownHoldings");
  const freeLeft = Exact.max(new Exact(rules.freeLimit).minus(margin.exposure), 0).toFixed();
  const carried = carriedMargins.map(({ amount, until }) =>
    t("carried", { amount: formatTaka(amount), date: formatDate(until) }),
  );
  return (
    <Stats>
      {rules.trecMargin && (
        <>
          <Stat label={t("exposure")} note={t("freeLeft", { amount: formatTaka(freeLeft) })}>
            <Money taka={margin.exposure} />
          </Stat>
          <Stat label={t("required")} note={carried.join("; ")}>
            <Money taka={margin.required} />
          </Stat>
          <Stat label={t("cover")}>
            <Money taka={margin.cover} />
          </Stat>
          <Stat label={t("lacking")}>
            <Money taka={margin.short} />
          </Stat>
        </>
      )}
      {netLimit && (
        <Stat
          label={t("netLimit")}
          note={t("netLimitOf", { amount: formatTaka(netLimit.amount), basis: netLimit.basis })}
        >
          <Money taka={netLimitUsed} />
        </Stat>
      )}
    </Stats>
  );
}

/** The TREC holder's margin, and the net limit of 1998 2.14. */
export function TrecMarginPage() {
  const t = useTranslations("ownHoldings");
  const title = useTranslations("pages")("ownTrecMargin");
  return (
    <WithStanding>
      {(standing) => (
        <>
          <PageHeader
            title={title}
            intro={
              standing.rules.trecMargin
                ? t("marginIntro", { limit: formatTaka(standing.rules.freeLimit) })
                : t("noMargin")
            }
          />
          <Figures {...standing} />
          {standing.rules.trecMargin && <Slabs {...standing} />}
          <Deposits {...standing} />
          <Refunds />
        </>
      )}
    </WithStanding>
  );
}
