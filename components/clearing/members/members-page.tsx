"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { moneyColumn } from "../../accounts/account-columns";
import { useApi } from "../../api/client";
import { SLOW } from "../../risk/pace";
import { Card, PageHeader } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { Table } from "../../ui/table";
import { isInTrouble, StandingFlags } from "../standing";

export function ClearingMembers() {
  const t = useTranslations("clearingMembers");
  const query = useQuery(useApi().clearing.members.queryOptions(undefined, SLOW));
  return (
    <>
      <PageHeader title={t("title")} intro={t("intro")} />
      <Card flush>
        <Loaded query={query}>
          {(members) => (
            <Table<(typeof members)[number]>
              label={t("title")}
              rows={members.toSorted((a, b) => Number(isInTrouble(b)) - Number(isInTrouble(a)))}
              rowKey={(row) => row.id}
              columns={[
                {
                  header: t("member"),
                  cell: (row) => (
                    <Link
                      href={`/clearing/members/${row.id}`}
                      prefetch={false}
                      className="font-medium text-brand hover:underline"
                    >
                      {row.name}
                    </Link>
                  ),
                },
                {
                  header: t("settlesThrough"),
                  secondary: true,
                  text: (row) => row.clearer ?? row.settlementAccount?.bank ?? null,
                },
                { header: t("standing"), prose: true, cell: (row) => <StandingFlags standing={row} /> },
                moneyColumn(t("owed"), (row) => row.owed),
                moneyColumn(t("arrears"), (row) => row.arrears),
                { header: t("defaults"), numeric: true, secondary: true, text: (row) => row.defaults },
              ]}
            />
          )}
        </Loaded>
      </Card>
    </>
  );
}
