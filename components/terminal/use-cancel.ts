import { useTranslations } from "next-intl";
import { toast } from "sonner";
import { useApiClient } from "../api/client";
import { useErrorText } from "../api/use-error-text";
import { useSend } from "../api/use-send";

/** Cancels an order by its id, and says how that went. */
export function useCancel(once = false) {
  const t = useTranslations("orders");
  const [client, errorText] = [useApiClient(), useErrorText()];
  return useSend((orderId: number, key) => client.orders.cancel.mutate({ orderId, key }), {
    once,
    onDone: (_, orderId) => toast(t("cancelled", { orderId })),
    onError: (error) => toast.error(errorText(error)),
  });
}
