"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import type { ApprovalKind } from "@/server/office/approvals/approval.schema";
import { useApi } from "../api/client";
import { useRequestText } from "../approvals/request-text";
import { ReviewDialog } from "../approvals/review-dialog";
import { useDialog } from "../ui/asking";
import { Button, ButtonLink } from "../ui/button";
import { Card } from "../ui/layout";
import { Empty, Loaded } from "../ui/states";
import { SLOW } from "./pace";

interface WaitingRequestsProps {
  /** The page of the viewer's whole queue. */
  queue: string;
  /** With these, the card holds only such requests, and is there only while some wait. */
  kinds?: ApprovalKind[];
  member?: string;
}

/** The oldest requests that wait for approval, each a click from its decision. */
export function WaitingRequests({ queue, kinds, member }: WaitingRequestsProps) {
  const t = useTranslations("approvals");
  const words = useTranslations("riskWords");
  const textOf = useRequestText();
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().approvals.list.queryOptions({ show: "waiting", kinds, member, pageSize: 5 }, SLOW));
  const total = query.data?.total ?? 0;
  const all = (
    <ButtonLink size="small" href={queue}>
      {words("seeAll", { count: total })}
    </ButtonLink>
  );
  const card = (
    <Card title={words("waiting")} actions={all} flush className={total > 0 ? "border-warn/50" : undefined}>
      <Loaded query={query}>
        {({ rows }) =>
          rows.length === 0 ? (
            <Empty>{t("empty.waiting")}</Empty>
          ) : (
            <ul className="divide-y">
              {rows.map((row) => (
                <li key={row.id} className="flex items-center justify-between gap-3 px-4 py-2">
                  <p className="min-w-0 wrap-anywhere">
                    <span className="font-medium">{textOf(row.request).title}</span>
                    <span className="block text-xs text-muted">{words("askedBy", { name: row.requestedBy })}</span>
                  </p>
                  <Button
                    size="small"
                    tone={row.mayDecide ? "primary" : "plain"}
                    onClick={() => show((close) => <ReviewDialog approval={row} show={show} onClose={close} />)}
                  >
                    {t(row.mayDecide ? "review" : "view")}
                  </Button>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Card>
  );
  return (
    <>
      {(!kinds || total > 0) && card}
      {dialog}
    </>
  );
}
