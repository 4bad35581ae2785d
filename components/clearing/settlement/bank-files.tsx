"use client";

import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import { instructionKindSchema } from "@/server/core/clearing/bank/bank.schema";
import { useApiClient } from "../../api/client";
import { Button } from "../../ui/button";
import { downloadText } from "../../ui/download";
import { Card } from "../../ui/layout";
import { Empty, SendError } from "../../ui/states";
import type { Instruction } from "./instruction-table";

/** Each clearing bank's debit, margin and credit files for a day. */
export function BankFiles({ date, instructions }: { date: string; instructions: Instruction[] }) {
  const t = useTranslations("settlementDay");
  const { bankFile } = useApiClient().clearing;
  const saving = useMutation({
    mutationFn: (file: Parameters<typeof bankFile.query>[0]) => bankFile.query(file),
    onSuccess: ({ name, content }) => downloadText(name, content),
  });
  const banks = new Map(instructions.flatMap(({ routing, bank }) => (routing === null ? [] : [[routing, bank]])));
  return (
    <Card title={t("files")} flush>
      {banks.size === 0 && <Empty>{t("noFiles")}</Empty>}
      <ul className="divide-y">
        {[...banks].map(([routing, bank]) => (
          <li key={routing} className="grid gap-2 px-4 py-3">
            <p className="font-medium">
              {bank} <span className="font-normal text-muted tabular-nums">{routing}</span>
            </p>
            <div className="flex flex-wrap gap-2">
              {instructionKindSchema.options.map((kind) => {
                const own = instructions.filter((one) => one.routing === routing && one.kind === kind);
                const count = own.filter(({ status }) => status !== "withheld").length;
                const held = own.some(({ status }) => status === "held");
                return (
                  count > 0 && (
                    <Button
                      key={kind}
                      size="small"
                      disabled={held}
                      onClick={() => saving.mutate({ date, routing, kind })}
                    >
                      <Download aria-hidden />
                      {t(`fileNames.${kind}`, { count })}
                    </Button>
                  )
                );
              })}
            </div>
          </li>
        ))}
      </ul>
      <SendError error={saving.error} />
    </Card>
  );
}
