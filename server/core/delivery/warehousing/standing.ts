import type { Exchange } from "../../exchange";
import type { Refusal } from "../../refusal";
import type { Assayer, Standing, Warehouse } from "./records.schema";

interface Accredited {
  name: string;
  standing: Standing;
  accreditedUntil?: string;
}

export function hasEnded({ standing }: Pick<Accredited, "standing">): boolean {
  return standing === "cancelled" || standing === "surrendered";
}

/** Whether it may take new work. Goods that are already in a warehouse can always be taken out (reg. 55). */
export function checkAccredited(
  { date }: Exchange,
  { name, standing, accreditedUntil = date }: Accredited,
): Refusal | null {
  return standing === "accredited" && accreditedUntil >= date ? null : { code: "not-accredited", name };
}

export function mayAssay(exchange: Exchange, assayer: Assayer, warehouse: Warehouse, commodity: string): boolean {
  const attached = warehouse.assayers.includes(assayer.id) || assayer.independentAt.includes(warehouse.centre);
  return attached && assayer.commodities.includes(commodity) && checkAccredited(exchange, assayer) === null;
}
