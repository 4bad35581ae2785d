// Reg. 41: nobody deposits goods unless the provider knows them, and an agent only with the owner's authority.
import type { Exchange } from "../../exchange";
import type { TermsOf } from "../command.schema";
import { keep, nextId, type Plan } from "../depot";
import { checkAccredited } from "./standing";
import { warehouseOf } from "./stock";

export function registerDepositor(exchange: Exchange, { type, ...terms }: TermsOf<"register-depositor">): Plan {
  const { depot, accounts, date } = exchange;
  const provider = depot.find("provider", terms.provider);
  if (!provider) return { code: "unknown-record" };
  if (terms.account !== null && !accounts.has(terms.account)) return { code: "unknown-account", id: terms.account };
  const [known] = depot.all(
    "depositor",
    (other) => other.provider === provider.id && other.identity === terms.identity && other.account === terms.account,
  );
  if (known) return { code: "depositor-known", id: known.id };
  const depositors = provider.depositors + 1;
  const id = `${provider.id}-D${String(depositors).padStart(4, "0")}`;
  return (
    checkAccredited(exchange, provider) ??
    (() => {
      keep(exchange, "provider", "registered", { ...provider, depositors });
      keep(exchange, "depositor", "registered", { id, ...terms, registeredOn: date });
    })
  );
}

export function authorise(exchange: Exchange, { type, ...terms }: TermsOf<"authorise">): Plan {
  if (!exchange.accounts.has(terms.account)) return { code: "unknown-account", id: terms.account };
  const depositor = exchange.depot.find("depositor", terms.depositor);
  const warehouse = depositor && warehouseOf(exchange, depositor.provider, terms.warehouse);
  if (!warehouse) return { code: "unknown-depositor" };
  if (!warehouse.commodities.includes(terms.commodity)) return { code: "warehouse-misfit", name: warehouse.name };
  return () => keep(exchange, "authority", "registered", { id: nextId(exchange), ...terms, usedLots: 0 });
}
