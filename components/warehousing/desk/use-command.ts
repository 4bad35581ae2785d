import type { FieldValues, UseFormHandleSubmit } from "react-hook-form";
import type { ReviewedCommand } from "@/server/core/delivery/command.schema";
import { useApiClient } from "../../api/client";
import { useRequest } from "../../risk/use-request";

/** The props of a `FormDialog` whose fields make a command for a second officer to approve. */
export function useCommand<Typed extends FieldValues, Fields>(
  handleSubmit: UseFormHandleSubmit<Typed, Fields>,
  commandOf: (fields: NoInfer<Fields>) => ReviewedCommand,
  onClose: () => void,
) {
  const { request } = useApiClient().warehousing;
  return useRequest(handleSubmit, (fields, key) => request.mutate({ command: commandOf(fields), key }), onClose);
}
