"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { DEFAULT_SETTINGS, type MarketSettings } from "@/server/core/settings.schema";
import { useApi } from "../../api/client";
import { APPROVALS_REFRESH_MS } from "../../approvals/approval-queue";
import { WaitingNotice } from "../../approvals/waiting-notice";
import { SecuritiesOpening } from "../../securities/desk/rules/opening";
import { useCan } from "../../shell/session";
import { useDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { Card, PageHeader } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { Table } from "../../ui/table";
import { useSettingLines } from "./setting-lines";
import { SettingsDialog } from "./settings-dialog";

function SettingsTable({ settings }: { settings: MarketSettings }) {
  const t = useTranslations("marketSettings");
  const pages = useTranslations("pages");
  const linesOf = useSettingLines();
  const defaults = new Map(linesOf(DEFAULT_SETTINGS).map(({ name, value }) => [name, value]));
  return (
    <Table
      label={pages("settings")}
      rows={linesOf(settings)}
      rowKey={(line) => line.name}
      columns={[
        {
          header: t("setting"),
          prose: true,
          cell: ({ name, label }) => (
            <>
              <p className="font-medium">{label}</p>
              <p className="text-xs text-muted">{t(`fields.${name}.hint`)}</p>
            </>
          ),
        },
        { header: t("value"), cell: ({ value }) => <span className="font-semibold">{value}</span> },
        {
          header: t("usual"),
          secondary: true,
          cell: ({ name }) => <span className="text-muted">{defaults.get(name)}</span>,
        },
      ]}
    />
  );
}

export function MarketSettingsPage() {
  const t = useTranslations();
  const mayChange = useCan("rules.change");
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().settings.current.queryOptions(undefined, { refetchInterval: APPROVALS_REFRESH_MS }));
  const { data } = query;
  const propose = mayChange && data && !data.changeWaiting && (
    <Button tone="primary" onClick={() => show((close) => <SettingsDialog current={data.settings} onClose={close} />)}>
      {t("marketSettings.propose")}
    </Button>
  );
  return (
    <>
      <PageHeader title={t("pages.settings")} intro={t("marketSettings.intro")} actions={propose} />
      {data?.changeWaiting && <WaitingNotice>{t("marketSettings.waiting")}</WaitingNotice>}
      <Card flush>
        <Loaded query={query}>{({ settings }) => <SettingsTable settings={settings} />}</Loaded>
      </Card>
      <SecuritiesOpening />
      {dialog}
    </>
  );
}
