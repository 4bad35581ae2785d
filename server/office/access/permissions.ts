// The one permission table. The server checks it on every procedure, and the screens use it to show what fits.

export const ROLES = [
  "exchange-administrator",
  "operations",
  "risk",
  "clearing",
  "surveillance",
  "membership",
  "delivery",
  "trustee",
  "regulator",
  "member-administrator",
  "dealer",
  "back-office",
  "compliance",
  "client",
  "panel-administrator",
  "panellist",
  "warehouse-administrator",
  "warehouse-operator",
  "assayer-administrator",
  "assayer",
] as const;
export type Role = (typeof ROLES)[number];

/** A member is a broker or a clearing participant. */
export const ORGANISATION_KINDS = ["exchange", "member", "panel", "warehouse", "assayer"] as const;
export type OrganisationKind = (typeof ORGANISATION_KINDS)[number];

/** A role means nothing outside its kind of organisation. */
export const ROLE_HOMES: Record<Role, OrganisationKind> = {
  "exchange-administrator": "exchange",
  operations: "exchange",
  risk: "exchange",
  clearing: "exchange",
  surveillance: "exchange",
  membership: "exchange",
  delivery: "exchange",
  trustee: "exchange",
  regulator: "exchange",
  "member-administrator": "member",
  dealer: "member",
  "back-office": "member",
  compliance: "member",
  client: "member",
  "panel-administrator": "panel",
  panellist: "panel",
  "warehouse-administrator": "warehouse",
  "warehouse-operator": "warehouse",
  "assayer-administrator": "assayer",
  assayer: "assayer",
};

/** The roles that an organisation's administrator can give. A client's sign-in comes with their account. */
export function staffRolesOf(kind: string): Role[] {
  return ROLES.filter((role) => ROLE_HOMES[role] === kind && role !== "client");
}

export const ADMINISTRATORS = ORGANISATION_KINDS.map((kind) => `${kind}-administrator` as const);

const MEMBERSHIP_READERS = [
  "exchange-administrator",
  "membership",
  "operations",
  "risk",
  "clearing",
  "delivery",
  "surveillance",
  "regulator",
] as const;

const DELIVERY_READERS = [
  "exchange-administrator",
  "delivery",
  "risk",
  "clearing",
  "surveillance",
  "regulator",
] as const;

const REGISTRY_READERS = ["member-administrator", "back-office", "compliance"] as const;

const PROVIDER_STAFF = ["warehouse-administrator", "warehouse-operator"] as const;

const CONDUCT_READERS = ["exchange-administrator", "surveillance", "regulator"] as const;

const COMPLAINT_HANDLERS = [
  "exchange-administrator",
  "surveillance",
  "back-office",
  "compliance",
  "client",
  ...PROVIDER_STAFF,
] as const;

const HOLDERS = {
  /** See the exchange's workspace. */
  "market.oversee": ["exchange-administrator", "operations", "surveillance", "regulator"],
  /** Sessions, halts, the calendar, announcements, suspensions and the end of day. */
  "market.operate": ["operations"],
  /** Spot polls and their panels, benchmarks, and settlement prices. */
  "prices.publish": ["exchange-administrator", "operations"],
  "spot.quote": ["panellist"],
  "contracts.manage": ["exchange-administrator", "operations"],
  /** Market settings and market makers. */
  "rules.change": ["exchange-administrator", "operations"],
  /** The securities market's calls, trades, cancellations and OTC deals, with both parties named. */
  "securities.oversee": ["exchange-administrator", "operations", "risk", "clearing", "surveillance", "regulator"],
  /** Exchange auctions, net limits and cancelling a trade. */
  "securities.manage": ["exchange-administrator", "operations", "clearing"],
  /** See the risk desk, with every member's and client's margins. */
  "risk.oversee": ["exchange-administrator", "risk", "clearing", "surveillance", "regulator"],
  /** Margins, limits, collateral, calls and closing out. */
  "risk.manage": ["exchange-administrator", "risk"],
  /** See the clearing house: obligations, bank files, defaults and fees. */
  "clearing.oversee": ["exchange-administrator", "clearing", "regulator"],
  "clearing.manage": ["exchange-administrator", "clearing"],
  /** The two funds' reports, and investors' claims. */
  "funds.oversee": ["exchange-administrator", "clearing", "trustee", "regulator"],
  /** Reg. 74: only the investor protection fund's trustees decide and pay claims. */
  "claims.decide": ["trustee"],
  /** Ask the exchange to move the broker's collateral, and set its sub-limits. */
  "limits.manage": ["back-office"],
  "orders.enter": ["dealer"],
  /** One's own watch lists, layouts, price alerts and baskets. No API key has it. */
  "terminal.use": ["dealer"],
  /** Blocks, the cancellation of trades, and the OTC platform. No API key has it. */
  "securities.deal": ["dealer"],
  /** Investors' classes, loans of securities, and refunds of the TREC holder's margin. */
  "holdings.manage": ["back-office"],
  "options.instruct": ["dealer", "back-office"],
  "orders.read": ["dealer", "back-office"],
  /** Positions, trades, money and statements: a broker's for all its accounts, a client's for their own. */
  "accounts.read": ["dealer", "back-office", "client"],
  "cash.move": ["back-office"],
  "margins.report": ["back-office"],
  /** At a clearing participant: confirm or reject its clients' trades. */
  "custody.decide": ["back-office"],
  /** See the broker's workspace and its obligations. */
  "broker.oversee": ["back-office"],
  "client.portal": ["client"],
  /** The inbox. Nothing is addressed to the regulator, who changes nothing, not even a mark of reading. */
  "notices.read": ROLES.filter((role) => role !== "regulator"),
  /** The broker's and its clients' contact details. */
  "contacts.manage": ["back-office"],
  /** The letterhead, sending documents again, and the dispatch log. */
  "documents.dispatch": ["back-office"],
  /** Send e-mail and SMS again, and set where the exchange's own notices go. */
  "outbox.manage": ["exchange-administrator", "operations"],
  /** See the delivery desk: warehouses, receipts, allocations and defaults. */
  "delivery.oversee": DELIVERY_READERS,
  /** Look any broker's account up by name. */
  "accounts.find": [...DELIVERY_READERS, "operations"],
  "delivery.manage": ["exchange-administrator", "delivery"],
  /** Receipts and deliveries: all of them, a provider's stock, a broker's accounts' or a client's own. */
  "goods.view": [...DELIVERY_READERS, "warehouse-administrator", "warehouse-operator", "back-office", "client"],
  /** Deposit, transfer, revalidate and withdraw. */
  "goods.handle": ["back-office", "client"],
  /** Intentions, pay-in and invoices. */
  "goods.deliver": ["back-office"],
  /** A provider's own warehouses, stock, depositors and forms. */
  "warehouse.work": PROVIDER_STAFF,
  /** A provider's renewal, returns, warehouses, assayers and surrender. */
  "warehouse.manage": ["warehouse-administrator"],
  /** Providers' standing, deposits and audits: the exchange's staff for any, and a provider's for its own. */
  "providers.read": [...DELIVERY_READERS, ...PROVIDER_STAFF],
  "goods.assay": ["assayer"],
  /** See the surveillance desk: alerts, every participant's dealing, and cases. */
  "surveillance.oversee": ["exchange-administrator", "surveillance", "regulator"],
  "surveillance.manage": ["exchange-administrator", "surveillance"],
  /** See the compliance desk: fines, inspections, filings, complaints and committees. */
  "compliance.oversee": ["exchange-administrator", "surveillance", "regulator"],
  "compliance.manage": ["exchange-administrator", "surveillance"],
  /** At a member: read and answer what the exchange's surveillance and compliance desks send it. */
  "compliance.answer": ["back-office", "compliance"],
  /** Fines, inspections, filings and registers: the exchange's staff for every member, and a member's for itself. */
  "compliance.read": [...CONDUCT_READERS, "back-office", "compliance"],
  /** The evidence of clients' instructions on orders. */
  "instructions.read": [...CONDUCT_READERS, "dealer", "back-office", "compliance"],
  "instructions.record": ["dealer", "back-office", "compliance"],
  /** Complaints: all of them, those against one's firm, or a client's own. */
  "complaints.read": [...COMPLAINT_HANDLERS, "regulator"],
  "complaints.handle": COMPLAINT_HANDLERS,
  /** Send a document ahead of the complaint, reply or evidence that it goes with. */
  "papers.upload": [...COMPLAINT_HANDLERS, "dealer"],
  "approvals.read": [...MEMBERSHIP_READERS, "trustee", "back-office"],
  /** Each kind of approval also needs the permission that asking for it does. */
  "approvals.decide": [
    "exchange-administrator",
    "operations",
    "risk",
    "clearing",
    "membership",
    "delivery",
    "surveillance",
    "trustee",
    "back-office",
  ],
  "audit.read": [...MEMBERSHIP_READERS, ...REGISTRY_READERS, ...ADMINISTRATORS],
  /** The users of one's own organisation. */
  "users.manage": ADMINISTRATORS,
  /** Issue and revoke the broker's API keys. */
  "keys.manage": ["member-administrator"],
  /** See the membership desk: the register of members, and the forms that they have sent to the exchange. */
  "membership.oversee": MEMBERSHIP_READERS,
  "membership.manage": ["exchange-administrator", "membership"],
  /** See a member's own register: its clients' particulars, its representatives and its forms. */
  "registry.read": REGISTRY_READERS,
  /** Make, change and revoke the broker's FIX connections. */
  "fix.manage": ["member-administrator"],
  /** Stop any broker's FIX connection, and let it resume. */
  "fix.stop": ["exchange-administrator", "membership", "operations", "risk"],
  "registry.manage": ["back-office", "compliance"],
  "forms.read": [...MEMBERSHIP_READERS, ...REGISTRY_READERS, ...PROVIDER_STAFF],
  /** Each form also names the permissions that filing it and deciding it need. */
  "forms.file": ["exchange-administrator", "membership", "delivery", "back-office", "compliance", ...PROVIDER_STAFF],
  "forms.decide": [
    "exchange-administrator",
    "surveillance",
    "membership",
    "operations",
    "risk",
    "clearing",
    "delivery",
    "back-office",
    "compliance",
    ...PROVIDER_STAFF,
  ],
} as const satisfies Record<string, readonly Role[]>;

/** Everyone who is signed in has `self`, for their own password, second factor and devices. */
export type Permission = keyof typeof HOLDERS | "self";

export function can(
  holder: { roles: readonly Role[]; scopes?: readonly Permission[] },
  permission: Permission,
): boolean {
  if (holder.scopes && !holder.scopes.includes(permission)) return false;
  return permission === "self" || HOLDERS[permission].some((role) => holder.roles.includes(role));
}
