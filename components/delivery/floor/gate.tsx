"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useApi } from "../../api/client";
import { useDates } from "../../messages/dates";
import { SLOW } from "../../risk/pace";
import { useSession } from "../../shell/session";
import { useDialog } from "../../ui/asking";
import { Badge } from "../../ui/badge";
import { Button, ButtonLink } from "../../ui/button";
import { PageHeader } from "../../ui/layout";
import { Loaded, Notice } from "../../ui/states";
import { useGoodsWords } from "../goods/words";
import { RecordLink } from "../links";
import { GateOutDialog, WeighDialog, type Arrival, type Departure } from "./gate-dialogs";
import { Job, Jobs } from "./jobs";

function FormsWaiting() {
  const t = useTranslations();
  const count = useQuery(useApi().forms.waiting.queryOptions(undefined, SLOW)).data ?? 0;
  const link = (
    <ButtonLink href="/warehouse/depositors" size="small" className="text-ink">
      {t("pages.depositors")}
    </ButtonLink>
  );
  return (
    count > 0 && (
      <Notice tint="warn" action={link}>
        {t("gate.forms", { count })}
      </Notice>
    )
  );
}

export function Gate() {
  const t = useTranslations("gate");
  const { formatDate } = useDates();
  const [{ measure }, [dialog, show]] = [useGoodsWords(), useDialog()];
  const query = useQuery(useApi().gate.today.queryOptions(undefined, SLOW));
  function arriving(arrival: Arrival, today: string) {
    const { id, commodity, depositor, owner, warehouse, date, time, byAgent } = arrival;
    const lines = [
      t("broughtBy", { name: depositor.name, code: depositor.code }),
      byAgent && t("forOwner", { name: owner?.name ?? "" }),
      `${warehouse} · ${formatDate(date)} ${time?.slice(0, 5)}`,
    ];
    return (
      <Job key={id} title={t("lotsOf", { lots: arrival.lots - arrival.receivedLots, commodity })} lines={lines}>
        <Button
          tone="primary"
          disabled={date > today}
          onClick={() => show((close) => <WeighDialog arrival={arrival} onClose={close} />)}
        >
          {t("weigh.open")}
        </Button>
      </Job>
    );
  }
  function leaving(departure: Departure, today: string) {
    const { way, removeBy, lots } = departure;
    const [first] = lots;
    if (!first) return null;
    const title = (
      <>
        {t("lotsOf", { lots: lots.length, commodity: first.commodity })}{" "}
        <Badge tint={way === "withdrawn" ? "info" : (removeBy ?? today) < today ? "bad" : "warn"}>
          {t("way", { way })}
        </Badge>
      </>
    );
    const lines = [
      t("forOwner", { name: first.owner?.name ?? "" }),
      first.collector && t("collector", { name: first.collector }),
      removeBy && t("removeBy", { date: formatDate(removeBy) }),
      first.warehouse.name,
    ];
    return (
      <Job key={first.id} title={title} lines={lines}>
        <Button onClick={() => show((close) => <GateOutDialog departure={departure} onClose={close} />)}>
          {t("out.open")}
        </Button>
      </Job>
    );
  }
  return (
    <>
      <PageHeader title={t("title")} intro={useSession().viewer?.organisationName} />
      <FormsWaiting />
      <Loaded query={query}>
        {({ today, arrivals, departures, unassayed }) => (
          <div className="grid items-start gap-5 lg:grid-cols-3">
            <Jobs title={t("arrivals")} empty={t("noArrivals")}>
              {arrivals.map((arrival) => arriving(arrival, today))}
            </Jobs>
            <Jobs title={t("departures")} empty={t("noDepartures")}>
              {departures.map((departure) => leaving(departure, today))}
            </Jobs>
            <Jobs title={t("unassayed")} empty={t("noneUnassayed")}>
              {unassayed.map((lot) => (
                <Job
                  key={lot.id}
                  title={<RecordLink to="receipts" id={lot.id} label={t("lot", { id: String(lot.id) })} />}
                  lines={[
                    `${lot.commodity} · ${measure(lot)}`,
                    t("stackIn", { stack: lot.stack, warehouse: lot.warehouse.name }),
                  ]}
                />
              ))}
            </Jobs>
          </div>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
