import type { FieldValues, UseFormHandleSubmit } from "react-hook-form";
import type { OfficerCommand } from "@/server/core/clearing/command.schema";
import { takaAmountField } from "@/server/core/formats/fields";
import { useApiClient } from "../api/client";
import { useRequest } from "../risk/use-request";
import { typedDecimal } from "../ui/typed";

export const typedAmount = typedDecimal.pipe(takaAmountField);

/** The props of a `FormDialog` whose form becomes a command that waits for a second person. */
export function useCommand<Typed extends FieldValues, Fields>(
  handleSubmit: UseFormHandleSubmit<Typed, Fields>,
  commandOf: (fields: NoInfer<Fields>) => OfficerCommand,
  onClose: () => void,
  done?: string,
) {
  const { request } = useApiClient().clearing;
  return useRequest(handleSubmit, (fields, key) => request.mutate({ command: commandOf(fields), key }), onClose, done);
}
