// What a new exchange must do before its first trade. Each step is read from the records, so none can be ticked by hand.
import { EXCHANGE_HOLDER } from "@/server/core/clearing/ledger";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import type { Role } from "../access/permissions";
import type { Sources } from "../approvals/approvals";

/** Null once the exchange has had a trade. */
export async function goingLive({ database, engine }: Sources, mailed: boolean) {
  if (await database.trade.findFirst({ select: { id: true } })) return null;
  const joined = (...roles: Role[]) =>
    database.user.count({
      where: {
        organisationId: EXCHANGE_ORGANISATION,
        disabled: false,
        roles: { hasSome: roles },
        secondFactor: { confirmed: true },
      },
    });
  const brokers = await database.member.findMany({
    where: { category: { not: "clearing-participant" } },
    select: { id: true },
  });
  const standings = await Promise.all(brokers.map(({ id }) => engine.read("membership", { member: id })));
  const funded = await database.ledgerBalance.count({ where: { book: "account", paisa: { gt: 0 } } });
  const counts = [
    ["administrators", await joined("exchange-administrator"), 2],
    ["mail", Number(mailed), 0],
    ["holidays", await database.calendarDay.count(), 0],
    ["tariff", await database.tariff.count(), 0],
    [
      "guarantee",
      await database.ledgerBalance.count({
        where: { book: "guarantee-fund", holder: EXCHANGE_HOLDER, paisa: { gt: 0 } },
      }),
      0,
    ],
    ["brokers", brokers.length, 2],
    ["deposits", standings.filter((broker) => broker?.baseShort === "0.00" && broker.hasExposure).length, 2],
    ["clients", await database.account.count(), 2],
    ["money", funded, 2],
    ["contract", await database.contract.count(), 1],
    ["trade", 0, 1],
  ] as const;
  // A step that needs none is advised, and does not stand in the way.
  return counts.map(([step, count, needed]) => ({ step, count, needed, done: count >= Math.max(needed, 1) }));
}
