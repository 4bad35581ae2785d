"use client";

import { useTranslations } from "next-intl";
import { useApiClient } from "../../api/client";
import { Panel } from "../../terminal/panel";
import { ConfirmDialog, useDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { AnswerDialog, InitialOrderDialog, NoticeDialog } from "./block-dialogs";
import type { Boards, Call } from "./board";
import { answeringSide, CallCards } from "./call-cards";

/** Colombo 7: all-or-none blocks. */
export function BlockBoard({ boards: { calls, brokers } }: { boards: Boards }) {
  const t = useTranslations("dealerBoards");
  const title = useTranslations("dealingWords")("boards.block");
  const client = useApiClient();
  const [dialog, show] = useDialog();
  const askExtension = ({ id, symbol }: Call) =>
    show((close) => (
      <ConfirmDialog
        title={t("askExtension")}
        description={t("askExtensionAsk", { symbol })}
        action={t("askExtension")}
        call={(key) => client.securitiesDealing.askExtension.mutate({ id, key })}
        onClose={close}
      />
    ));
  function actions(call: Call) {
    const [{ account }, side] = [call, answeringSide(call)];
    if (call.status === "notified" && account) {
      const place = () => show((close) => <InitialOrderDialog call={call} account={account.id} onClose={close} />);
      return (
        <Button size="small" tone={call.side} onClick={place}>
          {t("initial")}
        </Button>
      );
    }
    if (call.barred) return null;
    return (
      <>
        <Button size="small" tone={side} onClick={() => show((close) => <AnswerDialog call={call} onClose={close} />)}>
          {t(`answer.${side}`)}
        </Button>
        {call.answered && !call.extensionAsked && (
          <Button size="small" onClick={() => askExtension(call)}>
            {t("askExtension")}
          </Button>
        )}
      </>
    );
  }
  const notify = (
    <Button size="tiny" onClick={() => show((close) => <NoticeDialog brokers={brokers} onClose={close} />)}>
      {t("notify")}
    </Button>
  );
  return (
    <Panel title={title} tools={notify} className="flex-1">
      <CallCards board="block" calls={calls} actions={actions} />
      {dialog}
    </Panel>
  );
}
