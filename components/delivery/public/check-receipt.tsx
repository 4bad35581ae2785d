"use client";

import { useMutation } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import { requiredTextField } from "@/server/core/formats/fields";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { useDates } from "../../messages/dates";
import { Button } from "../../ui/button";
import { BLANK } from "../../ui/figures";
import { Form, TextField } from "../../ui/form";
import { Card, Fact, Facts } from "../../ui/layout";
import { Notice, SendError } from "../../ui/states";
import { useTypedForm } from "../../ui/use-typed-form";
import { StateBadge, useGoodsWords } from "../goods/words";

const checkForm = z.object({ code: requiredTextField(100) });

function Verdict({ receipt }: { receipt: ApiOutputs["goods"]["check"] }) {
  const t = useTranslations();
  const { formatDate } = useDates();
  const { measure } = useGoodsWords();
  if (!receipt) return <Notice tint="bad">{t("publicWarehouses.check.unknown")}</Notice>;
  const { id } = receipt;
  if (!receipt.current) return <Notice tint="warn">{t("publicWarehouses.check.superseded", { id })}</Notice>;
  const good = receipt.state === "free";
  return (
    <>
      <Notice tint={good ? "good" : "warn"}>
        {t(good ? "publicWarehouses.check.good" : "publicWarehouses.check.notFree", { id })}
      </Notice>
      <Facts>
        <Fact label={t("goods.state")}>
          <StateBadge state={receipt.state} />
        </Fact>
        <Fact label={t("goods.sheet.goods")}>{`${receipt.commodity}, ${measure(receipt)}`}</Fact>
        <Fact label={t("goods.warehouse")}>{receipt.warehouse}</Fact>
        <Fact label={t("goods.validUntil")}>{receipt.validUntil ? formatDate(receipt.validUntil) : BLANK}</Fact>
      </Facts>
    </>
  );
}

export function CheckReceipt() {
  const t = useTranslations();
  const { check } = useApiClient().goods;
  const { control, handleSubmit } = useTypedForm(checkForm, { code: "" });
  const checking = useMutation({ mutationFn: (input: { code: string }) => check.query(input) });
  return (
    <Card title={t("pages.checkReceipt")}>
      <Form onSubmit={handleSubmit((input) => checking.mutate(input))} className="grid gap-3">
        <div className="flex items-start gap-2">
          <TextField
            control={control}
            name="code"
            label={t("goods.sheet.code")}
            hint={t("publicWarehouses.check.hint")}
            className="flex-1"
          />
          <Button type="submit" tone="primary" className="mt-5" pending={checking.isPending}>
            {t("publicWarehouses.check.action")}
          </Button>
        </div>
        <SendError error={checking.error} />
        {checking.isSuccess && <Verdict receipt={checking.data} />}
      </Form>
    </Card>
  );
}
