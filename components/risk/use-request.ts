import { useTranslations } from "next-intl";
import type { FieldValues, UseFormHandleSubmit } from "react-hook-form";
import { useAct } from "../ui/asking";

/** The props of a `FormDialog` whose form is sent for a second person's approval. */
export function useRequest<Typed extends FieldValues, Fields>(
  handleSubmit: UseFormHandleSubmit<Typed, Fields>,
  call: (fields: NoInfer<Fields>, key: string) => Promise<unknown>,
  onClose: () => void,
  done?: string,
) {
  const t = useTranslations();
  const sender = useAct(call, onClose, done ?? t("ui.sentForApproval"));
  return { action: t("approvals.send"), sender, onSubmit: handleSubmit((fields) => sender.send(fields)), onClose };
}
