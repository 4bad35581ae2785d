// The demo's complaints: one that is new, one that has run out of time, one answered, and one through arbitration.
import { randomUUID as key } from "node:crypto";
import { addDays } from "@/server/core/formats/time";
import { lodgeComplaint } from "@/server/office/complaints/lodging";
import { stepComplaint } from "@/server/office/complaints/steps";
import type { Database } from "@/server/platform/database";
import type { Floor } from "./floor";
import { deskOf } from "./paperwork";

const unreachable = (name: string) => ({ name, email: null, mobile: null });

export async function lodgeComplaints(database: Database, floor: Floor, today: string): Promise<void> {
  const [exchange, meghna, warehouse] = [
    await deskOf(database, floor, "surveillance@exchange.example"),
    await deskOf(database, floor, "compliance@meghna.example"),
    await deskOf(database, floor, "manager@shitalakhya.example"),
  ];
  const { id: arbitrated } = await lodgeComplaint(exchange("complaints.lodge"), {
    ...{
      member: "102",
      account: "001-102-C2",
      date: addDays(today, -35),
      category: "unauthorised-trade",
      amount: "84000",
      key: key(),
    },
    title: "Silver sold without my instruction",
    text: "Two lots were sold while I was abroad. I gave no order.",
  });
  const step = exchange("complaints.step");
  const about = () => ({ id: arbitrated, key: key() });
  await stepComplaint(step, {
    ...about(),
    action: "escalate",
    text: "The client and the broker cannot agree on the facts.",
  });
  await stepComplaint(step, {
    ...about(),
    action: "refer",
    name: "Fictitious Arbitration Panel",
    date: today,
    text: "Whether the sale was authorised.",
  });
  await stepComplaint(step, {
    ...{
      ...about(),
      action: "award",
      outcome: "partly",
      date: today,
      payment: { amount: "42000", until: addDays(today, 21) },
    },
    text: "The broker has evidence for one lot and none for the other, and is to make good the loss on that lot.",
  });

  await lodgeComplaint(exchange("complaints.lodge"), {
    ...{
      member: "202",
      complainant: unreachable("Fictitious former client"),
      date: addDays(today, -50),
      category: "payment",
      amount: "125000",
      key: key(),
    },
    title: "Balance not paid after closing my account",
    text: "I asked for my balance seven weeks ago, and have had no answer.",
  });
  await lodgeComplaint(meghna("complaints.lodge"), {
    ...{ account: "001-101-C2", date: addDays(today, -9), category: "charges", amount: "3200", key: key() },
    title: "Brokerage above the agreed plan",
    text: "The client telephoned to say that its cotton trades were charged at the usual rate, and not at the one agreed.",
  });
  const { id } = await lodgeComplaint(warehouse("complaints.lodge"), {
    ...{ complainant: unreachable("Fictitious Ginners"), date: addDays(today, -12), category: "quality", key: key() },
    title: "Wrapping torn on one bale",
    text: "The depositor's agent found one bale's wrapping torn at an inspection.",
  });
  await stepComplaint(warehouse("complaints.step"), {
    id,
    action: "resolve",
    text: "The bale was checked, found sound and wrapped again.",
    key: key(),
  });
}
