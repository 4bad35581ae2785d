"use client";

import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { moneyColumn } from "../../accounts/account-columns";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { Badge } from "../../ui/badge";
import { ImportDialog } from "../../ui/import-dialog";
import { Notice } from "../../ui/states";
import { Table } from "../../ui/table";
import type { Instruction } from "./instruction-table";

type Reply = NonNullable<ApiOutputs["imports"]["previewReplies"]["summary"]>[number];

const HEADER = ["Instruction", "Account", "Status", "Paid", "Bank reference", "Member", "Instructed"];

const anyFresh = (rows: Reply[]) => rows.some(({ fresh }) => fresh);

function Reconciliation({ rows }: { rows: Reply[] }) {
  const t = useTranslations("settlementDay");
  const shortOf = ({ answers, paid }: Reply) => new Exact(answers.amount).minus(paid).toFixed(2);
  return (
    <Table<Reply>
      label={t("reply.reconciliation")}
      className="max-h-80 rounded-md border"
      rows={rows}
      rowKey={(row) => row.instruction}
      columns={[
        { header: t("member"), prose: true, text: (row) => row.answers.memberName },
        { header: t("kind"), text: (row) => t(`kinds.${row.answers.kind}`) },
        moneyColumn(t("instructed"), (row) => row.answers.amount),
        moneyColumn(t("paid"), (row) => row.paid),
        moneyColumn(t("reply.short"), shortOf),
        {
          header: t("state"),
          cell: ({ fresh }) => (
            <Badge tint={fresh ? "info" : "neutral"}>{t(fresh ? "reply.fresh" : "reply.known")}</Badge>
          ),
        },
      ]}
    />
  );
}

/** Its template has a row for each instruction that waits for an answer. */
export function ReplyDialog({ awaited, onClose }: { awaited: Instruction[]; onClose: () => void }) {
  const t = useTranslations("settlementDay.reply");
  const { imports } = useApiClient();
  const rows = awaited.map(({ id, number, memberName, amount }) => [
    String(id),
    number ?? "",
    "",
    "",
    "",
    memberName,
    amount,
  ]);
  return (
    <ImportDialog
      title={t("title")}
      description={t("intro")}
      hint={t("hint")}
      template={{ name: t("template"), rows: [HEADER, ...rows] }}
      preview={(file) => imports.previewReplies.mutate({ file })}
      send={(file, key) => imports.requestReplies.mutate({ file, key })}
      changesAnything={anyFresh}
      onClose={onClose}
    >
      {(replies) => (
        <>
          <Reconciliation rows={replies} />
          {!anyFresh(replies) && <Notice>{t("allKnown")}</Notice>}
        </>
      )}
    </ImportDialog>
  );
}
