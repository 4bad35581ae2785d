// Form 13: reg. 47(2). Verifying it hands it to the provider, which fixes the visit.
import { total } from "@/server/core/delivery/warehousing/stock";
import { formatNumber } from "@/server/core/formats/decimals";
import { formatDate } from "@/server/core/formats/time";
import { toDateColumn } from "@/server/platform/database";
import { organisationIdOf } from "../../access/viewer";
import { recordOf, recordsOf } from "../../delivery/records";
import { notify } from "../../notices/notify";
import { found } from "../../refused";
import { listIn } from "../field-types.schema";
import { accountIdOf, type Case, type Effect } from "./effect";

/** Form 13, step 3 of its process. */
const SCHEDULING_DAYS = 2;

/** Null unless every receipt is still the account's, and all are of one commodity in one warehouse. */
async function goodsIn(given: Case) {
  const ids = listIn(given.reading.clean.receipts ?? "");
  const where = { id: { in: ids }, accountId: accountIdOf(given), status: "held" };
  const [first, ...rest] = await recordsOf(given.database, "receipt", where);
  const alike = rest.filter(
    ({ warehouse, commodity }) => warehouse === first?.warehouse && commodity === first.commodity,
  );
  if (!first || alike.length + 1 !== ids.length) return null;
  const warehouse = await recordOf(given.database, "warehouse", first.warehouse);
  const quantity = formatNumber(total([first, ...rest], (receipt) => receipt.quantity).toFixed());
  const [{ commodity, unit }, { name, address }] = [first, warehouse];
  return { warehouse, figures: { lots: ids.length, quantity, unit, commodity, name, address } };
}

export const goodsInspection: Effect = {
  async checks(given) {
    const goods = await goodsIn(given);
    return [{ check: "own-goods", passed: goods !== null, path: "receipts", figures: goods?.figures }];
  },
  async record(given, { transaction }) {
    const { application, engine, reading } = given;
    const { warehouse, figures } = found(await goodsIn(given));
    const [account, providerId] = [accountIdOf(given), warehouse.provider];
    const { visitorName: visitor = application.title, visitorNumber: identity = "" } = reading.clean;
    const date = await engine.read("workingDay", { days: SCHEDULING_DAYS });
    await transaction.application.update({ where: { id: application.id }, data: { providerId } });
    await transaction.goodsInspection.create({
      data: {
        ...{ applicationId: application.id, providerId, warehouseId: warehouse.id, accountId: account },
        ...{ lots: figures.lots, visitor, identity, scheduleBy: toDateColumn(date) },
      },
    });
    await notify(transaction, {
      to: { organisation: organisationIdOf("warehouse", providerId) },
      content: { kind: "inspection-asked", account, name: warehouse.name, date, note: "" },
    });
    return { ...figures, date: formatDate(date) };
  },
};
