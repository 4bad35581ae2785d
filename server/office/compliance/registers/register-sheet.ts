// Reg. 98 and 99(1): any of a member's registers for any period, for the member or for an inspector.
import type { Translator } from "@/components/messages/translator";
import type { Reads } from "@/server/platform/database";
import type { Viewer } from "../../access/viewer";
import { exchangeTime } from "../../market/exchange";
import { found, Refused } from "../../refused";
import type { Draft, DraftTable } from "../../sheets/draft";
import { exchangeHeading, type Period } from "../../sheets/periods";
import { memberIn } from "../paperwork";
import { REGISTER_ITEMS, type Register } from "../register.schema";
import * as books from "./books";
import * as records from "./records";
import type { Keeper } from "./sql-table";

const TABLES: Record<Register, (keeper: Keeper) => Promise<DraftTable>[]> = {
  clients: records.clients,
  "general-ledger": books.generalLedger,
  brokerage: books.brokerage,
  "client-ledger": books.clientLedger,
  trades: records.trades,
  settlement: books.settlement,
  journal: books.journal,
  "cash-book": books.cashBook,
  "bank-book": books.bankBook,
  margins: books.margins,
  correspondence: records.correspondence,
  premiums: books.premiums,
  "contract-notes": records.contractNotes,
  deliveries: records.deliveries,
  orders: records.orders,
  complaints: records.complaints,
};

interface Request extends Period {
  register: Register;
  member?: string;
}

export async function registerSheet(database: Reads, t: Translator, viewer: Viewer, request: Request): Promise<Draft> {
  const { register, from, to } = request;
  const { id, name } = found(
    await database.member.findUnique({ where: { id: found(memberIn(viewer, request.member)) } }),
  );
  if (from > to) throw new Refused({ code: "ends-before-start" });
  const [period, title] = [{ from, to }, t(`registers.names.${register}`)];
  const [heading, now, blocks] = await Promise.all([
    exchangeHeading(database, t, `${register}-${id}`, title, period),
    exchangeTime(database),
    Promise.all(TABLES[register]({ database, t, member: id, period })),
  ]);
  return {
    ...heading,
    issuer: { name, lines: [t("registers.keptAt", { member: id, exchange: heading.issuer.name })] },
    facts: [...heading.facts, { label: t("fines.regulation"), value: `98${REGISTER_ITEMS[register]}` }],
    footer: `${name} · ${heading.footer}`,
    madeAt: now.getTime(),
    landscape: true,
    blocks,
  };
}
