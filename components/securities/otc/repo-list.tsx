"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatMoney } from "@/server/core/formats/money";
import { useApiClient } from "../../api/client";
import { useDates } from "../../messages/dates";
import { Badge, type Tint } from "../../ui/badge";
import { ServerList } from "../../ui/server-list";
import { ConfirmationButton } from "./confirmation-button";
import { partyName, type Repo } from "./entry";

const TINTS: Record<Repo["status"], Tint> = {
  recorded: "info",
  open: "good",
  repurchased: "neutral",
  "rolled-over": "neutral",
  defaulted: "bad",
  failed: "bad",
};

function Note({ children }: { children: ReactNode }) {
  return <span className="block text-xs text-muted">{children}</span>;
}

/** A broker's repos, or a client's own. */
export function RepoList({ actions }: { actions?: (repo: Repo) => ReactNode }) {
  const t = useTranslations("otcPlatform");
  const { formatDate } = useDates();
  const words = useTranslations();
  const client = useApiClient();
  const parcelsOf = ({ collateral }: Repo) => collateral.map((parcel) => t("summaries.parcel", parcel));
  const leg = ({ currency }: Repo, amount: string, date: string) => (
    <>
      {formatMoney(amount, currency)}
      <Note>{formatDate(date)}</Note>
    </>
  );
  const status = (repo: Repo) => (
    <>
      <Badge tint={TINTS[repo.status]}>{t(`repoStatuses.${repo.status}`)}</Badge>
      {repo.substitution && <Note>{t("substituting", { date: formatDate(repo.substitution.effectiveOn) })}</Note>}
      {repo.status === "open" && repo.rollOver && (
        <Note>{t("rolling", { date: formatDate(repo.rollOver.repurchaseOn) })}</Note>
      )}
    </>
  );
  return (
    <ServerList<Repo, "id">
      label={t("repos")}
      queryKey={["own-repos"]}
      load={(input) => client.otc.repos.query(input)}
      rowKey={(repo) => repo.id}
      empty={t("noRepos")}
      pageSize={10}
      columns={[
        {
          header: t("number"),
          sort: "id",
          text: (repo) => repo.id,
          cell: (repo) => (
            <>
              {repo.id}
              <Note>{repo.reference}</Note>
            </>
          ),
        },
        { header: t("reference"), exportOnly: true, text: (repo) => repo.reference },
        { header: t("lender"), prose: true, secondary: true, text: (repo) => partyName(repo.lender) },
        { header: t("borrower"), prose: true, secondary: true, text: (repo) => partyName(repo.borrower) },
        {
          header: t("collateral"),
          secondary: true,
          text: (repo) => parcelsOf(repo).join(", "),
          cell: (repo) => parcelsOf(repo).map((line) => <div key={line}>{line}</div>),
        },
        {
          header: t("purchasePrice"),
          numeric: true,
          secondary: true,
          text: (repo) => repo.purchasePrice,
          cell: (repo) => leg(repo, repo.purchasePrice, repo.settleOn),
        },
        {
          header: words("ownHoldings.rate"),
          numeric: true,
          secondary: true,
          text: (repo) => words("dealingWords.percent", { value: repo.ratePercent }),
        },
        {
          header: t("repurchasePrice"),
          numeric: true,
          text: (repo) => repo.repurchasePrice,
          cell: (repo) => leg(repo, repo.repurchasePrice, repo.repurchaseOn),
        },
        { header: words("dealingWords.currency"), exportOnly: true, text: (repo) => repo.currency },
        { header: t("settleOn"), exportOnly: true, text: (repo) => repo.settleOn },
        { header: t("repurchaseOn"), exportOnly: true, text: (repo) => repo.repurchaseOn },
        { header: words("orders.status"), text: (repo) => t(`repoStatuses.${repo.status}`), cell: status },
        {
          header: words("ui.actions"),
          hideHeader: true,
          cell: (repo) => (
            <span className="flex justify-end gap-1">
              {actions?.(repo)}
              <ConfirmationButton name="repoConfirmation" id={repo.id} />
            </span>
          ),
        },
      ]}
    />
  );
}
