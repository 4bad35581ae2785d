// Reg. 61 and 100(4): what a client is told of the broker's tariff and its own trading. Each submission keeps a copy.
import type { Translator } from "@/components/messages/translator";
import { formatTaka } from "@/server/core/formats/money";
import type { Sources } from "../approvals/approvals";
import type { Application } from "./application";

/** Sentences, by the consent that they belong to. */
export type Terms = Record<string, string[]>;

export async function termsOf(
  { engine, database }: Sources,
  { form, memberId }: Application,
  t: Translator,
): Promise<Terms> {
  if (form !== "client" || memberId === null) return {};
  const [member, rates, own] = await Promise.all([
    engine.read("membership", { member: memberId }),
    engine.read("tariff", undefined),
    database.account.count({ where: { memberId, kind: "proprietary" } }),
  ]);
  const plan = member?.usualPlan;
  const broker = member?.name ?? "";
  const special = rates.commodities.map((row) => t("forms.terms.commodity", row));
  const { commodities, ...usual } = rates;
  return {
    tariff: [
      plan
        ? t("forms.terms.brokerage", { ...plan, broker, perLot: formatTaka(plan.perLot) })
        : t("forms.terms.noBrokerage", { broker }),
      t("forms.terms.charges", usual),
      ...special,
      t("forms.terms.taxes", usual),
    ],
    rights: [t(own > 0 ? "forms.terms.ownTrading" : "forms.terms.clientsOnly", { broker })],
  };
}
