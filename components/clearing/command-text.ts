import { useTranslations } from "next-intl";
import type { BrokerageChange } from "@/server/core/clearing/charges.schema";
import { demandKindSchema } from "@/server/core/clearing/funds/funds.schema";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import type { ClearingRequest, CommandRequest } from "@/server/office/clearing/clearing-request.schema";
import { changedLines, type Line } from "../approvals/lines";
import type { RequestText } from "../approvals/request-text";
import type { Messages } from "../messages/catalogue";
import { useRateLines } from "./fees/rate-lines";
import { useClearingSettingLines } from "./settings/setting-lines";

type Described = Pick<CommandRequest, "command" | "names" | "figures">;
type Values = Record<string, string | number>;

const WATERFALL = ["own", "clients", "base", "fund", "left"] as const;

/** What a command's title needs, and the lines under it. */
function useTerms(): (described: Described) => [Values, Line[]] {
  const t = useTranslations("clearingRequests");
  const words = useTranslations();
  const { tariffLines, schemeLines } = useRateLines();
  const line = (label: keyof Messages["clearingRequests"]["labels"], value: string) => ({
    label: t(`labels.${label}`),
    value,
  });

  function brokerageTerms(change: BrokerageChange, nameOf: (code: string) => string): [Values, Line[]] {
    if (change.action === "remove-plan") return [{ action: "remove", plan: change.name }, []];
    if (change.action === "assign")
      return [{ action: "assign", plan: change.name ?? t("usualPlan"), account: nameOf(change.account) }, []];
    const { name, futuresPercent, optionsPercent, perLot } = change.plan;
    const rates = t("planRates", { futuresPercent, optionsPercent, perLot: formatTaka(perLot) });
    return [
      { action: "set", plan: name },
      [line("rates", rates), line("usual", words(change.usual ? "ui.yes" : "ui.no"))],
    ];
  }

  return ({ command, names, figures }) => {
    const nameOf = (code: string | number) => names[code] ?? String(code);
    const figure = (label: string, key: string | number) =>
      figures[key] ? [{ label, value: formatTaka(figures[key]) }] : [];
    switch (command.type) {
      case "clearing.set-tariff":
        return [{ date: formatDate(command.tariff.from) }, tariffLines(command.tariff)];
      case "clearing.set-scheme":
        return [{ commodity: command.scheme.commodity }, schemeLines(command.scheme)];
      case "clearing.change-brokerage":
        return brokerageTerms(command.change, nameOf);
      case "clearing.set-account":
        return [{}, [line("account", words("clearingMember.banksAt", command.account))]];
      case "clearing.take-replies": {
        const rows = command.replies.map(({ instruction, paid }) => ({
          label: t("instruction", { number: String(instruction), name: names[instruction] ?? "" }),
          value: figures[instruction]
            ? t("paidOf", { paid: formatTaka(paid), amount: formatTaka(figures[instruction]) })
            : formatTaka(paid),
        }));
        const file = names.file && names.sha256 ? [line("file", names.file), line("fingerprint", names.sha256)] : [];
        return [{ count: rows.length }, [...rows, ...file]];
      }
      case "clearing.levy":
        return [{ way: command.refund ? "refund" : "charge" }, [line("kind", words(`ledger.kinds.${command.levy}`))]];
      case "clearing.realise-collateral":
        return [
          {},
          [line("pledge", names.pledge ?? String(command.collateralId)), ...figure(t("labels.value"), "value")],
        ];
      case "clearing.apply-waterfall":
        return [{}, WATERFALL.flatMap((layer) => figure(words(`clearingMember.waterfall.${layer}`), layer))];
      case "clearing.declare-defaulter": {
        const associates = command.associates.map(({ name, relation, member, account }) => {
          const known = [member, account].flatMap((code) => (code === null ? [] : `${nameOf(code)} (${code})`));
          return [name, words(`clearingMember.declare.relations.${relation}`), ...known].join("; ");
        });
        return [{}, [line("associates", associates.join("\n") || words("ui.none"))]];
      }
      case "clearing.move-clients": {
        const list = (codes: string[]) => codes.map(nameOf).join("\n") || words("ui.none");
        const cash = line("cash", words("riskWords.percent", { value: command.cashPercent }));
        return [
          { to: nameOf(command.to) },
          [line("clients", list(command.accounts)), line("brokers", list(command.brokers)), cash],
        ];
      }
      case "clearing.call-for-fund":
        return [{ name: command.member === null ? t("everyBroker") : nameOf(command.member) }, []];
      case "clearing.pay-demand": {
        const kind = demandKindSchema.safeParse(names.demand).data;
        const amounts = [...figure(t("labels.amount"), "amount"), ...figure(t("labels.late"), "late")];
        const way = command.reference === null ? "settlement" : "transfer";
        return [{ way }, [...(kind ? [line("kind", words(`ledger.kinds.${kind}`))] : []), ...amounts]];
      }
      case "clearing.enter-in-fund":
        return [{ entry: words(`ledger.kinds.${command.entry}`) }, []];
      case "clearing.compensate":
        return [{ name: nameOf(command.account) }, [line("client", command.account)]];
      default:
        return [{}, []];
    }
  };
}

/** Says in plain words what a clearing command does. */
export function useCommandText(): (described: Described) => RequestText {
  const t = useTranslations("clearingRequests");
  const words = useTranslations();
  const termsOf = useTerms();
  return (described) => {
    const { command, names } = described;
    const [own, lines] = termsOf(described);
    const values = {
      name: "member" in command && command.member !== null ? (names[command.member] ?? command.member) : "",
      amount: "amount" in command ? formatTaka(command.amount) : "",
      fund: "fund" in command ? words(`ledger.books.${command.fund}`) : "",
      account: "",
      ...own,
    };
    if ("reference" in command && command.reference)
      lines.push({ label: words("clearingWords.bankReference"), value: command.reference });
    if ("reason" in command) lines.push({ label: words("ui.reason"), value: command.reason });
    return {
      title: t(`titles.${command.type}`, values),
      effect: t(`effects.${command.type}`, values),
      summary:
        "reason" in command
          ? command.reason
          : lines
              .map(({ value }) => value)
              .slice(0, 3)
              .join(", "),
      lines,
    };
  };
}

export function useClearingRequestText(): (request: ClearingRequest) => RequestText {
  const t = useTranslations("clearingSettings");
  const ui = useTranslations("ui");
  const commandText = useCommandText();
  const settingLines = useClearingSettingLines();
  return (request) => {
    if (request.kind !== "clearing-settings") return commandText(request);
    const changes = changedLines(settingLines(request.before), settingLines(request.change));
    const lines = [{ label: ui("reason"), value: request.reason }];
    return {
      title: t("request", { count: changes.length }),
      effect: t("effect"),
      summary: request.reason,
      lines,
      changes,
    };
  };
}
