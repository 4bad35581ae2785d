// The records that a form's fields choose from. Each finds only the member's own, so a stranger's id is no choice.
import { isKeyOf } from "@/components/messages/form-words";
import { english as t, type Translator } from "@/components/messages/translator";
import { contractFieldsSchema } from "@/server/core/contracts/contract.schema";
import { sideSchema } from "@/server/core/matching/order.schema";
import { formatNumber } from "@/server/core/formats/decimals";
import { formatDate } from "@/server/core/formats/time";
import { Prisma, type Reads } from "@/server/platform/database";
import { searching } from "../lists";
import { accountNames } from "../trading/accounts";
import type { MemberSource, Source } from "./definition.schema";
import { listIn } from "./field-types.schema";
import { GOODS_FINDERS, type Owner } from "./goods-sources";
import { fieldsOf, type Reading } from "./reading.schema";

export const MOST_OPTIONS = 50;

export interface Option {
  value: string;
  label: string;
}

/** Either what can be chosen now, or what some chosen values stand for. */
export type Wanted = { search: string; values?: undefined } | { search?: undefined; values: string[] };

type Finder = (database: Reads, memberId: string, wanted: Wanted) => Promise<Option[]>;

const page = { page: 1, pageSize: MOST_OPTIONS + 1 };
const take = ({ values }: Wanted) => (values ? undefined : page.pageSize);
const matching = <const Column extends string>({ search = "" }: Wanted, ...columns: Column[]) =>
  searching({ ...page, search }, ...columns);

/** A value of several parts is joined by spaces, and the first is matched. */
const firstParts = ({ values }: Wanted) => values?.map((value) => value.split(" ")[0] ?? "");
const orderIds = (wanted: Wanted) => firstParts(wanted)?.flatMap((id) => (/^\d{1,15}$/.test(id) ? BigInt(id) : []));

async function clientsOf(database: Reads, accountIds: string[]) {
  const nameOf = await accountNames(database, accountIds);
  return (id: string) => `${nameOf(id)} (${id})`;
}

/** Trades in the book, a row for each side that the member took. */
export function sidesTraded(memberId: string) {
  return Prisma.sql`(
    SELECT id, date, symbol, price, lots, side, "orderId", account, other
    FROM "Trade", LATERAL (VALUES
      ('buy', "buyOrderId", "buyAccountId", "buyMemberId", "sellAccountId"),
      ('sell', "sellOrderId", "sellAccountId", "sellMemberId", "buyAccountId")) AS party (side, "orderId", account, member, other)
    WHERE board = 'book' AND symbol IN (SELECT symbol FROM "Contract") AND id NOT IN (SELECT "tradeId" FROM "AnnulledTrade")
      AND member = ${memberId} AND ("buyMemberId" = ${memberId} OR "sellMemberId" = ${memberId})) AS sides`;
}

const FINDERS: Record<MemberSource, Finder> = {
  async account(database, memberId, wanted) {
    const chosen = wanted.values ? { id: { in: wanted.values } } : { status: "active" };
    const where = { memberId, ...chosen, ...matching(wanted, "id", "name") };
    const accounts = await database.account.findMany({ where, orderBy: { id: "asc" }, take: take(wanted) });
    return accounts.map(({ id, name }) => ({ value: id, label: `${name} (${id})` }));
  },

  async clearer(database, _, wanted) {
    const chosen = wanted.values ? { id: { in: wanted.values } } : { suspensionReason: null };
    const where = {
      category: { in: ["full-clearing", "clearing-participant"] },
      ...chosen,
      ...matching(wanted, "name"),
    };
    const members = await database.member.findMany({ where, orderBy: { name: "asc" }, take: take(wanted) });
    return members.map(({ id, name }) => ({ value: id, label: `${name} (${id})` }));
  },

  async commodity(database, _, wanted) {
    const where = { code: { in: wanted.values }, ...matching(wanted, "code") };
    const commodities = await database.commodity.findMany({ where, orderBy: { code: "asc" }, take: take(wanted) });
    return commodities.map(({ code }) => ({ value: code, label: code }));
  },

  async dealer(database, memberId, wanted) {
    const chosen = wanted.values ? { id: { in: wanted.values } } : { disabled: false, roles: { has: "dealer" } };
    const where = { organisation: { memberId }, accountId: null, ...chosen, ...matching(wanted, "name") };
    const users = await database.user.findMany({ where, orderBy: { name: "asc" }, take: take(wanted) });
    return users.map(({ id, name }) => ({ value: id, label: name }));
  },

  async liveOrder(database, memberId, wanted) {
    const chosen = wanted.values ? { id: { in: orderIds(wanted) } } : { endedOn: null };
    const where = { memberId, ...chosen, ...matching(wanted, "accountId", "symbol", "reference") };
    const orders = await database.order.findMany({ where, orderBy: { id: "desc" }, take: take(wanted) });
    const clientOf = await clientsOf(
      database,
      orders.map((order) => order.accountId),
    );
    return orders.map(({ id, accountId, symbol, side, lots, price, trigger }) => ({
      value: String(id),
      label: t("forms.options.order", {
        ...{ id: String(id), symbol, side, lots, client: clientOf(accountId) },
        price: formatNumber((price ?? trigger)?.toFixed() ?? "0"),
      }),
    }));
  },

  async position(database, memberId, wanted) {
    const pattern = `%${wanted.search?.replace(/[\\%_]/g, "\\$&") ?? ""}%`;
    const held = await database.$queryRaw<{ accountId: string; symbol: string; lots: number }[]>`
      SELECT "accountId", symbol, ("carriedLots" + "boughtLots" - "soldLots")::float8 AS lots
      FROM "Position" JOIN "Account" ON id = "accountId"
      WHERE "Position"."memberId" = ${memberId} AND "carriedLots" + "boughtLots" <> "soldLots"
        AND concat_ws(' ', id, name, symbol) ILIKE ${pattern}
      ORDER BY 1, 2 LIMIT ${wanted.values ? 0 : page.pageSize}`;
    const offered = held.map(
      ({ accountId, symbol, lots }) => `${accountId} ${symbol} ${lots > 0 ? "sell" : "buy"} ${Math.abs(lots)}`,
    );
    // The value holds the position as it was seen, so that the form reads the same once it has been closed.
    const legs = (wanted.values ?? offered).flatMap((value) => legOf(value) ?? []);
    const [accounts, contracts] = await Promise.all([
      database.account.findMany({ where: { memberId, id: { in: legs.map((leg) => leg.account) } } }),
      database.contract.findMany({ where: { symbol: { in: legs.map((leg) => leg.symbol) } } }),
    ]);
    return legs.flatMap(({ value, account, symbol, side, heldLots }) => {
      const name = accounts.find(({ id }) => id === account)?.name;
      const spec = contractFieldsSchema.safeParse(contracts.find((row) => row.symbol === symbol)?.spec).data;
      if (name === undefined || !spec) return [];
      const figures = {
        client: `${name} (${account})`,
        symbol,
        side,
        lots: heldLots,
        expiry: formatDate(spec.expiryDate),
      };
      return { value, label: t("forms.options.position", figures) };
    });
  },

  async tradedOrder(database, memberId, wanted) {
    const chosen = wanted.values
      ? Prisma.sql`"orderId" = ANY (${orderIds(wanted)}::bigint[])`
      : Prisma.sql`date = (SELECT date FROM "Exchange") AND strpos(lower(concat_ws(' ', "orderId", account, symbol)), lower(${wanted.search})) > 0`;
    const orders = await database.$queryRaw<
      { id: string; account: string; date: string; symbol: string; side: string; lots: number }[]
    >`
      SELECT "orderId"::text AS id, account, date::text, symbol, side, sum(lots)::float8 AS lots
      FROM ${sidesTraded(memberId)} WHERE ${chosen}
      GROUP BY "orderId", account, date, symbol, side ORDER BY "orderId" DESC LIMIT ${page.pageSize}`;
    const clientOf = await clientsOf(
      database,
      orders.map((order) => order.account),
    );
    return orders.map(({ account, date, ...order }) => ({
      value: `${order.id} ${account} ${date}`,
      label: t("forms.options.traded", { ...order, client: clientOf(account) }),
    }));
  },
};

/** A position's value: its account and contract, the side that closes it, and its lots. */
export function legOf(value: string) {
  const [, account, symbol, side, lots] = /^(\S+) (\S+) (buy|sell) (\d{1,12})$/.exec(value) ?? [];
  if (account === undefined || symbol === undefined) return null;
  return { value, account, symbol, side: sideSchema.parse(side), heldLots: Number(lots) };
}

async function find(
  database: Reads,
  owner: Owner,
  source: Source,
  wanted: Wanted,
  words: Translator,
): Promise<Option[]> {
  if (isKeyOf(FINDERS, source)) return FINDERS[source](database, owner.memberId ?? "", wanted);
  const search = wanted.search?.toLowerCase() ?? "";
  return (await GOODS_FINDERS[source](database, owner, wanted, words)).filter(({ label }) =>
    label.toLowerCase().includes(search),
  );
}

export async function optionsOf(database: Reads, owner: Owner, source: Source, search: string, words: Translator) {
  const options = await find(database, owner, source, { search }, words);
  return { options: options.slice(0, MOST_OPTIONS), more: options.length > MOST_OPTIONS };
}

/** What each chosen value stands for, by path. A field with a value that is not the member's to choose is left out. */
export async function chosenIn(database: Reads, owner: Owner, reading: Reading, words = t) {
  const chosen: Record<string, Option[]> = {};
  for (const { field, path, value } of reading.steps.flatMap(fieldsOf)) {
    if (!field.source || value === "") continue;
    const values = field.type === "references" ? listIn(value) : [value];
    const known = await find(database, owner, field.source, { values }, words);
    const options = values.flatMap((one) => known.find((option) => option.value === one) ?? []);
    if (options.length > 0 && options.length === values.length) chosen[path] = options;
  }
  return chosen;
}
