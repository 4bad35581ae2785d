// The demo's two product advisory committees. Their members are seats, not people.
import { randomUUID as key } from "node:crypto";
import { english } from "@/components/messages/translator";
import { addDays } from "@/server/core/formats/time";
import type { Sector } from "@/server/office/committees/committee.schema";
import { constitute, stepCommittee } from "@/server/office/committees/proceedings";
import type { Database } from "@/server/platform/database";
import type { Floor } from "./floor";
import { deskOf } from "./paperwork";
import { EXCHANGE_NAME } from "./participants";

type As = Awaited<ReturnType<typeof deskOf>>;

const COMMITTEES = [
  {
    name: "Bullion advisory committee",
    commodities: ["GOLD", "SILVER"],
    association: "Fictitious Jewellers' Association",
    firm: "Fictitious Refinery",
  },
  {
    name: "Agricultural advisory committee",
    commodities: ["COTTON", "CPO"],
    association: "Fictitious Millers' Association",
    firm: "Fictitious Growers' Cooperative",
  },
];
type Group = (typeof COMMITTEES)[number];

function seatsOf({ association, firm }: Group): [name: string, organisation: string, sector: Sector][] {
  return [
    ["Independent economist", "Fictitious University", "expert"],
    ["The association's secretary", association, "association"],
    ["Head of product design", EXCHANGE_NAME, "exchange"],
    ["The managing director", firm, "value-chain"],
    ["Head of commodity finance", "Fictitious Bank", "finance"],
  ];
}

/** Futures in every commodity, and options on gold, have been recommended and accepted. Options on cotton await a decision. */
async function convene(as: As, group: Group, today: string): Promise<void> {
  const { name, commodities } = group;
  const { id } = await constitute(as("committees.constitute"), {
    name,
    commodities,
    terms: english("committees.usualTerms"),
    key: key(),
  });
  const [desk, date, about] = [as("committees.step"), addDays(today, -21), () => ({ id, key: key() })];
  const seated: number[] = [];
  for (const [name, organisation, sector] of seatsOf(group)) {
    seated.push(
      (await stepCommittee(desk, { ...about(), step: "seat", name, organisation, sector, date, unconnected: true })).id,
    );
  }
  const call = {
    step: "call",
    agendaPublic: true,
    agenda: `${english("committees.usualAgenda")}\n3. The contracts' design.`,
  } as const;
  const { id: meeting } = await stepCommittee(desk, { ...about(), ...call, date, performanceReview: false });
  const minutes = "The market was discussed, and the specifications were found to match the physical trade.";
  await stepCommittee(desk, {
    ...about(),
    step: "minute",
    meeting,
    attendees: seated.slice(0, 4),
    chair: seated[0] ?? null,
    minutes,
  });
  const matters = [
    ...commodities.map((code) => [code, "futures"] as const),
    [commodities[0] ?? "", "options"] as const,
  ];
  for (const [commodity, matter] of matters) {
    const text = `List ${matter} on the specification that was circulated.`;
    const made = await stepCommittee(desk, {
      ...about(),
      step: "recommend",
      meeting,
      commodity,
      matter,
      favourable: true,
      text,
      recused: [],
    });
    if (commodity === "COTTON" && matter === "options") continue;
    const ruling = {
      decision: "accepted",
      reason: "It meets the trade's needs.",
      commissionReference: `DEMO/PAC/${made.id}`,
    } as const;
    await stepCommittee(desk, { ...about(), step: "rule", recommendation: made.id, ...ruling });
  }
  await stepCommittee(desk, { ...about(), ...call, date: addDays(today, 28), performanceReview: true });
}

export async function constituteCommittees(database: Database, floor: Floor, today: string): Promise<void> {
  const as = await deskOf(database, floor, "surveillance@exchange.example");
  for (const group of COMMITTEES) await convene(as, group, today);
}
