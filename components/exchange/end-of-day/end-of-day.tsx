"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import type { Market } from "@/server/core/views/market";
import { useApi } from "../../api/client";
import { useRefusalText } from "../../api/use-error-text";
import type { Sender } from "../../api/use-send";
import { useMissingSpots } from "../../pricing/use-missing-spots";
import { useCan } from "../../shell/session";
import { useDialog } from "../../ui/asking";
import { Button, ButtonLink } from "../../ui/button";
import { FormDialog } from "../../ui/dialog";
import { Card, PageHeader } from "../../ui/layout";
import { Loaded, Notice } from "../../ui/states";
import { MarketLoaded } from "../market-loaded";
import { stillOpen } from "../today/day-state";
import { useDayText } from "../today/day-text";
import { ClosedDays } from "./closed-days";
import { Progress } from "./progress";
import { useClosing } from "./use-closing";

/** A trade can change the answer, and no feed tells of that. */
const READINESS_REFRESH_MS = 3000;

function Readiness({ market, sender }: { market: Market; sender: Sender<string> }) {
  const t = useTranslations("endOfDay");
  const refusalText = useRefusalText();
  const mayOperate = useCan("market.operate");
  const [dialog, show] = useDialog();
  const query = useQuery(
    useApi().endOfDay.readiness.queryOptions({ date: market.date }, { refetchInterval: READINESS_REFRESH_MS }),
  );
  const date = formatDate(market.date);
  const next = formatDate(market.nextDate);
  const [open, names, { countOf }] = [stillOpen(market), useMissingSpots(), useDayText()];
  const toPrices = (
    <ButtonLink href="/exchange/prices" size="small">
      {t("toPrices")}
    </ButtonLink>
  );
  const cautions = (
    <>
      {open.length > 0 && <Notice tint="warn">{t("stillOpen", { count: open.length, named: countOf(open) })}</Notice>}
      {names !== null && (
        <Notice tint="warn" action={toPrices}>
          {t("noSpot", { names })}
        </Notice>
      )}
    </>
  );

  const ask = () =>
    show((close) => (
      <FormDialog
        title={t("confirmTitle", { date })}
        description={t("confirmText", { next })}
        action={t("confirm", { date })}
        tone="danger"
        sender={{ pending: false, error: null }}
        onSubmit={() => {
          sender.send(market.date);
          close();
        }}
        onClose={close}
      >
        {cautions}
      </FormDialog>
    ));

  const run = mayOperate && (
    <Button tone="primary" pending={sender.pending} disabled={query.data?.refusal !== null} onClick={ask}>
      {t("run")}
    </Button>
  );
  return (
    <Card title={t("open", { date })} actions={run}>
      <Loaded query={query}>
        {({ refusal }) =>
          refusal ? (
            <Notice tint="bad">{refusalText(refusal)}</Notice>
          ) : (
            <div className="grid gap-3">
              <p>{t("ready", { date, next })}</p>
              {cautions}
            </div>
          )
        }
      </Loaded>
      {dialog}
    </Card>
  );
}

export function EndOfDay() {
  const t = useTranslations();
  const { closing, sender } = useClosing();
  return (
    <>
      <PageHeader title={t("pages.endOfDay")} intro={t("endOfDay.intro")} />
      {closing && <Progress closing={closing} sender={sender} />}
      <MarketLoaded>{(market) => <Readiness market={market} sender={sender} />}</MarketLoaded>
      <Card flush title={t("endOfDay.closedDays")}>
        <ClosedDays withReports />
      </Card>
    </>
  );
}
