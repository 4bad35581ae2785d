"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { AccountFigures } from "../accounts/account-overview";
import { useApi } from "../api/client";
import { PageHeader } from "../ui/layout";
import { Loaded } from "../ui/states";
import { MemberLink } from "./desk-links";
import { MarginBreakdown } from "./margin-breakdown";
import { LIVE } from "./pace";

/** Any broker's account, at the risk desk. */
export function RiskAccountPage({ id }: { id: string }) {
  const t = useTranslations("marginBreakdown");
  const query = useQuery(useApi().risk.account.queryOptions({ account: id }, LIVE));
  return (
    <Loaded query={query}>
      {(margin) => (
        <>
          <PageHeader
            title={margin.name}
            intro={t.rich("codeWith", { code: margin.id, broker: () => <MemberLink {...margin.member} /> })}
          />
          <AccountFigures account={margin} />
          <MarginBreakdown margin={margin} />
        </>
      )}
    </Loaded>
  );
}
