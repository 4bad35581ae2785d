import { recipientOf } from "@/server/office/notices/recipients";
import type { Database } from "@/server/platform/database";
import { CLIENTS, MEMBERS } from "./participants";

/** Under a domain that no mail can reach. There are no mobiles, since any number that is valid may be someone's. */
export async function recordContacts(database: Database): Promise<void> {
  const members = MEMBERS.map(({ id }, index) => ({
    recipient: recipientOf({ member: id }),
    memberId: id,
    email: `office@member-${id}.example`,
    postalAddress: `${index + 1} Fictitious Road, Agrabad, Chattogram`,
  }));
  const clients = CLIENTS.map(({ id, member }, index) => ({
    recipient: recipientOf({ account: id }),
    memberId: member,
    email: `accounts@client-${index + 1}.example`,
    postalAddress: `${index + 1} Fictitious Lane, Khatunganj, Chattogram`,
  }));
  await database.contact.createMany({ data: [...members, ...clients] });
  await database.letterhead.createMany({
    data: MEMBERS.map(({ id }) => ({
      memberId: id,
      registration: `DEMO-${id}`,
      signatory: "Compliance officer (fictitious)",
      complaintsEmail: `complaints@member-${id}.example`,
    })),
  });
}
