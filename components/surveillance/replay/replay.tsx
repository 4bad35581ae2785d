"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { ChevronLeft, ChevronRight, Pause, Play } from "lucide-react";
import { useTranslations } from "next-intl";
import { useEffect, useState } from "react";
import { timeOf } from "@/server/core/formats/time";
import { useApi } from "../../api/client";
import { Button } from "../../ui/button";
import { Card } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { Ladder, type Frame, type Stretch } from "./ladder";
import { useStepText } from "./step-text";

/** Journal entries shown before a finding begins. */
const LEAD = 15;
const PLAY_MS = 700;
const EVENTS_IN_VIEW = 9;

interface Subject {
  symbol: string;
  accounts: string[];
}

function involves({ step }: Frame, accounts: string[]): boolean {
  const named = step.kind === "traded" ? [step.buyer, step.seller] : "account" in step ? [step.account] : [];
  return named.some((account) => accounts.includes(account));
}

interface PlaceProps {
  index: number;
  last: number;
  onIndex: (index: number) => void;
}

function Controls({ index, last, onIndex, text }: PlaceProps & { text: string }) {
  const t = useTranslations("surveillance.replay");
  const [wanted, setWanted] = useState(false);
  const playing = wanted && index < last;
  useEffect(() => {
    if (!playing) return;
    const timer = setTimeout(() => onIndex(index + 1), PLAY_MS);
    return () => clearTimeout(timer);
  }, [playing, index, onIndex]);
  function goTo(to: number): void {
    setWanted(false);
    onIndex(Math.min(Math.max(to, 0), last));
  }
  return (
    <div className="flex flex-wrap items-center gap-2">
      <Button size="small" repeatable aria-label={t("previous")} onClick={() => goTo(index - 1)}>
        <ChevronLeft aria-hidden />
      </Button>
      <Button
        size="small"
        tone="primary"
        aria-label={t(playing ? "pause" : "play")}
        onClick={() => setWanted(!playing)}
      >
        {playing ? <Pause aria-hidden /> : <Play aria-hidden />}
      </Button>
      <Button size="small" repeatable aria-label={t("next")} onClick={() => goTo(index + 1)}>
        <ChevronRight aria-hidden />
      </Button>
      <input
        type="range"
        aria-label={t("slider")}
        aria-valuetext={text}
        className="h-7 min-w-40 flex-1 accent-brand"
        max={last}
        value={index}
        onChange={(event) => goTo(event.target.valueAsNumber)}
      />
      <span className="text-xs text-muted tabular-nums">{t("position", { index, count: last })}</span>
    </div>
  );
}

function Player({ stretch: { frames, names }, seq, symbol, accounts }: Subject & { stretch: Stretch; seq: number }) {
  const t = useTranslations("surveillance.replay");
  const stepText = useStepText(names);
  const [index, setIndex] = useState(() =>
    Math.max(
      frames.findIndex((frame) => frame.seq >= seq),
      0,
    ),
  );
  const frame = frames[index];
  if (!frame) return null;
  const mostLots = frames.reduce(
    (most, { bids, asks }) => Math.max(most, ...[...bids, ...asks].map(({ lots }) => lots)),
    1,
  );
  const first = Math.max(Math.min(index - Math.floor(EVENTS_IN_VIEW / 2), frames.length - EVENTS_IN_VIEW), 0);
  return (
    <div className="grid gap-4">
      <Controls index={index} last={frames.length - 1} onIndex={setIndex} text={stepText(frame.step)} />
      <div className="grid min-h-84 gap-x-6 gap-y-4 md:grid-cols-2 xl:grid-cols-[1fr_1fr_1.25fr]">
        <Ladder side="bids" {...{ symbol, frame, mostLots }} />
        <Ladder side="asks" {...{ symbol, frame, mostLots }} />
        <ol aria-label={t("events")} className="text-xs md:max-xl:col-span-2">
          {frames.slice(first, first + EVENTS_IN_VIEW).map((shown, place) => (
            <li key={first + place} aria-current={first + place === index ? "step" : undefined}>
              <button
                type="button"
                onClick={() => setIndex(first + place)}
                className={clsx(
                  "flex w-full gap-2 rounded px-2 py-1.5 text-left",
                  first + place === index ? "bg-info/10" : "hover:bg-sunken",
                  involves(shown, accounts) ? "font-semibold" : "text-muted",
                )}
              >
                <span className="tabular-nums">{timeOf(shown.at)}</span>
                {stepText(shown.step)}
              </button>
            </li>
          ))}
        </ol>
      </div>
      <p className="text-xs text-muted">{t("legend")}</p>
    </div>
  );
}

/** It opens at a place in the journal, and moves a stretch at a time through that day. */
export function Replay({ seq: opening, ...subject }: Subject & { seq: number }) {
  const t = useTranslations("surveillance.replay");
  const [start, setStart] = useState({ seq: opening, lead: LEAD });
  const query = useQuery(useApi().surveillance.replay.queryOptions({ ...subject, ...start }));
  const move = (label: string, seq: number | null | undefined) => (
    <Button size="small" disabled={!seq} onClick={() => seq && setStart({ seq, lead: 0 })}>
      {label}
    </Button>
  );
  return (
    <Card
      title={t("title")}
      actions={
        <>
          {move(t("earlier"), query.data?.earlierSeq)}
          {move(t("later"), query.data?.laterSeq)}
        </>
      }
    >
      <Loaded query={query}>
        {(stretch) => <Player key={start.seq} stretch={stretch} seq={start.seq} {...subject} />}
      </Loaded>
    </Card>
  );
}
