"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { useApi, useApiClient, type ApiOutputs } from "../../api/client";
import { isAboveZero } from "../../risk/flags";
import { SLOW } from "../../risk/pace";
import { WaitingRequests } from "../../risk/waiting-requests";
import { ReasonDialog, useDialog, type ShowDialog } from "../../ui/asking";
import { ButtonLink } from "../../ui/button";
import { Money } from "../../ui/figures";
import { Card, Fact, Facts, PageHeader, Stat, Stats } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { ActButton } from "../act-button";
import { EntryList } from "../entry-list";
import { StandingNotices } from "../standing";
import { DeclarationDialog, PortingDialog } from "./defaulter-dialogs";
import { AccountDialog, LevyDialog, ReceiptDialog } from "./money-dialogs";
import { Pledges, Waterfall } from "./waterfall";

interface PartProps {
  view: ApiOutputs["clearing"]["member"];
  others: ApiOutputs["clearing"]["members"];
  show: ShowDialog;
}

function DischargeButton({ view: { standing }, show }: PartProps) {
  const t = useTranslations("clearingMember.discharge");
  const words = useTranslations();
  const { request } = useApiClient().clearing;
  return (
    <ActButton show={show} label={t("open")}>
      {(close) => (
        <ReasonDialog
          title={t("title", { name: standing.name })}
          description={t("effect")}
          action={words("approvals.send")}
          done={words("ui.sentForApproval")}
          call={(reason, key) =>
            request.mutate({ command: { type: "clearing.discharge-defaulter", member: standing.id, reason }, key })
          }
          onClose={close}
        />
      )}
    </ActButton>
  );
}

/** What is left to do about a declared defaulter. */
function Default(props: PartProps) {
  const { view, others, show } = props;
  const { standing, declaration, clients, brokers, ownLots } = view;
  const t = useTranslations("clearingMember");
  if (!declaration) return null;
  const associates = declaration.associates.map(
    ({ name, relation }) => `${name}: ${t(`declare.relations.${relation}`)}`,
  );
  const actions = (
    <>
      {clients.length + brokers.length > 0 && (
        <ActButton show={show} tone="primary" label={t("move.open")}>
          {(close) => <PortingDialog member={standing} {...{ clients, brokers, others }} onClose={close} />}
        </ActButton>
      )}
      <ButtonLink size="small" href={`/risk/members/${standing.id}`}>
        {t("closeOut")}
      </ButtonLink>
      {!isAboveZero(standing.arrears) && <DischargeButton {...props} />}
    </>
  );
  return (
    <Card title={t("default")} actions={actions}>
      <Facts>
        <Fact label={t("ground")}>{declaration.reason}</Fact>
        <Fact label={t("associates")}>{associates.join("\n") || t("noAssociates")}</Fact>
        <Fact label={t("stillThere")}>
          {t("stillThereCount", { clients: clients.length, brokers: brokers.length })}
        </Fact>
        <Fact label={t("ownPositions")}>{t("lots", { lots: ownLots })}</Fact>
        <Fact label={t("withheld")}>{formatTaka(standing.withheld)}</Fact>
      </Facts>
    </Card>
  );
}

function Actions({ view: { standing }, others, show }: PartProps) {
  const t = useTranslations("clearingMember");
  return (
    <>
      {isAboveZero(standing.arrears) && (
        <ActButton show={show} label={t("recover.open")}>
          {(close) => <ReceiptDialog member={standing} onClose={close} />}
        </ActButton>
      )}
      <ActButton show={show} label={t("levy.open")}>
        {(close) => <LevyDialog member={standing} onClose={close} />}
      </ActButton>
      {standing.clearer === null && (
        <ActButton show={show} label={t("account.open")}>
          {(close) => <AccountDialog member={standing} onClose={close} />}
        </ActButton>
      )}
      {standing.defaultedOn === null && (
        <ActButton show={show} label={t("declare.open")}>
          {(close) => <DeclarationDialog member={standing} others={others} onClose={close} />}
        </ActButton>
      )}
    </>
  );
}

function Member(props: PartProps) {
  const t = useTranslations("clearingMember");
  const { standing, pledges } = props.view;
  const { clearer, settlementAccount: account, shortfalls, defaults, days } = standing;
  const short = isAboveZero(standing.shortfall);
  const through =
    clearer === null ? (account ? t("banksAt", account) : t("noAccount")) : t("clearedBy", { name: clearer });
  return (
    <>
      <PageHeader title={standing.name} intro={through} actions={<Actions {...props} />} />
      <StandingNotices standing={standing} />
      <WaitingRequests queue="/clearing/approvals" kinds={["clearing", "porting"]} member={standing.id} />
      <Stats>
        <Stat label={t("owed")} note={t("ofWhichOverdue", { amount: formatTaka(standing.shortfall) })}>
          <Money taka={standing.owed} />
        </Stat>
        <Stat label={t("dues")} note={t("duesNote")}>
          <Money taka={standing.dues} />
        </Stat>
        <Stat label={t("guaranteeDebt")} note={t("andProtection", { amount: formatTaka(standing.protectionDebt) })}>
          <Money taka={standing.guaranteeDebt} />
        </Stat>
        <Stat label={t("defaults", { days })} note={t("shortfalls", { count: shortfalls })}>
          {defaults}
        </Stat>
      </Stats>
      <Default {...props} />
      {(short || standing.defaultedOn) && (
        <div className="grid items-start gap-5 empty:hidden lg:grid-cols-2">
          {short && <Waterfall {...props} />}
          {pledges.length > 0 && <Pledges {...props} />}
        </div>
      )}
    </>
  );
}

export function ClearingMember({ id }: { id: string }) {
  const t = useTranslations("clearingMember");
  const api = useApi();
  const { levies } = useApiClient().clearing;
  const [dialog, show] = useDialog();
  const query = useQuery(api.clearing.member.queryOptions({ member: id }, SLOW));
  const others = (useQuery(api.clearing.members.queryOptions()).data ?? []).filter((other) => other.id !== id);
  return (
    <>
      <Loaded query={query}>
        {(view) => (
          <>
            <Member {...{ view, others, show }} />
            <EntryList title={t("levies")} holder={id} load={(input) => levies.query({ ...input, member: id })} />
          </>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
