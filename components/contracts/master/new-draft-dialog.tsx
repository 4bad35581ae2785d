"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { z } from "zod";
import { draftSchema } from "@/server/office/contracts/draft.schema";
import { useApi, useApiClient } from "../../api/client";
import { useMarketStore } from "../../market/live-market";
import { useAct } from "../../ui/asking";
import { FormDialog } from "../../ui/dialog";
import { SelectField, TextField } from "../../ui/form";
import { Loaded } from "../../ui/states";
import { useTypedForm } from "../../ui/use-typed-form";
import { BLANK_DRAFT, copyOf } from "./typed-specification";

const startSchema = z.object({ symbol: draftSchema.shape.symbol, source: z.string() });

/** `original` is the contract to offer a copy of first, which may be one that has ended. */
export function NewDraftDialog({ original = "", onClose }: { original?: string; onClose: () => void }) {
  const t = useTranslations("contractMaster");
  const terms = useTranslations("specification.terms");
  const router = useRouter();
  const client = useApiClient();
  const market = useMarketStore();
  const listed = useQuery(useApi().market.specifications.queryOptions());
  const { control, handleSubmit } = useTypedForm(startSchema, { symbol: "", source: original });

  async function create({ symbol, source }: z.infer<typeof startSchema>, id: string): Promise<void> {
    const copied = source ? await client.market.specification.query({ symbol: source }) : null;
    const start = copied ? copyOf(copied.spec, market.state.quotes.get(source)?.previousClose) : BLANK_DRAFT;
    await client.contracts.saveDraft.mutate({ id, savedAt: null, draft: { ...start, symbol } });
    router.push(`/exchange/contracts/drafts/${id}`);
  }
  const sender = useAct(create, onClose);

  return (
    <FormDialog
      title={t("new")}
      description={t("newText")}
      action={t("create")}
      sender={sender}
      onSubmit={handleSubmit((start) => sender.send(start))}
      onClose={onClose}
    >
      <TextField control={control} name="symbol" label={terms("symbol")} hint={t("symbolHint")} />
      <Loaded query={listed}>
        {(contracts) => (
          <SelectField
            control={control}
            name="source"
            label={t("startFrom")}
            hint={t("copyHint")}
            choices={[...new Set(["", original, ...contracts.map(({ spec }) => spec.symbol)])].map((symbol) => {
              return { value: symbol, label: symbol ? t("copyOf", { symbol }) : t("blank") };
            })}
          />
        )}
      </Loaded>
    </FormDialog>
  );
}
