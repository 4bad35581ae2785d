import { useTranslations } from "next-intl";
import { PURPOSES, type TransferLine } from "@/server/core/clearing/back-office/back-office.schema";
import type { BrokerageChange } from "@/server/core/clearing/charges.schema";
import { demandKindSchema } from "@/server/core/clearing/funds/funds.schema";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import type { ClearingRequest, CommandRequest } from "@/server/office/clearing/clearing-request.schema";
import { changedLines, type Line } from "../approvals/lines";
import type { RequestText } from "../approvals/request-text";
import type { Messages } from "../messages/catalogue";
import { useRateLines } from "./fees/rate-lines";
import { useClearingSettingLines } from "./settings/setting-lines";
import { useDates } from "../messages/dates";

type Described = Pick<CommandRequest, "command" | "names" | "figures">;
type Values = Record<string, string | number>;

const WATERFALL = ["own", "clients", "base", "fund", "left"] as const;
const CLIENTS_SHOWN = 10;

/** What a command's title needs, and the lines under it. */
function useTerms(): (described: Described) => [Values, Line[]] {
  const t = useTranslations("clearingRequests");
  const { formatDate } = useDates();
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

  function transferTerms(lines: TransferLine[], nameOf: (code: string) => string): [Values, Line[]] {
    const total = (amounts: string[]) => amounts.reduce((sum, amount) => sum.plus(amount), new Exact(0)).toFixed();
    const amountOf = (one: TransferLine) => total(PURPOSES.map((purpose) => one[purpose]));
    const purposes = PURPOSES.map((purpose) => ({ purpose, amount: total(lines.map((one) => one[purpose])) }))
      .filter(({ amount }) => amount !== "0")
      .map(({ purpose, amount }) => ({ label: words(`clientMoney.purposes.${purpose}`), value: formatTaka(amount) }));
    const clients = lines.slice(0, CLIENTS_SHOWN).map((one) => `${nameOf(one.account)}: ${formatTaka(amountOf(one))}`);
    if (lines.length > CLIENTS_SHOWN) clients.push(t("moreClients", { count: lines.length - CLIENTS_SHOWN }));
    return [{ amount: formatTaka(total(lines.map(amountOf))) }, [...purposes, line("clients", clients.join("\n"))]];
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
      case "clearing.transfer-to-broker":
        return transferTerms(command.lines, nameOf);
      case "clearing.meet-debit":
      case "clearing.pass-on-penalty":
        return [{ account: nameOf(command.account) }, [line("client", command.account)]];
      case "clearing.report-margins":
        return [{ date: formatDate(command.date) }, []];
      case "clearing.correct-margin": {
        const { account, date, collected } = command;
        const given = collected && { upfront: formatTaka(collected.upfront), other: formatTaka(collected.other) };
        return [
          { account: nameOf(account), date: formatDate(date) },
          [line("collected", given ? t("collected", given) : t("asLedger"))],
        ];
      }
      case "clearing.appoint-custodian": {
        const { account, custodian } = command;
        const values = { account: nameOf(account), custodian: nameOf(custodian ?? ""), way: custodian ? "set" : "end" };
        return [values, [line("client", account)]];
      }
      case "clearing.decide-trades":
        return [
          { decision: command.decision, count: command.ids.length },
          command.note ? [line("note", command.note)] : [],
        ];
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
