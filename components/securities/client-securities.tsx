"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { formatMoney } from "@/server/core/formats/money";
import { currencySchema } from "@/server/core/securities/security.schema";
import { useApi, type ApiOutputs } from "../api/client";
import { useSession } from "../shell/session";
import { Card, PageHeader, Stat, Stats } from "../ui/layout";
import { Loaded } from "../ui/states";
import { HoldingList, MovementList } from "./holding-list";
import { RepoList } from "./otc/repo-list";
import { SettlementList } from "./settlement-list";

/** Currencies are never added together. */
function Worth({ holdings, money }: ApiOutputs["holdings"]["account"]) {
  const t = useTranslations("ownHoldings");
  return currencySchema.options.map((currency) => {
    const held = holdings.filter((holding) => holding.currency === currency);
    const balance = money.find((kept) => kept.currency === currency)?.balance;
    if (held.length === 0 && balance === undefined) return null;
    const worth = held.reduce((sum, { value }) => sum.plus(value), new Exact(0));
    return (
      <Stats key={currency}>
        <Stat label={t("worth", { currency })} note={t("worthNote")}>
          {formatMoney(worth.toFixed(2), currency)}
        </Stat>
        <Stat label={t("money", { currency })} note={t("moneyNote")}>
          {formatMoney(balance ?? "0", currency)}
        </Stat>
      </Stats>
    );
  });
}

/** A client's own shares and bonds. */
export function ClientSecurities() {
  const t = useTranslations();
  const api = useApi();
  const account = useSession().viewer?.accountId ?? "";
  const query = useQuery(api.holdings.account.queryOptions({ account }, { refetchInterval: 15_000 }));
  const repos = useQuery(api.otc.repos.queryOptions({ pageSize: 1 })).data?.total ?? 0;
  return (
    <>
      <PageHeader title={t("pages.ownSecurities")} />
      <Loaded query={query}>{(own) => <Worth {...own} />}</Loaded>
      <Card title={t("ownHoldings.holdings")} flush>
        <HoldingList account={account} />
      </Card>
      <Card title={t("ownHoldings.trades")} flush>
        <SettlementList account={account} />
      </Card>
      {repos > 0 && (
        <Card title={t("otcPlatform.repos")} flush>
          <RepoList />
        </Card>
      )}
      <Card title={t("ownHoldings.movements")} flush>
        <MovementList account={account} />
      </Card>
    </>
  );
}
