import { getUntypedClient } from "@trpc/client";
import { sheetField, type Part, type Sheet, type SheetFormat } from "@/server/office/sheets/sheet.schema";
import { useApiClient, type ApiInputs } from "../api/client";

type Inputs = ApiInputs["sheets"];

/** One of the `sheets` procedures, with its input. */
export type SheetRequest = { [Name in keyof Inputs]: { name: Name; input: Inputs[Name] } }[keyof Inputs];

export function useSheetSource({ name, input }: SheetRequest): (part?: Part) => Promise<Sheet> {
  const client = getUntypedClient(useApiClient());
  return async (part) => sheetField.parse(await client.query(`sheets.${name}`, { ...input, part }));
}

export function addressOf({ name, input }: SheetRequest, format: SheetFormat): string {
  return `/api/sheets/${name}.${format}?${new URLSearchParams({ input: JSON.stringify(input) })}`;
}
