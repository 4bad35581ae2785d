// A change of a client's particulars.
import { languageInAnswers } from "@/components/messages/language";
import type { Queries } from "@/server/platform/database";
import { endLinks } from "../../access/links";
import { inviteToSignIn } from "../../access/passwords";
import { ownersOf, uccOf } from "../../clients/identity";
import { contactIn, knownOwners, recordIdentifiers, signInAddresses } from "../../clients/registering";
import { contactOf, replaceContact } from "../../notices/contacts";
import { notify } from "../../notices/notify";
import { found } from "../../refused";
import { ON_FILE } from "../attachments";
import type { DocumentName, FieldName } from "../definition.schema";
import { answersSchema } from "../form.schema";
import { clientChecks } from "./clients";
import { accountIdOf, checkEach, memberIdOf, type Case, type Check, type Effect } from "./effect";

/** A link that went to the old address must not open the account. */
async function takeBackLinks(transaction: Queries, accountId: string): Promise<void> {
  for (const user of await transaction.user.findMany({ where: { accountId }, include: { credentials: true } })) {
    if (user.credentials.length === 0) await inviteToSignIn(transaction, user);
    else await endLinks(transaction, { userId: user.id });
  }
}

/** The answers that each document vouches for. Within a nominee's row they are the row's own. */
const VOUCHED_FOR: Partial<Record<DocumentName, FieldName[]>> = {
  nid: ["nid", "name", "dateOfBirth"],
  passport: ["passport"],
  etin: ["etin"],
  bin: ["bin"],
  tradeLicence: ["registrationNumber"],
  bankCertificate: ["bankAccount", "routing", "accountTitle"],
  incorporation: ["accountType", "name"],
  articles: ["accountType"],
  boardResolution: ["accountType"],
  jointPhotograph: ["jointName"],
  jointIdentity: ["jointName"],
  familyRequest: ["familyCode"],
  photograph: ["name"],
  identity: ["name", "nid"],
  guardianIdentity: ["guardianName", "guardianNid"],
};

/** Reg. 13(3): what has changed comes with its document anew. */
async function freshDocuments(given: Case): Promise<Check[]> {
  const { database, application, reading } = given;
  const record = await database.clientRecord.findUnique({ where: { accountId: accountIdOf(given) } });
  const before = answersSchema.parse(record?.answers ?? {});
  const where = { applicationId: application.id, replaced: false, revision: { not: ON_FILE } };
  const fresh = await database.attachment.findMany({ where, select: { slot: true } });
  const stale = reading.slots.filter(({ slot, name }) => {
    const paths = VOUCHED_FOR[name]?.map((field) => slot.slice(0, -name.length) + field) ?? [];
    return paths.some((path) => before[path] !== reading.clean[path]) && !fresh.some((held) => held.slot === slot);
  });
  return checkEach(
    "fresh-document",
    stale.map(({ slot }) => `documents.${slot}`),
  );
}

export const clientChange: Effect = {
  async prefill({ database }, { accountId }) {
    const { id, name, record } = found(
      await database.account.findFirst({ where: { id: accountId ?? "", kind: "client" }, include: { record: true } }),
    );
    const { email, mobile } = await contactOf(database, { account: id });
    const onFile = record ? answersSchema.parse(record.answers) : { name, email: email ?? "", mobile: mobile ?? "" };
    const unsigned = {
      truthful: "",
      signature: "",
      jointSignature: "",
      secondSignatory: "",
      thirdSignatory: "",
      signedOn: "",
    };
    return { ...onFile, ...unsigned };
  },
  checks: async (given) => [...(await clientChecks(given, accountIdOf(given))), ...(await freshDocuments(given))],
  async command(given) {
    const { database, reading } = given;
    const { id, ucc } = await database.account.findUniqueOrThrow({ where: { id: accountIdOf(given) } });
    const sameOwner = knownOwners(await ownersOf(database, [reading.clean]), reading.clean).filter(
      (code) => code !== ucc,
    );
    const clients = [{ id, name: reading.clean.name ?? "", ucc, sameOwner }];
    return { type: "membership.register-clients", member: memberIdOf(given), amending: true, clients };
  },
  async record(given, { transaction }) {
    const [accountId, memberId, answers] = [accountIdOf(given), memberIdOf(given), given.reading.clean];
    await recordIdentifiers(transaction, [{ accountId, answers }]);
    const onFile = await transaction.clientRecord.findUnique({ where: { accountId } });
    // Only a new answer overrides what the client has chosen on their own pages.
    const renewed = answersSchema.parse(onFile?.answers ?? {}).language !== answers.language;
    const language = renewed ? languageInAnswers(answers) : undefined;
    const data = { answers, ucc: uccOf(answers), applicationId: given.application.id };
    await transaction.clientRecord.upsert({
      where: { accountId },
      create: { accountId, memberId, ...data },
      update: data,
    });
    const former = await contactOf(transaction, { account: accountId });
    await replaceContact(transaction, memberId, accountId, contactIn(answers));
    const [email] = await signInAddresses(transaction, [{ accountId, answers }]);
    await transaction.user.updateMany({ where: { accountId, email: { not: answers.email } }, data: { email } });
    await transaction.user.updateMany({ where: { accountId }, data: { name: answers.name, language } });
    if (former.email !== answers.email) await takeBackLinks(transaction, accountId);
    await notify(transaction, {
      to: { account: accountId },
      content: { kind: "particulars-changed", account: accountId },
    });
    return {};
  },
};
