"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import { textField } from "@/server/core/formats/fields";
import { formatTaka } from "@/server/core/formats/money";
import { useApi } from "../../api/client";
import { useActionColumn } from "../../risk/action-column";
import { SLOW } from "../../risk/pace";
import { WaitingRequests } from "../../risk/waiting-requests";
import { useDialog } from "../../ui/asking";
import { FormDialog } from "../../ui/dialog";
import { TextField } from "../../ui/form";
import { PageHeader } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { blankAsNull } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { ActButton } from "../act-button";
import { useCommand } from "../use-command";
import { DemandTable, type Demand } from "./demand-table";
import { SchemeDialog, TariffDialog } from "./rate-dialogs";
import { Schemes, Tariffs } from "./rates";

const collectionForm = z.object({ reference: blankAsNull(textField(100)) });

function CollectDialog({ demand, onClose }: { demand: Demand; onClose: () => void }) {
  const t = useTranslations("fees");
  const words = useTranslations("clearingWords");
  const { control, handleSubmit } = useTypedForm(collectionForm, { reference: "" });
  const request = useCommand(
    handleSubmit,
    ({ reference }) => ({ type: "clearing.pay-demand", member: demand.member, demandId: demand.id, reference }),
    onClose,
  );
  return (
    <FormDialog {...request} title={t("collectTitle", { amount: formatTaka(demand.total), name: demand.memberName })}>
      <TextField control={control} name="reference" label={words("bankReference")} hint={t("collectHint")} optional />
    </FormDialog>
  );
}

export function FeesPage() {
  const t = useTranslations();
  const api = useApi();
  const [dialog, show] = useDialog();
  const actionColumn = useActionColumn("clearing.manage", show);
  const demands = useQuery(api.clearing.demands.queryOptions(undefined, SLOW));
  const query = useQuery(api.clearing.rates.queryOptions(undefined, SLOW));
  const collect = actionColumn<Demand>(t("fees.collect"), (row, close) => (
    <CollectDialog demand={row} onClose={close} />
  ));
  return (
    <>
      <PageHeader title={t("pages.fees")} intro={t("fees.intro")} />
      <WaitingRequests queue="/clearing/approvals" kinds={["clearing"]} />
      <Loaded query={query}>
        {(rates) => (
          <div className="grid items-start gap-5 lg:grid-cols-2">
            <Tariffs
              rates={rates}
              action={
                <ActButton show={show} label={t("rates.new")}>
                  {(close) => <TariffDialog rates={rates} onClose={close} />}
                </ActButton>
              }
            />
            <Schemes
              rates={rates}
              action={
                <ActButton show={show} label={t("rates.scheme.new")}>
                  {(close) => <SchemeDialog rates={rates} onClose={close} />}
                </ActButton>
              }
            />
          </div>
        )}
      </Loaded>
      <Loaded query={demands}>{(rows) => <DemandTable demands={rows} action={collect} />}</Loaded>
      {dialog}
    </>
  );
}
