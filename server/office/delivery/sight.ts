// Whose goods and deliveries a viewer may see. It goes into each query's `where`.
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import { codeOf, narrowed, scopeOf, type Viewer } from "../access/viewer";
import type { Where } from "./records";

export type Sight =
  | { of: "exchange"; accountId?: string }
  | { of: "provider"; providerId: string; accountId?: string }
  | { of: "holder"; memberId: string; accountId?: string };

export function sightOf(viewer: Viewer, account?: string): Sight {
  if (viewer.organisationId === EXCHANGE_ORGANISATION) return { of: "exchange", accountId: account };
  if (viewer.memberId === null) return { of: "provider", providerId: codeOf(viewer, "warehouse"), accountId: account };
  return { of: "holder", ...narrowed(scopeOf(viewer), account) };
}

/** Records that have one account, or are at one provider. */
export function owned({ of, ...columns }: Sight): Where {
  return columns;
}

/** Records that have two sides. A provider is party to none. */
export function partyTo(sight: Sight): Where {
  if (sight.of === "provider") return { id: { in: [] } };
  const [memberId, accountId] = [sight.of === "holder" ? sight.memberId : undefined, sight.accountId];
  if (memberId === undefined && accountId === undefined) return {};
  return {
    OR: [
      { memberId, accountId },
      { otherMemberId: memberId, otherAccountId: accountId },
    ],
  };
}
