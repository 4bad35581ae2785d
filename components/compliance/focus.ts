import { useSearchParams } from "next/navigation";
import { z } from "zod";
import { codeField, dateField } from "@/server/core/formats/fields";

const periodSchema = z.object({ from: dateField, to: dateField }).refine(({ from, to }) => from <= to);

/** The member and the period that an inspection's link has put in the address. */
export function useFocus() {
  const query = Object.fromEntries(useSearchParams());
  return { member: codeField.safeParse(query.member).data, period: periodSchema.safeParse(query).data };
}
