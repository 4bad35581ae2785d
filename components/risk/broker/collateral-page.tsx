"use client";

import { useTranslations } from "next-intl";
import { useCan } from "../../shell/session";
import { useDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { PageHeader } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { useActionColumn } from "../action-column";
import { Instruments, type Instrument } from "../collateral/instruments";
import { Cover } from "../member/cover";
import { MemberFigures } from "../member/figures";
import { Trouble } from "../member/trouble";
import { WaitingRequests } from "../waiting-requests";
import { CashMovementDialog, PledgeDialog, ReleaseDialog } from "./movement-dialogs";
import { useOwnStanding } from "./use-standing";

export function BrokerCollateral() {
  const t = useTranslations("collateralDesk");
  const pages = useTranslations("pages");
  const mayAsk = useCan("limits.manage");
  const [dialog, show] = useDialog();
  const actionColumn = useActionColumn("limits.manage", show);
  const query = useOwnStanding();
  const { data } = query;
  const release = actionColumn(t("release.open"), (item: Instrument, close) => (
    <ReleaseDialog item={item} onClose={close} />
  ));
  const actions = mayAsk && data && (
    <>
      <Button onClick={() => show((close) => <PledgeDialog standing={data} onClose={close} />)}>
        {t("pledge.title")}
      </Button>
      {(["withdraw-cash", "deposit-cash"] as const).map((action) => (
        <Button
          key={action}
          tone={action === "deposit-cash" ? "primary" : "plain"}
          onClick={() => show((close) => <CashMovementDialog standing={data} action={action} onClose={close} />)}
        >
          {t(`${action}.title`)}
        </Button>
      ))}
    </>
  );
  return (
    <>
      <PageHeader title={pages("collateral")} intro={t("brokerIntro")} actions={actions} />
      <Loaded query={query}>
        {(standing) => (
          <>
            <Trouble standing={standing} />
            <MemberFigures standing={standing} />
            <WaitingRequests queue="/broker/approvals" kinds={["collateral"]} />
            <Cover standing={standing} />
            <Instruments items={standing.collateral.items} action={release} />
          </>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
