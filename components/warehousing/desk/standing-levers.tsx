"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { rentField, type TermsOf } from "@/server/core/delivery/command.schema";
import { quantityField } from "@/server/core/delivery/warehousing/grade.schema";
import type { Standing } from "@/server/core/delivery/warehousing/records.schema";
import { reasonField } from "@/server/core/formats/fields";
import { useApiClient } from "../../api/client";
import { ReasonDialog } from "../../ui/asking";
import { FormDialog } from "../../ui/dialog";
import { LongTextField, TextField } from "../../ui/form";
import { typedDecimal } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import type { Warehouse } from "../provider-file";
import { Lever } from "./lever";
import { useCommand } from "./use-command";

type Change = TermsOf<"set-standing">;

const NEXT: Record<Standing, Change["standing"][]> = {
  accredited: ["suspended", "cancelled"],
  suspended: ["accredited", "cancelled"],
  cancelled: [],
  surrendered: [],
};

interface StandingProps {
  of: Change["of"];
  record: { id: string; name: string; standing: Standing };
}

export function StandingLevers({ of, record: { id, name, standing: present } }: StandingProps) {
  const t = useTranslations();
  const { request } = useApiClient().warehousing;
  return NEXT[present].map((standing) => (
    <Lever
      key={standing}
      label={t(`warehousing.levers.${standing}`)}
      opens={(close) => (
        <ReasonDialog
          tone={standing === "accredited" ? "primary" : "danger"}
          title={t("warehousing.requests.standing.title", { way: standing, name })}
          description={t("warehousing.requests.standing.effect", { way: standing })}
          hint={t(standing === "cancelled" ? "warehousing.levers.hearing" : "warehousing.levers.told")}
          action={t("approvals.send")}
          done={t("ui.sentForApproval")}
          call={(reason, key) =>
            request.mutate({ command: { type: "delivery.set-standing", of, id, standing, reason }, key })
          }
          onClose={close}
        />
      )}
    />
  ));
}

const termsForm = z.object({
  rent: typedDecimal.pipe(rentField),
  capacityTonnes: typedDecimal.pipe(quantityField),
  reason: reasonField,
});

function TermsDialog({
  warehouse: { id, name, rent, capacityTonnes },
  onClose,
}: {
  warehouse: Warehouse;
  onClose: () => void;
}) {
  const t = useTranslations("warehousing");
  const { control, handleSubmit } = useTypedForm(termsForm, { rent, capacityTonnes, reason: "" });
  const request = useCommand(
    handleSubmit,
    (terms) => ({ type: "delivery.set-warehouse-terms", warehouse: id, ...terms }),
    onClose,
  );
  return (
    <FormDialog {...request} title={t("requests.terms.title", { name })} description={t("requests.terms.effect")}>
      <TextField control={control} name="rent" label={t("fields.rent")} inputMode="decimal" />
      <TextField control={control} name="capacityTonnes" label={t("fields.capacityTonnes")} inputMode="decimal" />
      <LongTextField control={control} name="reason" label={t("fields.reason")} rows={2} />
    </FormDialog>
  );
}

export function WarehouseLevers({ warehouse }: { warehouse: Warehouse }) {
  const t = useTranslations("warehousing.levers");
  return (
    <>
      <Lever label={t("terms")} opens={(close) => <TermsDialog warehouse={warehouse} onClose={close} />} />
      <StandingLevers of="warehouse" record={warehouse} />
    </>
  );
}
