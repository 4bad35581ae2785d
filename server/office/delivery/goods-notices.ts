// Who is told of what happens to goods and deliveries.
import { isAbout, type DepotEvent } from "@/server/core/delivery/depot.schema";
import { Exact } from "@/server/core/formats/decimals";
import { organisationIdOf } from "../access/viewer";
import type { Audience } from "../notices/event-notices";
import type { NewNotice } from "../notices/notify";

type Tell = (account: string, content: NewNotice["content"]) => NewNotice[];

const toProvider = (provider: string) => ({ organisation: organisationIdOf("warehouse", provider) });

function ofConsignment({ action, record }: DepotEvent<"consignment">, tell: Tell): NewNotice[] {
  const { account, commodity, lots, date, centre, status, note, provider } = record;
  const facts = { account, commodity, lots, date, centre, time: record.time?.slice(0, 5) ?? "", note };
  if (action === "requested") return [{ to: { desk: "delivery" }, content: { kind: "deposit-requested", ...facts } }];
  const allotted = { kind: "deposit-allotted", ...facts } as const;
  if (action === "allotted") return [...tell(account, allotted), { to: toProvider(provider), content: allotted }];
  return status === "declined" || status === "lapsed" ? tell(account, { kind: `deposit-${status}`, ...facts }) : [];
}

function ofReceipt({ action, record }: DepotEvent<"receipt">, tell: Tell): NewNotice[] {
  const { owner: account, commodity, use, provider, assay } = record;
  const facts = { account, commodity };
  switch (action) {
    case "issued":
    case "revalidated":
    case "transferred":
    case "left":
      return tell(account, { kind: `goods-${action}`, ...facts });
    case "rejected":
    case "revalidation-failed":
      return tell(account, { kind: "goods-failed", ...facts, parameters: assay?.failed.join(", ") ?? "" });
    case "not-found":
      return [
        ...tell(account, { kind: "goods-missing", ...facts }),
        { to: { desk: "delivery" }, content: { kind: "goods-missing", ...facts } },
      ];
    case "earmarked":
      return use?.kind === "withdrawal"
        ? [{ to: toProvider(provider), content: { kind: "goods-called-for", ...facts } }]
        : [];
    default:
      return [];
  }
}

function ofDelivery({ action, record }: DepotEvent<"delivery">, tell: Tell): NewNotice[] {
  const { id, symbol, seller, buyer, centre, lots, settledLots, settleOn: date, lotValue } = record;
  const facts = {
    delivery: String(id),
    symbol,
    centre,
    lots,
    settledLots,
    date,
    amount: new Exact(lotValue).times(lots).toFixed(2),
  };
  const sides = [
    [seller, "sell"],
    [buyer, "buy"],
  ] as const;
  if (action === "allocated" || action === "settled") {
    return sides.flatMap(([account, side]) => tell(account, { kind: `delivery-${action}`, account, side, ...facts }));
  }
  if (action === "invoiced") return tell(buyer, { kind: "delivery-invoiced", account: buyer, side: "buy", ...facts });
  return action === "queried"
    ? tell(seller, { kind: "delivery-queried", account: seller, side: "sell", ...facts })
    : [];
}

function ofDefault({ record }: DepotEvent<"default">, tell: Tell): NewNotice[] {
  const { account, counterparty, symbol, fine, status, warned } = record;
  if (status === "review")
    return [{ to: { desk: "delivery" }, content: { kind: "default-review", account, symbol, amount: record.margin } }];
  if (!fine) return [];
  const amount = Exact.sum(fine.base, fine.replacement, fine.wilful, fine.repeated).toFixed(2);
  return [
    ...tell(account, { kind: "default-fined", account, symbol, amount }),
    ...(warned ? tell(account, { kind: "default-warning", account, symbol, amount }) : []),
    ...(counterparty && fine.counterparty !== "0.00"
      ? tell(counterparty, { kind: "default-compensated", account: counterparty, symbol, amount: fine.counterparty })
      : []),
  ];
}

export function goodsNotices(event: DepotEvent, { ownAccounts }: Audience): NewNotice[] {
  const tell: Tell = (account, content) => [
    { to: { account }, content },
    ...(ownAccounts.has(account) ? [] : [{ to: { brokerOf: account }, content }]),
  ];
  if (isAbout(event, "consignment")) return ofConsignment(event, tell);
  if (isAbout(event, "receipt")) return ofReceipt(event, tell);
  if (isAbout(event, "delivery")) return ofDelivery(event, tell);
  return isAbout(event, "default") ? ofDefault(event, tell) : [];
}
