// The demo's brokers, clients and users. All are fictitious.
import type { AccountOpening, Enrolment } from "@/server/core/members/member.schema";
import type { Role } from "@/server/office/access/permissions";

export const EXCHANGE_NAME = "Haat Mock Exchange";
export const PANEL_ORGANISATION = "panel:demo";
const EXCHANGE_ID = "001";
const CLIENTS_A_BROKER = 4;

/** Clearing members come before the brokers that they clear for. */
export const MEMBERS: Enrolment[] = [
  { id: "101", name: "Meghna Commodities", category: "full-clearing", clearedBy: null },
  { id: "102", name: "Karnaphuli Futures", category: "full-clearing", clearedBy: null },
  { id: "103", name: "Rupsha Clearing", category: "full-clearing", clearedBy: null },
  { id: "201", name: "Surma Brokerage", category: "self-clearing", clearedBy: null },
  { id: "202", name: "Teesta Markets", category: "self-clearing", clearedBy: null },
  { id: "203", name: "Gomti Capital", category: "self-clearing", clearedBy: null },
  { id: "401", name: "Halda Custody", category: "clearing-participant", clearedBy: null },
  { id: "301", name: "Padma Traders", category: "trading", clearedBy: "101" },
  { id: "302", name: "Atrai Trading", category: "trading", clearedBy: "101" },
  { id: "303", name: "Dhaleshwari Dealers", category: "trading", clearedBy: "102" },
  { id: "304", name: "Sangu Commodities", category: "trading", clearedBy: "401" },
];

export const BROKERS = MEMBERS.filter((member) => member.category !== "clearing-participant");

/** The simulated traders quote through the first. The second is left to whoever signs in as its dealer. */
export const SIMULATED_MARKET_MAKER = "203";
export const MARKET_MAKERS = [SIMULATED_MARKET_MAKER, "202"];

const PLANTS = [
  "Shapla",
  "Kadam",
  "Shimul",
  "Palash",
  "Bakul",
  "Hijal",
  "Jarul",
  "Tamal",
  "Kamini",
  "Champa",
  "Shiuli",
];
const TRADES = ["Jewellers", "Spinning Mills", "Edible Oils", "Bullion House"];

function clientName(index: number): string {
  if (index === 3) return "দোলনচাঁপা স্বর্ণালয়";
  return `${PLANTS[index % PLANTS.length]} ${TRADES[index % TRADES.length]}`;
}

export function proprietaryAccountOf(member: string): string {
  return `${EXCHANGE_ID}-${member}-OWN`;
}

export const CLIENTS: AccountOpening[] = BROKERS.flatMap((broker, brokerIndex) =>
  Array.from({ length: CLIENTS_A_BROKER }, (_, place): AccountOpening => {
    const index = brokerIndex * CLIENTS_A_BROKER + place;
    const id = `${EXCHANGE_ID}-${broker.id}-C${place + 1}`;
    return { id, member: broker.id, name: clientName(index), kind: "client", ucc: `DEMO-${index + 1}` };
  }),
);

export const PROPRIETARY_ACCOUNTS: AccountOpening[] = BROKERS.map(({ id, name }) => ({
  id: proprietaryAccountOf(id),
  member: id,
  name: `${name}, own account`,
  kind: "proprietary",
  ucc: `DEMO-BROKER-${id}`,
}));

export interface DemoUser {
  name: string;
  email: string;
  role: Role;
  /** Absent for the exchange's staff and its panellists. */
  member?: string;
  accountId?: string;
}

export const USERS: DemoUser[] = [
  { name: "Meghna dealer", email: "dealer@meghna.example", role: "dealer", member: "101" },
  { name: "Surma dealer", email: "dealer@surma.example", role: "dealer", member: "201" },
  { name: "Teesta market maker", email: "dealer@teesta.example", role: "dealer", member: "202" },
  { name: "Meghna back office", email: "office@meghna.example", role: "back-office", member: "101" },
  { name: "Meghna second officer", email: "checker@meghna.example", role: "back-office", member: "101" },
  { name: "Meghna compliance officer", email: "compliance@meghna.example", role: "compliance", member: "101" },
  { name: "Meghna administrator", email: "admin@meghna.example", role: "member-administrator", member: "101" },
  { name: "Surma back office", email: "office@surma.example", role: "back-office", member: "201" },
  { name: "Halda back office", email: "office@halda.example", role: "back-office", member: "401" },
  { name: "Halda second officer", email: "checker@halda.example", role: "back-office", member: "401" },
  { name: clientName(0), email: "client@shapla.example", role: "client", member: "101", accountId: "001-101-C1" },
  { name: clientName(1), email: "client@kadam.example", role: "client", member: "101", accountId: "001-101-C2" },
  { name: "Exchange operator", email: "operator@exchange.example", role: "operations" },
  { name: "Risk officer", email: "risk@exchange.example", role: "risk" },
  { name: "Second risk officer", email: "risk-checker@exchange.example", role: "risk" },
  { name: "Clearing officer", email: "clearing@exchange.example", role: "clearing" },
  { name: "Second clearing officer", email: "clearing-checker@exchange.example", role: "clearing" },
  { name: "Membership officer", email: "membership@exchange.example", role: "membership" },
  { name: "Second membership officer", email: "membership-checker@exchange.example", role: "membership" },
  { name: "Delivery officer", email: "delivery@exchange.example", role: "delivery" },
  { name: "Surveillance officer", email: "surveillance@exchange.example", role: "surveillance" },
  { name: "Second surveillance officer", email: "surveillance-checker@exchange.example", role: "surveillance" },
  { name: "Fund trustee", email: "trustee@exchange.example", role: "trustee" },
  { name: "Second fund trustee", email: "trustee-checker@exchange.example", role: "trustee" },
  { name: "Exchange administrator", email: "admin@exchange.example", role: "exchange-administrator" },
  { name: "Regulator", email: "regulator@exchange.example", role: "regulator" },
  { name: "Tagar Bullion and Produce", email: "panel@tagar.example", role: "panellist" },
  { name: "Panel administrator", email: "admin@panel.example", role: "panel-administrator" },
];

/** The user under whose name a broker's simulated orders stand. It has no password. */
export function simulatedTraderEmail(member: string): string {
  return `simulated-${member}@exchange.example`;
}
