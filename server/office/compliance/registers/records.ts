// The registers of a member's clients, dealings and letters. None names the other side of a trade or a delivery.
import { z } from "zod";
import { messages } from "@/components/messages/catalogue";
import { isKeyOf } from "@/components/messages/form-words";
import { addDays, formatInstant, instantOf } from "@/server/core/formats/time";
import { accountStatusSchema } from "@/server/core/members/member.schema";
import { sideSchema } from "@/server/core/matching/order.schema";
import { Prisma, type Rows } from "@/server/platform/database";
import { categorySchema, complaintStatusSchema } from "../../complaints/complaint.schema";
import { referenceOf } from "../../documents/document.schema";
import { IN_A_COMMODITY, spanSql } from "../../ledger/sql";
import { recipientOf } from "../../notices/recipients";
import { wording } from "../../notices/words";
import { table, type DraftTable } from "../../sheets/draft";
import { instructedStepSchema, instructionWaySchema } from "../instruction.schema";
import { enteredIn } from "../instructions";
import { balance, column, instant, money, sqlTable, type Keeper } from "./sql-table";

const CLIENT = [column("account", "text", "a.id"), column("client", "prose", "a.name")];
const sideColumn = ({ t }: Keeper) => column("side", "text", "side", (side) => t(`sides.${sideSchema.parse(side)}`));

/** As it stands today, with each client's dealing in the period. */
export function clients(keeper: Keeper) {
  const { t, member, period } = keeper;
  return [
    sqlTable(keeper, {
      title: "clients",
      columns: [
        ...CLIENT,
        column("ucc", "text", "coalesce(r.ucc, a.ucc)"),
        column("status", "text", "a.status", (status) => t(`audit.codes.${accountStatusSchema.parse(status)}`)),
        column("form", "text", "f.number"),
        column("formOn", "date", `f."submittedOn"`),
        column("documents", "count", `SELECT count(*) FROM "Attachment" WHERE "applicationId" = f.id AND NOT replaced`),
        column("lotsDealt", "count", "coalesce(dealt.lots, 0)"),
      ],
      from: Prisma.sql`FROM "Account" AS a LEFT JOIN "ClientRecord" AS r ON r."accountId" = a.id
        LEFT JOIN "Application" AS f ON f.id = r."applicationId",
        LATERAL (SELECT sum(lots) AS lots FROM "Trade"
          WHERE ("buyAccountId" = a.id OR "sellAccountId" = a.id) AND ${spanSql("date", period)}) AS dealt
        WHERE a."memberId" = ${member} AND a.kind = 'client'`,
      order: "a.id",
    }),
  ];
}

export function trades(keeper: Keeper) {
  const { t, member, period } = keeper;
  return [
    sqlTable(keeper, {
      title: "trades",
      columns: [
        instant("time", "at"),
        column("trade", "text", "t.id"),
        column("order", "text", `nullif("orderId", 0)`),
        ...CLIENT,
        column("contract", "text", "symbol"),
        sideColumn(keeper),
        column("lots", "count", "lots"),
        column("price", "price", "trim_scale(price)"),
        money("value", `"valuePaisa"`),
        column("board", "text", "board", (board) =>
          isKeyOf(messages.registers.boards, board) ? t(`registers.boards.${board}`) : board,
        ),
      ],
      from: Prisma.sql`FROM "Trade" AS t,
        LATERAL (VALUES ('buy', "buyMemberId", "buyAccountId", "buyOrderId"), ('sell', "sellMemberId", "sellAccountId", "sellOrderId"))
          AS own (side, member, account, "orderId")
        LEFT JOIN "Account" AS a ON a.id = account
        WHERE ("buyMemberId" = ${member} OR "sellMemberId" = ${member}) AND own.member = ${member} AND ${spanSql("date", period)}
          AND ${IN_A_COMMODITY}`,
      order: "t.id, side",
    }),
  ];
}

const stepSchema = z.enum([...instructedStepSchema.options, "elected", "traded", "cancelled"]);

/** Every step of the orders that were entered in the period, and the evidence for them. */
export function orders(keeper: Keeper) {
  const { t, member, period } = keeper;
  const entered = Prisma.sql`o."memberId" = ${member} AND ${enteredIn(period)}`;
  const own = Prisma.sql`JOIN "Order" AS o ON o.id = "orderId" LEFT JOIN "Account" AS a ON a.id = o."accountId"
    LEFT JOIN "User" AS u ON u.id = "userId" WHERE ${entered}`;
  const step = "CASE WHEN detail->>'reason' = 'requested' THEN 'cancelled' ELSE detail->>'kind' END";
  return [
    sqlTable(keeper, {
      title: "orderSteps",
      columns: [
        instant("time", "at"),
        column("order", "text", "o.id"),
        column("reference", "prose", "o.reference"),
        column("account", "text", "coalesce(detail->>'account', a.id)"),
        column("contract", "text", "symbol"),
        sideColumn(keeper),
        column("step", "text", step, (kind) => t(`registers.steps.${stepSchema.parse(kind)}`)),
        column("lots", "count", "detail->>'lots'"),
        column("price", "price", "detail->>'price'"),
        column("by", "prose", "u.name"),
      ],
      from: Prisma.sql`FROM "OrderStep" ${own}`,
      order: "seq, place, o.id",
      // Orders are numbered as they take their first step.
      foremost: (rows) => Prisma.sql`AND o.id = ANY (ARRAY(SELECT id FROM "Order" AS o
        WHERE ${entered} AND EXISTS (SELECT FROM "OrderStep" WHERE "orderId" = o.id) ORDER BY id LIMIT ${rows}))`,
    }),
    sqlTable(keeper, {
      title: "instructions",
      columns: [
        instant("given", `"receivedAt"`),
        column("order", "text", "o.id"),
        ...CLIENT,
        column("step", "text", "step", (kind) => t(`instructions.steps.${instructedStepSchema.parse(kind)}`)),
        column("way", "prose", "way", (way) => t(`instructions.ways.${instructionWaySchema.parse(way)}`)),
        column("reference", "prose", "i.reference"),
        column("document", "prose", `SELECT name FROM "Paper" WHERE id = "paperId"`),
        column("by", "prose", "u.name"),
      ],
      from: Prisma.sql`FROM "OrderInstruction" AS i ${own}`,
      order: "i.id",
    }),
  ];
}

export function contractNotes(keeper: Keeper) {
  const { member, period } = keeper;
  const dispatched = (ways: string) =>
    `SELECT min(date) FROM "DocumentDispatch" WHERE "documentId" = d.id AND way IN (${ways})`;
  const mailed = `FROM "OutboxMessage" AS m JOIN "Notice" AS n ON n.id = "noticeId" WHERE "documentId" = d.id AND channel = 'email' AND status = 'sent'`;
  function numbered(text: string): string {
    const [year = 0, number = 0] = text.split(" ").map(Number);
    return referenceOf({ memberId: member, kind: "contract-note", year, number });
  }
  return [
    sqlTable(keeper, {
      title: "contractNotes",
      columns: [
        column("date", "date", "d.date"),
        column("number", "text", "year || ' ' || number", numbered),
        column("account", "text", `"accountId"`),
        column("client", "prose", "name"),
        instant("emailed", `(SELECT min("sentAt") ${mailed})`),
        column("address", "prose", `SELECT string_agg(DISTINCT m.address, ', ') ${mailed}`),
        column("posted", "date", dispatched("'posted'")),
        column("received", "date", dispatched("'opened', 'signed-for'")),
      ],
      from: Prisma.sql`FROM "Document" AS d WHERE "memberId" = ${member} AND kind = 'contract-note' AND ${spanSql("d.date", period)}`,
      order: "d.id",
    }),
  ];
}

export function deliveries(keeper: Keeper) {
  const { t, member, period } = keeper;
  return [
    sqlTable(keeper, {
      title: "deliveries",
      columns: [
        column("contract", "text", "symbol"),
        column("delivery", "text", "number"),
        column("date", "date", "date"),
        ...CLIENT,
        column("side", "text", "side", (side) => t(side === "buy" ? "registers.received" : "registers.tendered")),
        column("centre", "text", "record->>'centre'"),
        column("lots", "count", "record->>'lots'"),
        column("lotsSettled", "count", "record->>'settledLots'"),
        column("price", "price", "record->>'price'"),
      ],
      from: Prisma.sql`FROM "DepotRecord" AS d,
        LATERAL (VALUES ('sell', d."memberId", "accountId"), ('buy', "otherMemberId", "otherAccountId")) AS own (side, member, account)
        JOIN "Account" AS a ON a.id = account
        WHERE d.kind = 'delivery' AND own.member = ${member} AND ${spanSql("date", period)}`,
      order: "symbol, number, side",
    }),
  ];
}

/** Those that were received in the period, or were pending during it. */
export function complaints(keeper: Keeper) {
  const { t, member, period } = keeper;
  return [
    sqlTable(keeper, {
      title: "complaints",
      columns: [
        column("number", "text", "c.id"),
        column("received", "date", `"receivedOn"`),
        column("complainant", "prose", "complainant"),
        column("category", "prose", "category", (category) =>
          t(`complaints.categories.${categorySchema.parse(category)}`),
        ),
        column("particulars", "prose", "title"),
        balance("claimed", `"claimedPaisa"`),
        column("due", "date", `"dueOn"`),
        column("status", "prose", "status", (status) =>
          t(`complaints.statuses.${complaintStatusSchema.parse(status)}`),
        ),
        column("ended", "date", `"endedOn"`),
        column(
          "actionTaken",
          "prose",
          `SELECT text FROM "ComplaintEntry" WHERE "complaintId" = c.id AND action IN ('resolve', 'decide', 'award') ORDER BY id DESC LIMIT 1`,
        ),
      ],
      from: Prisma.sql`FROM "Complaint" AS c WHERE "memberId" = ${member} AND "receivedOn" <= ${period.to}::date
        AND coalesce("endedOn" >= ${period.from}::date, true)`,
      order: "c.id",
    }),
  ];
}

/** What the exchange has sent the member. Notices of forms are left out, since most are of its own internal reviews. */
export function correspondence({ database, t, member, period }: Keeper): Promise<DraftTable>[] {
  const at = { gte: new Date(instantOf(period.from)), lt: new Date(instantOf(addDays(period.to, 1))) };
  const where = { recipient: recipientOf({ member }), at, NOT: { kind: { startsWith: "form-" } } };
  async function worded(notices: Rows.Notice[]) {
    const wordsOf = await wording(database, notices);
    return notices.map((notice) => ({ at: notice.at.getTime(), ...wordsOf(notice) }));
  }
  const drafted = (count: number) =>
    table(t, {
      title: t("registers.tables.notices"),
      empty: t("registers.empty"),
      rows: {
        count,
        load: (range) => database.notice.findMany({ where, orderBy: { id: "asc" }, ...range }).then(worded),
      },
      columns: [
        { header: t("registers.columns.time"), type: "text", cell: (row) => formatInstant(row.at) },
        { header: t("registers.columns.subject"), type: "prose", cell: (row) => row.title },
        { header: t("registers.columns.particulars"), type: "prose", cell: (row) => row.body },
      ],
    });
  return [database.notice.count({ where }).then(drafted)];
}
