// A broker's FIX connections: it makes, changes and revokes them, and the exchange can stop any.
import { randomBytes } from "node:crypto";
import type { z } from "zod";
import type { Queries, Reads } from "@/server/platform/database";
import type { File } from "../access/audit";
import { memberOrganisationId } from "../access/users";
import { scopeOf, type Viewer } from "../access/viewer";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { found, Refused } from "../refused";
import { outcomeSchema, type ConnectionKind, type ConnectionTerms } from "./connection.schema";
import { grantsOf, hashOfPassword, ownLocationsOf } from "./grants";

const MOST_CONNECTIONS = 50;

interface Managing {
  viewer: Viewer;
  file: File;
}

export const connectionListSchema = listSchema(["id", "name"]);

/** Without a member, every broker's. */
export async function listConnections(database: Reads, input: z.infer<typeof connectionListSchema>, memberId?: string) {
  const where = { memberId, ...searching(input, "id", "name") };
  const [connections, total] = await Promise.all([
    database.fixConnection.findMany({
      where,
      include: { session: true },
      orderBy: [{ [input.sort ?? "id"]: direction(input, "asc") }, { createdAt: "asc" }],
      ...paging(input),
    }),
    database.fixConnection.count({ where }),
  ]);
  const grants = await grantsOf(
    database,
    connections.map(({ id }) => id),
  );
  const rows = connections.map(({ id, name, networks, ownLocation, stopReason, session, ...connection }) => {
    const { kind, cancelOnDisconnect, memberName, userName, closure, atOwnLocation, uncertified } = found(
      grants.get(id),
    );
    const { userId, lastOutcome, lastOutcomeAt } = connection;
    const held = (session?.heldUntil?.getTime() ?? 0) > Date.now();
    return {
      ...{ id, name, kind, memberName, networks, cancelOnDisconnect, ownLocation, atOwnLocation, stopReason },
      dealer: kind === "orders" ? { id: userId, name: userName, uncertified } : null,
      state: closure ?? (held ? ("connected" as const) : ("away" as const)),
      sequence: session && { nextIn: session.nextIn, nextOut: session.nextOut },
      last: lastOutcomeAt && { outcome: outcomeSchema.parse(lastOutcome), at: lastOutcomeAt.getTime() },
    };
  });
  return { rows, total };
}

/** In whose name a connection can send orders, each with the locations at which they may trade for the broker. */
export async function dealersOf(database: Reads, memberId: string) {
  const member = await database.member.findUniqueOrThrow({ where: { id: memberId } });
  const dealers = await database.user.findMany({
    where: { organisationId: memberOrganisationId(memberId), disabled: false, roles: { has: "dealer" } },
    orderBy: { name: "asc" },
  });
  return dealers.map(({ id, name }) => ({ id, name, locations: ownLocationsOf(member, id) }));
}

async function checkedTerms(transaction: Queries, viewer: Viewer, kind: string, terms: ConnectionTerms) {
  const { name, networks, ownLocation, cancelOnDisconnect } = terms;
  const detail = { name, networks };
  if (kind !== "orders") return { data: { ...detail, userId: viewer.userId, cancelOnDisconnect: "none" }, detail };
  const dealers = await dealersOf(transaction, scopeOf(viewer).memberId);
  const dealer = found(dealers.find(({ id }) => id === terms.dealerId));
  if (ownLocation !== null && !dealer.locations.includes(ownLocation)) throw new Refused({ code: "dealer-location" });
  return {
    data: { ...detail, userId: dealer.id, ownLocation, cancelOnDisconnect },
    detail: { ...detail, dealerName: dealer.name, ownLocation, cancelOnDisconnect },
  };
}

const newPassword = () => randomBytes(24).toString("base64url");

/** The password is shown this once. */
export function createConnection(
  { viewer, file }: Managing,
  kind: ConnectionKind,
  terms: ConnectionTerms,
  password = newPassword(),
) {
  const { memberId } = scopeOf(viewer);
  return file(async (transaction) => {
    await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`fix ${memberId}`}))`;
    const { data, detail } = await checkedTerms(transaction, viewer, kind, terms);
    const earlier = await transaction.fixConnection.findMany({ where: { memberId }, select: { revokedAt: true } });
    if (earlier.filter(({ revokedAt }) => revokedAt === null).length >= MOST_CONNECTIONS) {
      throw new Refused({ code: "too-many-connections", count: MOST_CONNECTIONS });
    }
    const id = `${memberId}-FIX${earlier.length + 1}`;
    await transaction.fixConnection.create({
      data: { id, memberId, kind, passwordHash: hashOfPassword(password), ...data },
    });
    return { subject: id, detail: { ...detail, kind }, result: { id, password } };
  });
}

async function ownConnection(transaction: Queries, viewer: Viewer, id: string) {
  const where = { id, memberId: scopeOf(viewer).memberId, revokedAt: null };
  return found(await transaction.fixConnection.findFirst({ where }));
}

export function changeConnection({ viewer, file }: Managing, id: string, terms: ConnectionTerms): Promise<void> {
  return file(async (transaction) => {
    const { kind } = await ownConnection(transaction, viewer, id);
    const { data, detail } = await checkedTerms(transaction, viewer, kind, terms);
    await transaction.fixConnection.update({ where: { id }, data });
    return { subject: id, detail, result: undefined };
  });
}

export function renewPassword({ viewer, file }: Managing, id: string) {
  return file(async (transaction) => {
    await ownConnection(transaction, viewer, id);
    const password = newPassword();
    await transaction.fixConnection.update({ where: { id }, data: { passwordHash: hashOfPassword(password) } });
    return { subject: id, result: { id, password } };
  });
}

export function revokeConnection({ viewer, file }: Managing, id: string): Promise<void> {
  return file(async (transaction) => {
    await ownConnection(transaction, viewer, id);
    await transaction.fixConnection.update({ where: { id }, data: { revokedAt: new Date() } });
    return { subject: id, result: undefined };
  });
}

/** The exchange's act, which the broker cannot undo. */
export function setStopped(file: File, id: string, stopped: boolean, reason: string): Promise<void> {
  return file(async (transaction) => {
    found(await transaction.fixConnection.findFirst({ where: { id, revokedAt: null } }));
    await transaction.fixConnection.update({ where: { id }, data: { stopReason: stopped ? reason : null } });
    return { subject: id, result: undefined };
  });
}
