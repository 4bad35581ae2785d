"use client";

import { useTranslations } from "next-intl";
import type { Rules } from "@/server/core/securities/rules.schema";
import { WaitingRequests } from "../../../risk/waiting-requests";
import { useDialog, type ShowDialog } from "../../../ui/asking";
import { PageHeader } from "../../../ui/layout";
import { SettingsCard } from "../../../ui/settings-card";
import { Loaded } from "../../../ui/states";
import { useSecuritiesMarket } from "../market-queries";
import { Opener } from "../opener";
import { ruleGroupSchema, rulesIn, type RuleGroup } from "../rule-fields";
import { useRuleText } from "../rule-lines";
import { AdoptingDialog } from "./adopting-dialog";
import { RulesDialog } from "./rules-dialog";

function Group({ rules, group, show }: { rules: Rules; group: RuleGroup; show: ShowDialog }) {
  const t = useTranslations("securitiesRules");
  const { valueOf } = useRuleText();
  // With two rulebooks to start from, no value is the usual one.
  const lines = rulesIn(group).map((name) => ({
    label: t(`fields.${name}.label`),
    hint: t(`fields.${name}.hint`),
    value: valueOf(rules, name),
  }));
  const change = (
    <Opener needs="rules.change" show={show} label={t("change")}>
      {(close) => <RulesDialog before={rules} group={group} onClose={close} />}
    </Opener>
  );
  return <SettingsCard title={t(`groups.${group}`)} action={change} lines={lines} />;
}

export function RulesPage() {
  const t = useTranslations();
  const [dialog, show] = useDialog();
  const query = useSecuritiesMarket();
  const rules = query.data?.rules;
  const adopt = rules && (
    <Opener needs="rules.change" show={show} label={t("securitiesRules.adopt")}>
      {(close) => <AdoptingDialog before={rules} onClose={close} />}
    </Opener>
  );
  return (
    <>
      <PageHeader title={t("securitiesDesk.sections.rules")} intro={t("securitiesRules.intro")} actions={adopt} />
      <WaitingRequests queue="/exchange/approvals" kinds={["securities-rules"]} />
      <Loaded query={query}>
        {(market) => (
          <div className="gap-5 lg:columns-2">
            {market &&
              ruleGroupSchema.options.map((group) => (
                <Group key={group} rules={market.rules} group={group} show={show} />
              ))}
          </div>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
