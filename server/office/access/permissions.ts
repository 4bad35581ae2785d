// The one permission table. The server checks it on every procedure, and the screens use it to show what fits.

export const ROLES = [
  "exchange-administrator",
  "operations",
  "risk",
  "clearing",
  "trustee",
  "regulator",
  "dealer",
  "back-office",
  "client",
  "panellist",
] as const;
export type Role = (typeof ROLES)[number];

export const ORGANISATION_KINDS = ["exchange", "member", "panel"] as const;
export type OrganisationKind = (typeof ORGANISATION_KINDS)[number];

/** A role means nothing outside its kind of organisation. */
export const ROLE_HOMES: Record<Role, OrganisationKind> = {
  "exchange-administrator": "exchange",
  operations: "exchange",
  risk: "exchange",
  clearing: "exchange",
  trustee: "exchange",
  regulator: "exchange",
  dealer: "member",
  "back-office": "member",
  client: "member",
  panellist: "panel",
};

const HOLDERS = {
  /** See the exchange's workspace. */
  "market.oversee": ["exchange-administrator", "operations", "regulator"],
  /** Sessions, halts, the calendar, announcements, suspensions and the end of day. */
  "market.operate": ["operations"],
  /** Spot polls and their panels, benchmarks, and settlement prices. */
  "prices.publish": ["exchange-administrator", "operations"],
  "spot.quote": ["panellist"],
  "contracts.manage": ["exchange-administrator", "operations"],
  /** Market settings and market makers. */
  "rules.change": ["exchange-administrator", "operations"],
  /** See the risk desk, with every member's and client's margins. */
  "risk.oversee": ["exchange-administrator", "risk", "clearing", "regulator"],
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
  "notices.read": [
    "exchange-administrator",
    "operations",
    "risk",
    "clearing",
    "trustee",
    "dealer",
    "back-office",
    "client",
    "panellist",
  ],
  /** The broker's and its clients' contact details. */
  "contacts.manage": ["back-office"],
  /** The letterhead, sending documents again, and the dispatch log. */
  "documents.dispatch": ["back-office"],
  /** Send e-mail and SMS again, and set where the exchange's own notices go. */
  "outbox.manage": ["exchange-administrator", "operations"],
  "approvals.read": ["exchange-administrator", "operations", "risk", "clearing", "trustee", "regulator", "back-office"],
  /** Each kind of approval also needs the permission that asking for it does. */
  "approvals.decide": ["exchange-administrator", "operations", "risk", "clearing", "trustee", "back-office"],
  "audit.read": ["exchange-administrator", "operations", "risk", "clearing", "regulator", "back-office"],
} as const satisfies Record<string, readonly Role[]>;

export type Permission = keyof typeof HOLDERS;

export function can(holder: { roles: readonly Role[] }, permission: Permission): boolean {
  return HOLDERS[permission].some((role) => holder.roles.includes(role));
}
