"use client";

import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { toast } from "sonner";
import { useApiClient } from "../api/client";
import { useRefusalText } from "../api/use-error-text";
import { useSend } from "../api/use-send";
import { SpecificationSheet } from "../contracts/specification-sheet";
import { useDates } from "../messages/dates";
import { ConfirmDialog, ReasonDialog, type ShowDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Fact, Facts } from "../ui/layout";
import { Notice, SendError } from "../ui/states";
import { BeforeAndAfter } from "./lines";
import { Outcome, type Approval } from "./outcome";
import { useRequestText } from "./request-text";

interface ReviewProps {
  approval: Approval;
  show: ShowDialog;
  onClose: () => void;
}

function Decision({ approval, show, onClose, title }: ReviewProps & { title: string }) {
  const t = useTranslations("approvals");
  const { decide } = useApiClient().approvals;
  const refusalText = useRefusalText();
  const router = useRouter();
  const { id } = approval;
  const approving = useSend((decision: "approved") => decide.mutate({ id, decision }), {
    once: true,
    onDone({ refusal }) {
      if (refusal) toast.error(t("statuses.refused"), { description: refusalText(refusal), duration: 15_000 });
      else toast.success(t("approved"));
      // These rules decide which pages the exchange has.
      if (approval.request.kind === "securities-rules") router.refresh();
      onClose();
    },
  });
  const reject = () =>
    show((close) => (
      <ReasonDialog
        title={t("rejectTitle")}
        description={title}
        hint={t("rejectHint")}
        action={t("reject")}
        done={t("rejected")}
        tone="danger"
        call={(note) => decide.mutate({ id, decision: "rejected", note })}
        onClose={close}
      />
    ));
  const withdraw = () =>
    show((close) => (
      <ConfirmDialog
        title={t("withdrawTitle")}
        description={title}
        action={t("withdraw")}
        done={t("withdrawn")}
        tone="danger"
        call={() => decide.mutate({ id, decision: "withdrawn" })}
        onClose={close}
      />
    ));
  if (approval.mayWithdraw) {
    return <Notice action={<Button onClick={withdraw}>{t("withdraw")}</Button>}>{t("ownRequest")}</Notice>;
  }
  if (!approval.mayDecide) return null;
  return (
    <>
      <SendError error={approving.error} />
      <div className="flex justify-end gap-2">
        <Button onClick={reject}>{t("reject")}</Button>
        <Button tone="primary" pending={approving.pending} onClick={() => approving.send("approved")}>
          {t("approve")}
        </Button>
      </div>
    </>
  );
}

/** Everything that a request would change, above the buttons that decide it. */
export function ReviewDialog(props: ReviewProps) {
  const { formatInstant } = useDates();
  const { approval, onClose } = props;
  const { request, requestedBy, requestedAt, decidedBy, decidedAt, status } = approval;
  const t = useTranslations("approvals");
  const { title, effect, lines, changes } = useRequestText()(request);
  return (
    <Dialog wide title={title} description={status === "pending" && effect} onClose={onClose}>
      <div className="grid grid-cols-1 gap-4">
        {/* It takes the first focus, so a long request opens at its top and no stray key decides it. */}
        <div role="group" aria-label={t("request")} tabIndex={0} className="outline-none">
          <Facts>
            {lines?.map(({ label, value }, index) => (
              <Fact key={index} label={label}>
                {value}
              </Fact>
            ))}
            <Fact label={t("requestedBy")}>{t("byAt", { name: requestedBy, at: formatInstant(requestedAt) })}</Fact>
            {decidedBy !== null && decidedAt !== null && (
              <Fact label={t("decidedBy")}>{t("byAt", { name: decidedBy, at: formatInstant(decidedAt) })}</Fact>
            )}
            <Fact label={t("outcome")}>
              <Outcome approval={approval} />
            </Fact>
          </Facts>
        </div>
        {changes && <BeforeAndAfter changes={changes} />}
        {request.kind === "contract-listing" && <SpecificationSheet spec={request.spec} />}
        <Decision {...props} title={title} />
      </div>
    </Dialog>
  );
}
