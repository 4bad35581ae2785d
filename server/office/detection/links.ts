// What accounts have in common with each other, with spot panellists and with warehouse operators.
import type { Link } from "@/server/core/surveillance/link.schema";
import { Ties, type Particular } from "@/server/core/surveillance/ties";
import { Prisma, type Reads } from "@/server/platform/database";

/** Every particular of every party, spelt so that equal ones compare equal. A party is an `account`, a `panellist` or a `provider`. */
const PARTICULARS = Prisma.sql`
  contacts AS (
    SELECT 'account' AS kind, "Account".id, email, mobile, "postalAddress" AS address
    FROM "Account" JOIN "Contact"
      ON recipient = CASE "Account".kind WHEN 'proprietary' THEN 'member:' || "Account"."memberId" ELSE 'account:' || "Account".id END
    UNION ALL SELECT 'account', "accountId", NULL, answers->>'telephone', NULL FROM "ClientRecord"
    UNION ALL SELECT 'panellist', id, email, mobile, NULL FROM "User" WHERE 'panellist' = ANY (roles)
    UNION ALL SELECT 'provider', split_part("organisationId", ':', 2), email, mobile, NULL
    FROM "User" WHERE starts_with("organisationId", 'warehouse:') AND NOT disabled
  ),
  spelt (kind, id, by, value) AS NOT MATERIALIZED (
    SELECT 'account', id, 'owner', ucc FROM "Account"
    UNION ALL SELECT 'account', "accountId", 'owner', identifier FROM "ClientIdentifier"
    UNION ALL SELECT 'account', id, 'owner', 'BIN-' || bin FROM "Account" JOIN "MemberRecord" USING ("memberId") WHERE kind = 'proprietary'
    UNION ALL SELECT 'provider', id, 'owner', 'BIN-' || (record->>'bin') FROM "DepotRecord" WHERE kind = 'provider'
    UNION ALL SELECT kind, id, 'email', lower(email) FROM contacts
    -- The last ten digits are the same with a country code, a leading zero or neither.
    UNION ALL SELECT kind, id, 'phone', right(regexp_replace(mobile, '[^0-9]', '', 'g'), 10) FROM contacts
    UNION ALL SELECT kind, id, 'address', lower(regexp_replace(address, '[[:space:],./#:;()-]', '', 'g')) FROM contacts
    -- A routing number begins with its bank's three digits.
    UNION ALL SELECT 'account', "accountId", 'bank-account', left(answers->>routing, 3) || ' ' || (answers->>number)
    FROM "ClientRecord", (VALUES ('routing', 'bankAccount'), ('jointRouting', 'jointBankAccount')) AS field (routing, number)
    UNION ALL SELECT 'account', "Account".id, 'group', "Club".id::text
    FROM "Club" CROSS JOIN jsonb_array_elements_text(owners) AS owner (ucc) JOIN "Account" USING (ucc) WHERE NOT dissolved
    UNION ALL SELECT kind, "partyId", 'group', 'interest ' || id FROM "DeclaredInterest"
    UNION ALL SELECT 'account', "accountId", 'group', 'interest ' || id FROM "DeclaredInterest"
  ),
  particulars AS NOT MATERIALIZED (SELECT * FROM spelt WHERE value <> '')`;

/** Every link that any of these accounts has to any other account. */
export function linksOf(database: Reads, accounts: string[]): Promise<{ account: string; other: string; by: Link }[]> {
  return database.$queryRaw`
    WITH ${PARTICULARS}
    SELECT DISTINCT ours.id AS account, theirs.id AS other, by
    FROM particulars AS ours JOIN particulars AS theirs USING (kind, by, value)
    WHERE kind = 'account' AND ours.id = ANY (${accounts}) AND theirs.id <> ours.id
    ORDER BY account, other, by`;
}

/** Spot panellists and warehouse operators, by name. */
export function listInsiders(database: Reads): Promise<{ kind: "panellist" | "provider"; id: string; name: string }[]> {
  return database.$queryRaw`
    SELECT 'panellist' AS kind, id, name FROM "User" WHERE 'panellist' = ANY (roles)
    UNION ALL SELECT 'provider', id, record->>'name' FROM "DepotRecord" WHERE kind = 'provider'
    ORDER BY kind, name`;
}

/** Only what two parties share leaves the database. */
export async function loadTies(database: Reads): Promise<Ties> {
  const [particulars, own, names] = await Promise.all([
    database.$queryRaw<Particular[]>`
      WITH ${PARTICULARS},
      repeated AS (
        SELECT DISTINCT * FROM particulars WHERE value IN (SELECT value FROM particulars GROUP BY 1 HAVING count(*) > 1))
      SELECT kind, id, by, value FROM (SELECT *, count(*) OVER (PARTITION BY by, value) FROM repeated) AS counted
      WHERE count > 1 ORDER BY kind, id, by, value`,
    database.account.findMany({
      where: { kind: "proprietary" },
      select: { id: true, memberId: true },
      orderBy: { id: "asc" },
    }),
    listInsiders(database),
  ]);
  return new Ties({ particulars, ownAccounts: own.map(({ id, memberId }) => ({ id, member: memberId })), names });
}
