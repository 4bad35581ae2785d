"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import type { ClearerSummary } from "@/server/core/views/member-risk";
import { useApi, type ApiOutputs } from "../../api/client";
import { useExchangeNow } from "../../market/live-market";
import { useCan } from "../../shell/session";
import { useDialog, type ShowDialog } from "../../ui/asking";
import { Button, ButtonLink } from "../../ui/button";
import { Card, PageHeader } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { AlertList } from "../alert-list";
import { Instruments } from "../collateral/instruments";
import { MemberFlags } from "../flags";
import { LIVE } from "../pace";
import { WaitingRequests } from "../waiting-requests";
import { AccountRisks } from "./account-risks";
import { BrokerTable } from "./broker-table";
import { CloseOut } from "./close-out";
import { Cover } from "./cover";
import { MemberFigures } from "./figures";
import { CallDialog, RestrictDialog, WithdrawCallDialog } from "./lever-dialogs";
import { Trouble, type Call } from "./trouble";

type File = ApiOutputs["risk"]["member"];

function CallButton({ member, show }: { member: ClearerSummary; show: ShowDialog }) {
  const t = useTranslations("riskMember.call");
  const now = useExchangeNow();
  return (
    <Button tone="primary" onClick={() => show((close) => <CallDialog member={member} now={now} onClose={close} />)}>
      {t("open")}
    </Button>
  );
}

function Heading({ file, show }: { file: File; show: ShowDialog }) {
  const t = useTranslations("riskMember");
  const categories = useTranslations("broker.categories");
  const { clearing, clearer } = file;
  const member = useCan("risk.manage") ? clearing : null;
  const restrict = (size: "usual" | "small") =>
    member && (
      <Button
        size={size}
        className="text-ink"
        onClick={() => show((close) => <RestrictDialog member={member} current={file.restriction} onClose={close} />)}
      >
        {t("restrict.open")}
      </Button>
    );
  const withdraw = (call: Call) =>
    member && (
      <Button
        size="small"
        className="text-ink"
        onClick={() => show((close) => <WithdrawCallDialog member={member} call={call} onClose={close} />)}
      >
        {t("call.withdraw")}
      </Button>
    );
  const intro = (
    <span className="flex flex-wrap items-center gap-2">
      {categories(file.category)}
      {clearing && <MemberFlags member={clearing} />}
    </span>
  );
  const actions = (
    <>
      {!clearing && (
        <ButtonLink href={`/risk/members/${clearer.id}`}>{t("toClearer", { name: clearer.name })}</ButtonLink>
      )}
      {restrict("usual")}
      {member && <CallButton member={member} show={show} />}
    </>
  );
  return (
    <>
      <PageHeader title={file.name} intro={intro} actions={actions} />
      <Trouble standing={file} callRemedy={withdraw} breachRemedy={restrict("small")} />
    </>
  );
}

/** One member at the risk desk, with every lever over it. */
export function MemberPage({ id }: { id: string }) {
  const t = useTranslations("riskAlerts");
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().risk.member.queryOptions({ member: id }, LIVE));
  return (
    <Loaded query={query}>
      {(file) => {
        const closeOut = file.clearing && <CloseOut standing={file} show={show} />;
        const urgent = file.clearing?.inDefault;
        return (
          <>
            <Heading file={file} show={show} />
            <MemberFigures standing={file} />
            <WaitingRequests
              queue="/risk/approvals"
              kinds={["collateral", "restriction", "square-off", "position-auction", "reduction", "tear-up"]}
              member={id}
            />
            {urgent && closeOut}
            <Cover standing={file} />
            <Instruments items={file.collateral.items} />
            <BrokerTable standing={file} />
            <AccountRisks standing={file} />
            {!urgent && closeOut}
            <Card title={t("title")} flush>
              <AlertList member={id} />
            </Card>
            {dialog}
          </>
        );
      }}
    </Loaded>
  );
}
