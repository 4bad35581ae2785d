// The props of a `FormDialog` whose form becomes one of an owner's, a broker's or a gate's commands.
import { useTranslations } from "next-intl";
import type { FieldValues, UseFormHandleSubmit } from "react-hook-form";
import { toast } from "sonner";
import type { BrokerCommand, GateCommand, OwnerCommand } from "@/server/core/delivery/command.schema";
import { useApiClient } from "../api/client";
import { useAct } from "../ui/asking";

export function useSubmit<Typed extends FieldValues, Fields>(
  handleSubmit: UseFormHandleSubmit<Typed, Fields>,
  call: (fields: NoInfer<Fields>, key: string) => Promise<unknown>,
  onClose: () => void,
  done?: string,
) {
  const sender = useAct(call, onClose, done);
  return { sender, onSubmit: handleSubmit((fields) => sender.send(fields)), onClose };
}

export function useOwnerAct<Typed extends FieldValues, Fields>(
  handleSubmit: UseFormHandleSubmit<Typed, Fields>,
  commandOf: (fields: NoInfer<Fields>) => OwnerCommand,
  onClose: () => void,
  done: string,
) {
  const t = useTranslations("ui");
  const { handle } = useApiClient().goods;
  async function call(fields: Fields, key: string): Promise<void> {
    const { waits } = await handle.mutate({ command: commandOf(fields), key });
    toast.success(waits ? t("sentForApproval") : done);
  }
  return useSubmit(handleSubmit, call, onClose);
}

export function useBrokerAct<Typed extends FieldValues, Fields>(
  handleSubmit: UseFormHandleSubmit<Typed, Fields>,
  commandOf: (fields: NoInfer<Fields>) => BrokerCommand,
  onClose: () => void,
  done: string,
) {
  const { deliver } = useApiClient().goods;
  return useSubmit(handleSubmit, (fields, key) => deliver.mutate({ command: commandOf(fields), key }), onClose, done);
}

export function useGateAct<Typed extends FieldValues, Fields>(
  handleSubmit: UseFormHandleSubmit<Typed, Fields>,
  commandOf: (fields: NoInfer<Fields>) => GateCommand,
  onClose: () => void,
  done: string,
) {
  const { act } = useApiClient().gate;
  return useSubmit(handleSubmit, (fields, key) => act.mutate({ command: commandOf(fields), key }), onClose, done);
}
