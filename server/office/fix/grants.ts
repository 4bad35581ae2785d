// What each FIX connection may do as things stand. The gateway asks at logon, and again every second.
import { hash, timingSafeEqual } from "node:crypto";
import { isIP } from "node:net";
import { z } from "zod";
import type { Actor } from "@/server/engine/client";
import { networksOf } from "@/server/platform/config";
import { fromDateColumn, type Reads, type Rows } from "@/server/platform/database";
import { memberOrganisationId } from "../access/users";
import {
  cancelOnDisconnectSchema,
  connectionKindSchema,
  type Bar,
  type CancelOnDisconnect,
  type Closure,
  type ConnectionKind,
} from "./connection.schema";

export interface Grant extends Pick<Rows.FixConnection, "id" | "memberId" | "networks" | "passwordHash"> {
  kind: ConnectionKind;
  cancelOnDisconnect: CancelOnDisconnect;
  actor: Actor;
  userName: string;
  memberName: string;
  closure: Closure | null;
  /** Reg. 100(20): without a valid certificate, its dealer can only cancel. */
  uncertified: boolean;
  /** Whether it stands at a location that the exchange has enabled for its dealer, by Form 5 or Form 6. */
  atOwnLocation: boolean;
  ownAccounts: string[];
  businessDate: string;
}

const locationsSchema = z.object({
  ownLocations: z.array(z.object({ address: z.string(), dealers: z.array(z.string()) })).nullish(),
});

export function ownLocationsOf(member: Pick<Rows.Member, "membership">, dealerId: string): string[] {
  const locations = locationsSchema.parse(member.membership).ownLocations ?? [];
  return locations.filter(({ dealers }) => dealers.includes(dealerId)).map(({ address }) => address);
}

/** The password is long and random, so a fast hash is enough. */
export const hashOfPassword = (password: string) => hash("sha256", password);

function closureOf({ revokedAt, stopReason, kind }: Rows.FixConnection, user: Rows.User): Closure | null {
  if (revokedAt !== null) return "revoked";
  if (stopReason !== null) return "stopped";
  return kind === "orders" && (user.disabled || !user.roles.includes("dealer")) ? "no-dealer" : null;
}

export async function grantsOf(database: Reads, ids: string[]): Promise<Map<string, Grant>> {
  const grants = new Map<string, Grant>();
  const connections = await database.fixConnection.findMany({ where: { id: { in: ids } } });
  if (connections.length === 0) return grants;
  const [users, members, { date }] = await Promise.all([
    database.user.findMany({
      where: { id: { in: connections.map(({ userId }) => userId) } },
      include: { representative: true },
    }),
    database.member.findMany({
      where: { id: { in: connections.map(({ memberId }) => memberId) } },
      select: { id: true, name: true, membership: true, accounts: { where: { kind: "proprietary" } } },
    }),
    database.exchange.findUniqueOrThrow({ where: { id: 1 }, select: { date: true } }),
  ]);
  for (const connection of connections) {
    const { id, memberId, userId, networks, passwordHash, ownLocation } = connection;
    const [user, member] = [users.find((one) => one.id === userId), members.find((one) => one.id === memberId)];
    if (!user || !member) continue;
    grants.set(id, {
      ...{ id, memberId, networks, passwordHash },
      kind: connectionKindSchema.parse(connection.kind),
      cancelOnDisconnect: cancelOnDisconnectSchema.parse(connection.cancelOnDisconnect),
      actor: { userId, organisationId: memberOrganisationId(memberId) },
      userName: user.name,
      memberName: member.name,
      closure: closureOf(connection, user),
      uncertified: !(user.representative?.endedOn === null && user.representative.validUntil >= date),
      atOwnLocation: ownLocation !== null && ownLocationsOf(member, userId).includes(ownLocation),
      ownAccounts: member.accounts.map((account) => account.id),
      businessDate: fromDateColumn(date),
    });
  }
  return grants;
}

export interface Caller {
  passwordHash: string;
  address: string;
}

/** Why this caller may not have the connection, or may not keep it. */
export function barTo(grant: Grant, { passwordHash, address }: Caller): Bar | null {
  if (!timingSafeEqual(Buffer.from(passwordHash), Buffer.from(grant.passwordHash))) return "wrong-password";
  const family = isIP(address) === 6 ? "ipv6" : "ipv4";
  const allowed = grant.networks.length === 0 || networksOf(grant.networks).check(address, family);
  return allowed ? grant.closure : "wrong-address";
}
