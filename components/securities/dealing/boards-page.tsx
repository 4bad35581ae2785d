"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { formatTaka } from "@/server/core/formats/money";
import type { AccountChoice } from "../../accounts/account-field";
import { useApi } from "../../api/client";
import { Blotter, useBlotter } from "../../terminal/blotter";
import { byKey } from "../../terminal/commands";
import { Panel } from "../../terminal/panel";
import { useKeys } from "../../terminal/use-keys";
import { Segments } from "../../ui/segments";
import { Loaded } from "../../ui/states";
import { useSecurity } from "../quotes";
import { StandingAlarms } from "../standing-alarms";
import { BlockBoard } from "./block-board";
import type { BoardProps, Boards, TicketRequest } from "./board";
import { CrossingBoard, DepthBoard } from "./book-boards";
import { BuyInBoard } from "./buy-in-board";
import { AnswerButton, CallCards } from "./call-cards";
import { Cancellations } from "./cancellations";
import { ParcelBoard } from "./parcel-board";
import { SecurityTicket } from "./security-ticket";

const VIEWS = [
  "spot",
  "odd-lot",
  "bulk-lot",
  "big-lot",
  "auction",
  "crossing",
  "block",
  "buy-in",
  "debt",
  "tom",
  "cancellations",
] as const;
type View = (typeof VIEWS)[number];

function Board({ view, boards, onTicket }: BoardProps & { view: View; boards: Boards }) {
  const t = useTranslations("dealingWords.boards");
  switch (view) {
    case "spot":
    case "tom":
    case "debt":
      return <DepthBoard board={view === "debt" ? "book" : view} onTicket={onTicket} />;
    case "odd-lot":
    case "bulk-lot":
    case "big-lot":
      return <ParcelBoard board={view} onTicket={onTicket} />;
    case "auction":
      return (
        <Panel title={t(view)} className="flex-1">
          <CallCards
            board={view}
            calls={boards.calls}
            actions={(call) => <AnswerButton call={call} onTicket={onTicket} />}
          />
        </Panel>
      );
    case "crossing":
      return <CrossingBoard onTicket={onTicket} />;
    case "block":
      return <BlockBoard boards={boards} />;
    case "buy-in":
      return <BuyInBoard boards={boards} onTicket={onTicket} />;
    case "cancellations":
      return <Cancellations rules={boards.rules} />;
  }
}

function BoardChoice({
  boards,
  view,
  views,
  onChange,
}: {
  boards: Boards;
  view: View;
  views: View[];
  onChange: (view: View) => void;
}) {
  const t = useTranslations();
  const { rules, calls, cancellationsToAnswer } = boards;
  function labelOf(name: View): string {
    const label = t(name === "cancellations" ? "dealerBoards.cancellations" : `dealingWords.boards.${name}`);
    const count = name === "cancellations" ? cancellationsToAnswer : calls.filter(({ board }) => board === name).length;
    return count > 0 ? t("dealerBoards.waiting", { label, count }) : label;
  }
  const figures = {
    bulk: formatTaka(rules.bulkLeastValue),
    crossing: formatTaka(rules.crossingLeastValue),
    debtCrossing: formatTaka(rules.debtCrossingLeastValue),
    percent: rules.crossingLeastPercent,
    blockPercent: rules.blockLeastPercent,
    minutes: rules.cancellationMinutes,
    fee: formatTaka(rules.cancellationFee),
  };
  return (
    <div className="grid shrink-0 gap-1.5 bg-surface px-3 py-2">
      <div className="flex items-center gap-4 overflow-x-auto">
        <h1 className="text-base font-semibold">{t("pages.boards")}</h1>
        <Segments
          label={t("dealerBoards.which")}
          choices={views.map((value) => ({ value, label: labelOf(value) }))}
          value={view}
          onChange={onChange}
        />
      </div>
      <p className="text-muted">{t(`dealerBoards.rules.${view}`, figures)}</p>
    </div>
  );
}

function BoardsDesk({ boards }: { boards: Boards }) {
  const views = VIEWS.filter(
    (view) => view === "debt" || view === "cancellations" || boards.rules.boards.includes(view),
  );
  const [chosen, setChosen] = useState<View>();
  const [ticket, setTicket] = useState<(TicketRequest & { id: number }) | null>(null);
  const [account, setAccount] = useState<AccountChoice | null>(null);
  const quote = useSecurity(ticket?.security ?? "");
  const { commands, ...blotter } = useBlotter();
  const view = views.find((name) => name === chosen) ?? views[0] ?? "debt";
  useKeys({ Escape: () => setTicket(null), ...byKey(commands) });
  function choose(next: View): void {
    setChosen(next);
    setTicket(null);
  }
  function ticketSent(id: number, sentFor: AccountChoice | null): void {
    setAccount(sentFor);
    setTicket((open) => (open?.id === id ? null : open));
  }
  return (
    <div data-dense className="flex h-full flex-col gap-px bg-line text-xs">
      <div className="bg-surface empty:hidden">
        <StandingAlarms />
      </div>
      <BoardChoice {...{ boards, view, views }} onChange={choose} />
      <Board
        key={view}
        view={view}
        boards={boards}
        onTicket={(request) => setTicket({ ...request, id: performance.now() })}
      />
      {ticket && quote && (
        <div className="shrink-0 bg-surface">
          <SecurityTicket
            key={ticket.id}
            {...ticket}
            quote={quote}
            account={ticket.account ?? account}
            onSent={(sentFor) => ticketSent(ticket.id, sentFor)}
            onClose={() => setTicket(null)}
          />
        </div>
      )}
      <Blotter {...blotter} />
    </div>
  );
}

/** The securities market's boards beside the main one, each as its rule has it. */
export function BoardsPage() {
  const query = useQuery(useApi().securitiesDealing.boards.queryOptions());
  return <Loaded query={query}>{(boards) => <BoardsDesk boards={boards} />}</Loaded>;
}
