// The warehouses and goods that a form's fields choose from. Receipts are only the account's own.
import type { Translator } from "@/components/messages/translator";
import { receiptSchema } from "@/server/core/delivery/warehousing/records.schema";
import { formatNumber } from "@/server/core/formats/decimals";
import type { Reads } from "@/server/platform/database";
import { namesIn, recordsOf, type Where } from "../delivery/records";
import type { Application } from "./application";
import type { GoodsSource } from "./definition.schema";
import type { Option, Wanted } from "./sources";

export type Owner = Pick<Application, "memberId" | "accountId" | "providerId">;

/** Each gives everything that is on offer or has been chosen, and its caller searches the labels. */
type Finder = (database: Reads, owner: Owner, wanted: Wanted, t: Translator) => Promise<Option[]>;

async function warehouses(database: Reads, { values }: Wanted, t: Translator, within: Where = {}): Promise<Option[]> {
  const chosen = values ? { id: { in: values } } : { status: "accredited" };
  const [found, nameOf] = await Promise.all([
    recordsOf(database, "warehouse", { ...within, ...chosen }),
    namesIn(database),
  ]);
  return found.map(({ id, name, centre, provider }) => ({
    value: id,
    label: t("forms.options.warehouse", { name, centre, provider: nameOf(provider) }),
  }));
}

/** A centre's name may hold a comma, which would part it in a list of values. */
export const centreOf = decodeURIComponent;

export const GOODS_FINDERS: Record<GoodsSource, Finder> = {
  async centre(database) {
    const centres = await database.$queryRaw<{ name: string }[]>`
      SELECT DISTINCT jsonb_path_query(spec::jsonb, '$.delivery.centres[*].name') #>> '{}' AS name
      FROM "Contract" ORDER BY 1`;
    return centres.map(({ name }) => ({ value: name.replace(/[%,]/g, encodeURIComponent), label: name }));
  },

  async storedCommodity(database, _, __, t) {
    const standards = await recordsOf(database, "standard");
    return standards.map(({ id, lotQuantity, unit }) => ({
      value: id,
      label: t("forms.options.standard", { commodity: id, quantity: formatNumber(lotQuantity), unit }),
    }));
  },

  warehouse: (database, _, wanted, t) => warehouses(database, wanted, t),

  ownWarehouse: (database, { providerId }, wanted, t) =>
    warehouses(database, wanted, t, { providerId: providerId ?? "" }),

  async receipt(database, { accountId }, { values }, t) {
    // One that was chosen is read as the account last held it, so that the form reads the same once it has been sold.
    const rows = values
      ? await database.$queryRaw<{ record: unknown }[]>`
          SELECT DISTINCT ON (id) record FROM "DepotHistory"
          WHERE kind = 'receipt' AND id = ANY (${values}) AND record->>'owner' = ${accountId} ORDER BY id, seq DESC, place DESC`
      : null;
    const receipts =
      rows?.map(({ record }) => receiptSchema.parse(record)) ??
      (await recordsOf(database, "receipt", { accountId: accountId ?? "", status: "held" }));
    const nameOf = await namesIn(database);
    return receipts.map(({ id, quantity, unit, commodity, warehouse, stack }) => ({
      value: String(id),
      label: t("forms.options.receipt", {
        ...{ id: String(id), unit, commodity, stack },
        quantity: formatNumber(quantity),
        warehouse: nameOf(warehouse),
      }),
    }));
  },
};
