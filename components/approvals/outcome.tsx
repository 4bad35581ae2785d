"use client";

import { useTranslations } from "next-intl";
import type { ApprovalStatus } from "@/server/office/approvals/approval.schema";
import type { ApiOutputs } from "../api/client";
import { useRefusalText } from "../api/use-error-text";
import { Badge, type Tint } from "../ui/badge";

export type Approval = ApiOutputs["approvals"]["list"]["rows"][number];

const STATUS_TINTS: Record<ApprovalStatus, Tint> = {
  pending: "warn",
  approved: "info",
  applied: "good",
  refused: "bad",
  rejected: "bad",
  withdrawn: "neutral",
};

/** Why a request came to nothing: the second person's reason, or the exchange's. */
export function useOutcomeNote(): (approval: Pick<Approval, "note" | "refusal">) => string | null {
  const refusalText = useRefusalText();
  return ({ note, refusal }) => (refusal ? refusalText(refusal) : note);
}

export function Outcome({ approval }: { approval: Pick<Approval, "status" | "note" | "refusal"> }) {
  const t = useTranslations("approvals");
  const note = useOutcomeNote()(approval);
  return (
    <>
      <Badge tint={STATUS_TINTS[approval.status]}>{t(`statuses.${approval.status}`)}</Badge>
      {note && <span className="mt-1 block text-xs text-muted">{note}</span>}
    </>
  );
}
