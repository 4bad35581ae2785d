"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import type { CashMovement } from "@/server/core/clearing/cash.schema";
import { formatTaka } from "@/server/core/formats/money";
import { AccountOverview, type Account } from "../accounts/account-overview";
import { StatementList } from "../accounts/statement-list";
import { ExtractLinks } from "../documents/period-pages";
import { TermsCard } from "../back-office/terms-card";
import { ContactCard } from "../notices/contact-card";
import { OwnMargin } from "../risk/margin-breakdown";
import { Button } from "../ui/button";
import { CashDialog } from "./cash-dialog";

function CashActions({ account }: { account: Account }) {
  const t = useTranslations("cash");
  const [direction, setDirection] = useState<CashMovement["direction"] | null>(null);
  return (
    <>
      <Button onClick={() => setDirection("withdrawal")}>{t("withdrawal")}</Button>
      <Button tone="primary" onClick={() => setDirection("deposit")}>
        {t("deposit")}
      </Button>
      {direction && (
        <CashDialog
          account={account}
          direction={direction}
          hint={direction === "withdrawal" ? t("free", { amount: formatTaka(account.free) }) : undefined}
          onClose={() => setDirection(null)}
        />
      )}
    </>
  );
}

export function BrokerAccount({ account }: { account: string }) {
  return (
    <AccountOverview account={account} actions={(found) => <CashActions account={found} />}>
      <TermsCard account={account} />
      <ContactCard account={account} />
      <StatementList
        account={account}
        path={`/broker/accounts/${account}/statements`}
        actions={<ExtractLinks path={`/broker/accounts/${account}`} size="small" />}
      />
      <OwnMargin account={account} />
    </AccountOverview>
  );
}
