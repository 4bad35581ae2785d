import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { deliveryEffectOf, type DeliveryRequest } from "@/server/office/delivery/request.schema";
import { changedLines } from "../approvals/lines";
import type { RequestText } from "../approvals/request-text";
import { useDeliveryCommandLines } from "./command-lines";
import { useDeliverySettingLines } from "./setting-lines";

type CommandRequest = Extract<DeliveryRequest, { command: unknown }>;

/** The catalogue's key for each command. */
const WORDS = {
  "delivery.set-standard": "standard",
  "delivery.set-standing": "standing",
  "delivery.set-warehouse-terms": "terms",
  "delivery.move-deposit": "deposit",
  "delivery.call-cover": "cover",
  "delivery.pay-rent": "rent",
  "delivery.compensate": "compensation",
  "delivery.fine-buyer": "fine",
  "delivery.set-farmers": "farmers",
  "delivery.request-deposit": "consignment",
  "delivery.cancel-deposit": "noConsignment",
  "delivery.transfer": "transfer",
  "delivery.request-withdrawal": "withdrawal",
  "delivery.request-revalidation": "revalidation",
  "delivery.cancel-request": "noRequest",
} as const satisfies Record<CommandRequest["command"]["type"], string>;

function figuresOf(request: CommandRequest) {
  const { command, names } = request;
  const { subject } = deliveryEffectOf(request);
  const movement = "movement" in command ? command.movement : null;
  const lodged = movement?.action === "lodge" ? movement.instrument.value : "0";
  const moved = movement && "amount" in movement ? movement.amount : lodged;
  return {
    name: names[subject] ?? subject,
    amount: formatTaka("amount" in command ? command.amount : moved),
    count: "receipts" in command ? command.receipts.length : "lots" in command ? command.lots : 0,
    way: "standing" in command ? command.standing : "farmers" in command ? String(command.farmers) : "",
    action: movement?.action.replace("-cash", "") ?? "",
    other: "toName" in command ? command.toName : "collector" in command ? command.collector : "",
  };
}

export function useDeliveryRequestText(): (request: DeliveryRequest) => RequestText {
  const t = useTranslations();
  const [commandLines, settingLines] = [useDeliveryCommandLines(), useDeliverySettingLines()];
  return (request) => {
    if (request.kind === "delivery-settings") {
      const changes = changedLines(settingLines(request.before), settingLines(request.change));
      return {
        title: t("warehousing.settings.request", { count: changes.length }),
        summary: request.reason,
        effect: t("approvals.kinds.settingsEffect"),
        lines: [{ label: t("ui.reason"), value: request.reason }],
        changes,
      };
    }
    const { command, names } = request;
    const [words, figures] = [WORDS[command.type], figuresOf(request)];
    return {
      title: t(`warehousing.requests.${words}.title`, figures),
      summary: "reason" in command ? command.reason : "",
      effect: t(`warehousing.requests.${words}.effect`, figures),
      lines: commandLines(command, names),
    };
  };
}
