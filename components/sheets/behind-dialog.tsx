"use client";

import { ChevronLeft } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import type { Trace } from "@/server/office/ledger/trace.schema";
import { useDates } from "../messages/dates";
import { useCan } from "../shell/session";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { LinesBehind, TradesBehind } from "./behind-dealing";
import { PostingsBehind } from "./behind-postings";

export interface Behind {
  label: string;
  figure: string;
  trace: Trace;
}

/** A posting in it may open in turn, to that day's positions and trades. */
export function BehindDialog({ onClose, ...first }: Behind & { onClose: () => void }) {
  const t = useTranslations();
  const { formatDate } = useDates();
  const [deeper, setDeeper] = useState<Behind | null>(null);
  const seesAccounts = useCan("accounts.read");
  const { label, figure, trace } = deeper ?? first;
  const { postings, dealing, ...span } = trace;
  const [from, to] = [span.from && formatDate(span.from), formatDate(span.to)];
  const when = from === to ? to : from ? t("sheet.fromTo", { from, to }) : t("behind.upTo", { to });
  return (
    <Dialog wide="very" title={t("behind.title", { label, figure })} description={when} onClose={onClose}>
      <div key={JSON.stringify(trace)} className="compact-tables grid grid-cols-1 gap-4">
        {deeper && (
          <Button size="small" className="justify-self-start" autoFocus onClick={() => setDeeper(null)}>
            <ChevronLeft aria-hidden />
            {t("behind.back")}
          </Button>
        )}
        {dealing && !dealing.side && <LinesBehind filter={{ ...span, ...dealing }} kinds={postings?.kinds} />}
        {dealing && <TradesBehind filter={{ ...span, ...dealing }} />}
        {postings && (
          <PostingsBehind filter={{ ...span, ...postings }} onOpen={seesAccounts && !deeper ? setDeeper : undefined} />
        )}
        {postings && dealing?.symbol && <p className="text-xs text-muted">{t("behind.allContracts")}</p>}
        {postings?.book === "settlement" && <p className="text-xs text-muted">{t("behind.settlementSigns")}</p>}
      </div>
    </Dialog>
  );
}
