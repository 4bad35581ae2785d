// Reg. 96: where each client, broker and desk is reached.
import type { Queries, Reads } from "@/server/platform/database";
import type { File } from "../access/audit";
import { narrowed, type Scope } from "../access/viewer";
import { found, Refused } from "../refused";
import type { ContactDetails } from "./contact.schema";
import type { Desk } from "./notice.schema";
import { notify } from "./notify";
import { recipientOf, type Addressee } from "./recipients";

export async function contactOf(database: Reads, to: Addressee): Promise<ContactDetails> {
  const row = await database.contact.findUnique({ where: { recipient: recipientOf(to) } });
  const { email = null, mobile = null, postalAddress = null, family = false } = row ?? {};
  return { email, mobile, postalAddress, family };
}

/** Whose details stand for an account. With no account, or the broker's own, they are the broker's. */
async function holderIn(database: Reads, scope: Scope, accountId: string | undefined): Promise<Addressee> {
  const { memberId, accountId: id } = narrowed(scope, accountId);
  if (id === undefined) return { member: memberId };
  const { kind } = found(await database.account.findFirst({ where: { id, memberId } }));
  return kind === "proprietary" ? { member: memberId } : { account: id };
}

/** Details that came with a client's Form 2 change only by a form that a second person approves. */
async function isOnFile(database: Reads, accountId: string): Promise<boolean> {
  return (await database.clientRecord.count({ where: { accountId } })) > 0;
}

export async function contactIn(database: Reads, scope: Scope, accountId: string | undefined) {
  const holder = await holderIn(database, scope, accountId);
  const reviewed = "account" in holder && (await isOnFile(database, holder.account));
  return { ...(await contactOf(database, holder)), ofClient: "account" in holder, reviewed };
}

/** Reg. 96(3) and 96(4): a client's e-mail and mobile are not the broker's, nor another client's outside the family. */
async function checkOwn(transaction: Queries, memberId: string, accountId: string, details: ContactDetails) {
  const { email, mobile, family } = details;
  const same = await transaction.contact.findMany({
    where: { memberId, OR: [...(email ? [{ email }] : []), ...(mobile ? [{ mobile }] : [])] },
  });
  const ofStaff =
    email && (await transaction.user.count({ where: { email, accountId: null, organisation: { memberId } } }));
  if (ofStaff || same.some(({ recipient }) => recipient === recipientOf({ member: memberId })))
    throw new Refused({ code: "staff-contact" });
  if (family) return;
  const { ucc } = await transaction.account.findUniqueOrThrow({ where: { id: accountId } });
  const ids = same.map(({ recipient }) => recipient.replace("account:", ""));
  const other = await transaction.account.findFirst({ where: { id: { in: ids }, ucc: { not: ucc } } });
  if (other) throw new Refused({ code: "shared-contact", name: other.name });
}

async function store(transaction: Queries, to: Addressee, memberId: string | null, details: ContactDetails) {
  const recipient = recipientOf(to);
  await transaction.contact.upsert({
    where: { recipient },
    create: { recipient, memberId, ...details },
    update: details,
  });
}

export async function replaceContact(transaction: Queries, memberId: string, account: string, details: ContactDetails) {
  const before = await contactOf(transaction, { account });
  const lost = (["email", "mobile"] as const).some((way) => before[way] !== null && before[way] !== details[way]);
  // Before the change, so that it reaches the old address.
  if (lost) await notify(transaction, { to: { account }, content: { kind: "contact-changed", account } });
  await store(transaction, { account }, memberId, details);
}

export function saveContact(file: File, scope: Scope, accountId: string | undefined, details: ContactDetails) {
  return file(async (transaction) => {
    const { memberId } = scope;
    // One change at a time for a broker, so that two clients cannot take one address at once.
    await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`contacts ${memberId}`}))`;
    const holder = await holderIn(transaction, scope, accountId);
    if ("account" in holder) {
      if (await isOnFile(transaction, holder.account)) throw new Refused({ code: "reviewed-change" });
      await checkOwn(transaction, memberId, holder.account, details);
      await replaceContact(transaction, memberId, holder.account, details);
    } else {
      await store(transaction, holder, memberId, details);
    }
    return { subject: accountId ?? memberId, detail: details, result: undefined };
  });
}

export function saveDeskContact(file: File, desk: Desk, details: ContactDetails) {
  return file(async (transaction) => {
    await store(transaction, { desk }, null, details);
    return { subject: desk, detail: { email: details.email, mobile: details.mobile }, result: undefined };
  });
}
