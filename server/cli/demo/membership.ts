// The demo's register of members, and a few forms that go through the real workflow.
import { addDays, addMonths } from "@/server/core/formats/time";
import { storePassword } from "@/server/office/access/passwords";
import { createUser, memberOrganisationId } from "@/server/office/access/users";
import { deliverForms } from "@/server/office/forms/courier";
import { decideForm } from "@/server/office/forms/deciding";
import { ownTradingCommand } from "@/server/office/members/own-trading";
import { toDateColumn, type Database } from "@/server/platform/database";
import { investor, participant, SIGNATORY } from "./applicants";
import { CRORE } from "./collateral";
import type { Floor } from "./floor";
import { deskOf, file } from "./paperwork";
import { BROKERS, MEMBERS, simulatedTraderEmail } from "./participants";

/** Puts a user on the register of representatives, with a certificate that lasts a year. */
export async function certify(database: Database, userId: string, memberId: string, today: string): Promise<void> {
  const number = (await database.representative.count()) + 1;
  const nid = String(1000 + number).padStart(10, "0");
  const certificate = { certificate: `DEMO-${number}`, issuer: "Fictitious Training Institute" };
  await database.representative.create({
    data: { userId, memberId, nid, servingNid: nid, ...certificate, validUntil: toDateColumn(addMonths(today, 12)) },
  });
}

/** Each broker has two representatives. Those who are not among the demo's users have no password. */
async function registerBroker(database: Database, floor: Floor, broker: (typeof BROKERS)[number], today: string) {
  const organisationId = memberOrganisationId(broker.id);
  const users = await database.user.findMany({ where: { organisationId }, orderBy: { email: "asc" } });
  const dealers = users.filter(({ roles }) => roles.includes("dealer")).map(({ id }) => id);
  while (dealers.length < 2) {
    const [name, email] = [
      `Representative ${dealers.length + 1}`,
      `representative-${dealers.length + 1}@member-${broker.id}.example`,
    ];
    dealers.push(await createUser(database, { name, email, organisationId, roles: ["dealer"] }));
  }
  for (const id of dealers) await certify(database, id, broker.id, today);
  const simulated = users.filter(({ email }) => email === simulatedTraderEmail(broker.id)).map(({ id }) => id);
  const location = {
    address: "Head office, Fictitious Road, Agrabad, Chattogram",
    dealers: [...dealers, ...simulated],
  };
  await floor.arrange(await ownTradingCommand(database, broker, [location]));
}

export async function registerMembers(database: Database, floor: Floor, today: string): Promise<void> {
  await database.memberRecord.createMany({
    data: MEMBERS.map(({ id, category }, index) => {
      const crores = category === "trading" ? 12 : category === "self-clearing" ? 30 : 60;
      const capital = { paidUpCapital: crores * CRORE, netWorth: (crores + index + 3) * CRORE };
      return { memberId: id, bin: id.padStart(13, "0"), ...capital, netWorthOn: toDateColumn(addMonths(today, -6)) };
    }),
  });
  for (const broker of BROKERS) await registerBroker(database, floor, broker, today);
}

/** One client has been through Form 2. Another client, a clearing participant and a hedger await a decision. */
export async function fileForms(database: Database, floor: Floor, today: string, passwordHash: string): Promise<void> {
  const office = await deskOf(database, floor, "office@meghna.example");
  const compliance = await deskOf(database, floor, "compliance@meghna.example");
  const id = await file(office, { form: "client", answers: investor("Fictitious Investor", 1, today) }, today);
  const note = "Salary slips for three months";
  await decideForm({ ...compliance("forms.decide"), id }, { id, revision: 1, decision: "approved", note });
  await deliverForms(database, floor.engine, "usual");
  const client = await database.user.findUniqueOrThrow({ where: { email: "investor-1@clients.example" } });
  await storePassword(database, client.id, passwordHash);

  await file(office, { form: "client", answers: investor("কাল্পনিক বিনিয়োগকারী", 2, today) }, today);
  const hedge = { commodity: "COTTON", lots: "400", until: addDays(today, 180), hedgeGrounds: "commitments,capacity" };
  const exposure = { physicalExposure: "Yarn export orders for six months", connectedHedger: "no" };
  await file(
    office,
    { form: "hedge-limit", account: "001-101-C2", answers: { ...hedge, ...exposure, ...SIGNATORY } },
    today,
  );
  // Whoever files a form cannot decide it, so this one waits for the first officer.
  const membership = await deskOf(database, floor, "membership-checker@exchange.example");
  await file(
    membership,
    { form: "participant-enrolment", answers: participant("Kushiyara Custodial Bank", today) },
    today,
  );
}
