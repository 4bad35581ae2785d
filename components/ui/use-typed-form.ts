import { zodResolver } from "@hookform/resolvers/zod";
import { useTranslations } from "next-intl";
import { useForm, type DefaultValues, type FieldValues } from "react-hook-form";
import type { z } from "zod";

/** A form that holds what was typed and hands over what its schema reads, with broken bounds put into words. */
export function useTypedForm<Typed extends FieldValues, Output>(
  schema: z.ZodType<Output, Typed>,
  defaultValues: DefaultValues<NoInfer<Typed>>,
) {
  const t = useTranslations("ui");
  const error: z.core.$ZodErrorMap = (issue) => {
    if (issue.code === "too_small") return t("atLeast", { least: Number(issue.minimum) });
    if (issue.code !== "too_big") return undefined;
    const most = Number(issue.maximum);
    return t(issue.origin === "string" ? "tooLong" : issue.origin === "array" ? "tooMany" : "atMost", { most });
  };
  return useForm<Typed, unknown, Output>({ resolver: zodResolver(schema, { error }), defaultValues });
}
