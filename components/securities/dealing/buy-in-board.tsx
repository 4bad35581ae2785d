"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { buyInStageSchema } from "@/server/core/securities/records.schema";
import { Panel } from "../../terminal/panel";
import { Button } from "../../ui/button";
import { ShortfallTable } from "../shortfall-table";
import type { BoardProps, Boards } from "./board";
import { AnswerButton, CallCards } from "./call-cards";

/** Colombo 11: first those who are short enter their purchases, and then anyone may offer. */
export function BuyInBoard({ boards, onTicket }: BoardProps & { boards: Boards }) {
  const t = useTranslations("dealerBoards");
  const title = useTranslations("dealingWords")("boards.buy-in");
  const { rules, buyInStage, calls, shortfalls } = boards;
  const times = {
    initiation: rules.buyInInitiation.slice(0, 5),
    call: rules.buyInCall.slice(0, 5),
    execution: rules.buyInExecution.slice(0, 5),
  };
  function purchase({ symbol: security, lots, account: id, accountName: name }: Boards["shortfalls"][number]) {
    const call = calls.find(({ board, symbol }) => board === "buy-in" && symbol === security);
    if (!call || buyInStage !== "initiation") return null;
    const request = { security, lots, board: "buy-in", side: "buy", price: call.price, account: { id, name } } as const;
    return (
      <Button size="tiny" tone="buy" onClick={() => onTicket(request)}>
        {t("enterPurchase")}
      </Button>
    );
  }
  return (
    <>
      <ol aria-label={t("stage")} className="flex shrink-0 flex-wrap gap-2 bg-surface px-3 py-2">
        {buyInStageSchema.options.map((stage) => (
          <li
            key={stage}
            aria-current={stage === buyInStage ? "step" : undefined}
            className={clsx(
              "rounded-md border px-2.5 py-1",
              stage === buyInStage ? "border-info font-semibold" : "text-muted",
            )}
          >
            {t(`stages.${stage}`, times)}
          </li>
        ))}
      </ol>
      <div className="grid min-h-0 flex-1 gap-px lg:grid-cols-2">
        <Panel title={title}>
          <CallCards
            board="buy-in"
            calls={calls}
            actions={(call) => buyInStage === "call" && <AnswerButton call={call} onTicket={onTicket} />}
          />
        </Panel>
        <Panel title={t("shortfalls")}>
          <ShortfallTable rows={shortfalls} action={purchase} />
        </Panel>
      </div>
    </>
  );
}
