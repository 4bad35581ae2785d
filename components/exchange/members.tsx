"use client";

import { useTranslations } from "next-intl";
import { useApiClient, type ApiOutputs } from "../api/client";
import { APPROVALS_REFRESH_MS } from "../approvals/approval-queue";
import { useCan } from "../shell/session";
import { ReasonDialog, useDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { BLANK, Lots } from "../ui/figures";
import { Card, PageHeader } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import { Notice } from "../ui/states";
import type { Column } from "../ui/table";

type Member = ApiOutputs["members"]["list"]["rows"][number];

const STANDING_TINTS = { active: "good", suspended: "bad", stopped: "warn" } as const;

function standingOf({ suspensionReason, clearer }: Member): keyof typeof STANDING_TINTS {
  if (suspensionReason !== null) return "suspended";
  return clearer?.suspended ? "stopped" : "active";
}

const standingAct = (member: Member) => (member.suspensionReason === null ? "suspend" : "reinstate");

function StandingDialog({ member, onClose }: { member: Member; onClose: () => void }) {
  const t = useTranslations("memberList");
  const hints = useTranslations("sessionControl");
  const { members } = useApiClient();
  const { id, name, clears } = member;
  const act = standingAct(member);
  return (
    <ReasonDialog
      title={t(`${act}Title`, { name })}
      description={t(`${act}Text`)}
      hint={act === "suspend" ? t("suspendHint") : hints("recorded")}
      action={t(act)}
      done={t(`${act}Done`, { name })}
      tone={act === "suspend" ? "danger" : "primary"}
      call={(reason, key) => members[act].mutate({ member: id, reason, key })}
      onClose={onClose}
    >
      {act === "suspend" && clears.length > 0 && (
        <Notice tint="warn">{t("suspendCleared", { names: clears.join(", ") })}</Notice>
      )}
    </ReasonDialog>
  );
}

function MarketMakerDialog({ member: { id, name, marketMaker }, onClose }: { member: Member; onClose: () => void }) {
  const t = useTranslations();
  const { requestMarketMaker } = useApiClient().members;
  const way = marketMaker ? "disabling" : "enabling";
  return (
    <ReasonDialog
      title={t(`approvals.kinds.${way}`, { name })}
      description={t(`approvals.kinds.${way}Effect`)}
      action={t("approvals.send")}
      done={t("ui.sentForApproval")}
      call={(reason, key) => requestMarketMaker.mutate({ member: id, enabled: !marketMaker, reason, key })}
      onClose={onClose}
    />
  );
}

function MarketMakerCell({ member, onChange }: { member: Member; onChange: () => void }) {
  const t = useTranslations();
  const mayChange = useCan("rules.change");
  if (member.category === "clearing-participant") return <span className="text-muted">{BLANK}</span>;
  return (
    <div className="flex items-center gap-2">
      <span className="w-7">{t(member.marketMaker ? "ui.yes" : "ui.no")}</span>
      {member.marketMakerWaiting && <Badge tint="warn">{t("contractMaster.changeWaiting")}</Badge>}
      {mayChange && !member.marketMakerWaiting && (
        <Button size="small" className="min-w-17" onClick={onChange}>
          {t(member.marketMaker ? "memberList.disable" : "memberList.enable")}
        </Button>
      )}
    </div>
  );
}

export function Members() {
  const t = useTranslations("memberList");
  const names = useTranslations();
  const client = useApiClient();
  const mayOperate = useCan("market.operate");
  const [dialog, show] = useDialog();

  const columns: Column<Member, "id" | "name" | "category">[] = [
    { header: t("code"), sort: "id", secondary: true, text: (member) => member.id },
    {
      header: t("member"),
      sort: "name",
      text: (member) => member.name,
      cell: (member) => <span className="font-medium">{member.name}</span>,
    },
    { header: t("category"), sort: "category", text: (member) => names(`audit.codes.${member.category}`) },
    { header: t("clearer"), secondary: true, text: (member) => member.clearer?.name ?? t("itself") },
    ...(["accounts", "openOrders"] as const).map((count) => ({
      header: t(count),
      numeric: true,
      secondary: true,
      text: (member: Member) => member[count],
      cell: (member: Member) => <Lots lots={member[count]} />,
    })),
    {
      header: t("marketMaker"),
      text: (member) => names(member.marketMaker ? "ui.yes" : "ui.no"),
      cell: (member) => (
        <MarketMakerCell
          member={member}
          onChange={() => show((close) => <MarketMakerDialog member={member} onClose={close} />)}
        />
      ),
    },
    {
      header: t("standing"),
      prose: true,
      text: (member) => t(standingOf(member)),
      cell: (member) => (
        <>
          <Badge tint={STANDING_TINTS[standingOf(member)]}>{t(standingOf(member))}</Badge>
          <p className="text-xs text-muted">{member.suspensionReason}</p>
        </>
      ),
    },
    { header: names("ui.reason"), exportOnly: true, text: (member) => member.suspensionReason },
  ];
  if (mayOperate) {
    const cell = (member: Member) => (
      <Button
        size="small"
        tone={standingAct(member) === "suspend" ? "plain" : "primary"}
        onClick={() => show((close) => <StandingDialog member={member} onClose={close} />)}
      >
        {t(standingAct(member))}
      </Button>
    );
    columns.push({ header: names("ui.actions"), hideHeader: true, numeric: true, cell });
  }

  return (
    <>
      <PageHeader title={names("pages.members")} intro={t("intro")} />
      <Card flush>
        <ServerList
          label={names("pages.members")}
          queryKey={["members"]}
          load={client.members.list.query}
          rowKey={(member) => member.id}
          empty={t("empty")}
          refreshMs={APPROVALS_REFRESH_MS}
          columns={columns}
        />
      </Card>
      {dialog}
    </>
  );
}
