"use client";

import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { moneyColumn } from "../accounts/account-columns";
import type { ApiOutputs } from "../api/client";
import { Badge } from "../ui/badge";
import { Money } from "../ui/figures";
import { Card, Stat, Stats } from "../ui/layout";
import { Empty } from "../ui/states";
import { Table } from "../ui/table";
import { AccountLink, MemberLink } from "./desk-links";
import { useShareText, Utilisation } from "./utilisation";

type Result = ApiOutputs["risk"]["stress"];

function percentOf({ loss, collateral }: Result["members"][number]): number | null {
  if (new Exact(loss).isZero()) return 0;
  return new Exact(collateral).gt(0)
    ? new Exact(loss).times(1000).dividedToIntegerBy(collateral).toNumber() / 10
    : null;
}

export function StressResults({ result }: { result: Result }) {
  const t = useTranslations("stressTest");
  const words = useTranslations("riskWords");
  const share = useShareText();
  const { members, failingAccounts, failingAccountCount } = result;
  const failing = members.filter((member) => member.fails);
  const largestTwo = Exact.sum(0, ...failing.slice(0, 2).map((member) => member.shortfall)).toFixed();
  return (
    <>
      <Stats>
        <Stat label={t("failing")}>{t("someOf", { count: failing.length, total: members.length })}</Stat>
        <Stat label={t("uncovered")} note={t("uncoveredNote")}>
          <Money taka={result.shortfall} />
        </Stat>
        <Stat label={t("largestTwo")}>
          <Money taka={largestTwo} />
        </Stat>
        <Stat label={t("accounts")}>{t("count", { count: failingAccountCount })}</Stat>
      </Stats>
      <Card title={t("members")} flush>
        <Table<Result["members"][number]>
          label={t("members")}
          rows={members}
          rowKey={(member) => member.id}
          columns={[
            { header: words("member"), cell: (member) => <MemberLink id={member.id} name={member.name} /> },
            {
              header: t("outcome"),
              cell: ({ fails }) => <Badge tint={fails ? "bad" : "good"}>{t(fails ? "fails" : "covered")}</Badge>,
            },
            {
              header: t("lossShare"),
              cell: (member) => (
                <Utilisation label={t("lossShare")} percent={percentOf(member)} levels={[100]}>
                  {share(member.loss, member.collateral)}
                </Utilisation>
              ),
            },
            moneyColumn(words("marginUsed"), (member) => member.marginUsed, { secondary: true }),
            moneyColumn(t("net"), (member) => member.net, { signed: true, secondary: true }),
            moneyColumn(t("shortfall"), (member) => member.shortfall),
          ]}
        />
      </Card>
      <Card title={t("accounts")} flush>
        {failingAccounts.length === 0 ? (
          <Empty>{t("noAccounts")}</Empty>
        ) : (
          <Table<Result["failingAccounts"][number]>
            label={t("accounts")}
            rows={failingAccounts}
            rowKey={(account) => account.id}
            columns={[
              {
                header: t("client"),
                prose: true,
                cell: (account) => <AccountLink id={account.id} name={account.name} />,
              },
              { header: words("member"), secondary: true, text: (account) => account.memberName },
              moneyColumn(t("loss"), (account) => account.loss),
              moneyColumn(t("balance"), (account) => account.cash, { secondary: true }),
              moneyColumn(t("shortfall"), (account) => account.shortfall),
            ]}
          />
        )}
        {failingAccountCount > failingAccounts.length && (
          <Empty>{t("worstOnly", { count: failingAccounts.length })}</Empty>
        )}
      </Card>
    </>
  );
}
