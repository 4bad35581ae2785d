import { can, type Permission, type Role } from "@/server/office/access/permissions";
import type { Offering } from "@/server/office/securities/offered";
import type { Messages } from "../messages/catalogue";
import { isWithin } from "../ui/current-link";

/** A link that names an offering is shown only where the exchange has it. */
export type Link = [href: string, page: keyof Messages["pages"], permission?: Permission, offering?: Offering];

interface Workspace {
  /** Null for the public site. */
  permission: Permission | null;
  /** Whose day starts here, though they may enter a workspace that comes earlier. */
  homeOf?: Role;
  /** The first is its home. A link that names a permission is shown only to its holders. */
  links: Link[];
}

export const WORKSPACES = {
  terminal: {
    permission: "orders.enter",
    links: [
      ["/terminal", "terminal"],
      ["/terminal/boards", "boards", "securities.deal", "securities"],
      ["/terminal/otc", "otc", "securities.deal", "otc"],
      ["/terminal/expiry", "expiry"],
      ["/contracts", "specifications"],
      ["/margins", "lotMargins"],
      ["/announcements", "announcements"],
    ],
  },
  broker: {
    permission: "broker.oversee",
    links: [
      ["/broker", "today"],
      ["/broker/accounts", "accounts"],
      ["/broker/back-office", "backOffice"],
      ["/broker/orders", "orders"],
      ["/broker/trades", "trades"],
      ["/broker/securities", "ownSecurities", "holdings.manage", "securities"],
      ["/broker/obligations", "obligations"],
      ["/broker/documents", "documents"],
      ["/broker/expiry", "expiry"],
      ["/broker/delivery", "delivery"],
      ["/broker/risk", "risk"],
      ["/broker/collateral", "collateral"],
      ["/broker/what-if", "whatIf"],
      ["/broker/approvals", "approvals"],
      ["/broker/audit", "audit"],
    ],
  },
  client: {
    permission: "client.portal",
    links: [
      ["/client", "positions"],
      ["/client/margin", "margin"],
      ["/client/trades", "trades"],
      ["/client/securities", "ownSecurities", "accounts.read", "securities"],
      ["/client/goods", "goods"],
      ["/client/statements", "statements"],
      ["/client/documents", "documents"],
      ["/client/complaints", "complaints"],
      ["/client/particulars", "particulars"],
      ["/", "prices"],
    ],
  },
  exchange: {
    permission: "market.oversee",
    links: [
      ["/exchange", "today"],
      ["/exchange/sessions", "sessions"],
      ["/exchange/calendar", "calendar"],
      ["/exchange/contracts", "contracts"],
      ["/exchange/securities", "securitiesMarket", undefined, "securities"],
      ["/exchange/members", "members"],
      ["/exchange/rate-limits", "rateLimits"],
      ["/exchange/announcements", "announcements"],
      ["/exchange/prices", "pricesDesk"],
      ["/exchange/end-of-day", "endOfDay"],
      ["/exchange/outbox", "outbox"],
      ["/exchange/approvals", "approvals"],
      ["/exchange/settings", "settings"],
      ["/exchange/audit", "audit"],
    ],
  },
  clearing: {
    permission: "clearing.oversee",
    links: [
      ["/clearing", "settlement"],
      ["/clearing/obligations", "obligations"],
      ["/clearing/securities", "securitiesMarket", undefined, "securities"],
      ["/clearing/members", "members"],
      ["/clearing/client-money", "clientMoney"],
      ["/clearing/guarantee-fund", "guaranteeFund"],
      ["/clearing/protection-fund", "protectionFund"],
      ["/clearing/fees", "fees"],
      ["/clearing/trial-balance", "trialBalance"],
      ["/clearing/approvals", "approvals"],
      ["/clearing/settings", "settings"],
      ["/clearing/audit", "audit"],
    ],
  },
  risk: {
    permission: "risk.oversee",
    links: [
      ["/risk", "riskBoard"],
      ["/risk/alerts", "alerts"],
      ["/risk/margins", "marginTerms"],
      ["/risk/limits", "positionLimits"],
      ["/risk/collateral", "collateral"],
      ["/risk/securities", "securitiesMarket", undefined, "securities"],
      ["/risk/stress", "stress"],
      ["/risk/what-if", "whatIf"],
      ["/risk/history", "history"],
      ["/risk/approvals", "approvals"],
      ["/risk/settings", "settings"],
      ["/risk/audit", "audit"],
    ],
  },
  delivery: {
    permission: "delivery.oversee",
    links: [
      ["/delivery", "today"],
      ["/delivery/calendar", "calendar"],
      ["/delivery/deliveries", "deliveries"],
      ["/delivery/defaults", "defaults"],
      ["/delivery/receipts", "receipts"],
      ["/delivery/providers", "providers"],
      ["/delivery/standards", "standards"],
      ["/delivery/forms", "forms"],
      ["/delivery/approvals", "approvals"],
      ["/delivery/settings", "settings"],
      ["/delivery/audit", "audit"],
    ],
  },
  surveillance: {
    permission: "surveillance.oversee",
    homeOf: "surveillance",
    links: [
      ["/surveillance", "alerts"],
      ["/surveillance/market", "market"],
      ["/surveillance/participants", "participants"],
      ["/surveillance/cases", "cases"],
      ["/surveillance/detection", "detection"],
      ["/surveillance/approvals", "approvals"],
      ["/surveillance/audit", "audit"],
    ],
  },
  compliance: {
    permission: "compliance.oversee",
    links: [
      ["/compliance", "today"],
      ["/compliance/complaints", "complaints"],
      ["/compliance/fines", "fines"],
      ["/compliance/inspections", "inspections"],
      ["/compliance/filings", "filings"],
      ["/compliance/instructions", "instructions"],
      ["/compliance/registers", "registers"],
      ["/compliance/committees", "committees"],
      ["/compliance/approvals", "approvals"],
      ["/compliance/settings", "settings"],
      ["/compliance/audit", "audit"],
    ],
  },
  warehouse: {
    permission: "warehouse.work",
    links: [
      ["/warehouse", "gate"],
      ["/warehouse/stock", "stock"],
      ["/warehouse/depositors", "depositors"],
      ["/warehouse/complaints", "complaints"],
      ["/warehouse/cover", "cover"],
      ["/warehouse/standing", "accreditation"],
      ["/account/users", "users", "users.manage"],
      ["/warehouse/audit", "audit", "audit.read"],
    ],
  },
  assayer: {
    permission: "goods.assay",
    links: [
      ["/assayer", "assays"],
      ["/account/users", "users", "users.manage"],
    ],
  },
  trustee: {
    permission: "claims.decide",
    links: [
      ["/trustee", "claims"],
      ["/trustee/fund", "protectionFund"],
      ["/trustee/approvals", "approvals"],
    ],
  },
  panel: {
    permission: "spot.quote",
    links: [
      ["/panel", "polls"],
      ["/spot", "spot"],
    ],
  },
  membership: {
    permission: "membership.oversee",
    links: [
      ["/membership", "forms"],
      ["/membership/members", "members"],
      ["/membership/representatives", "representatives"],
      ["/membership/fix", "fix"],
      ["/membership/organisations", "organisations"],
      ["/membership/approvals", "approvals"],
      ["/membership/settings", "settings"],
      ["/membership/audit", "audit"],
    ],
  },
  registry: {
    permission: "registry.read",
    links: [
      ["/registry", "forms"],
      ["/registry/clients", "clients"],
      ["/registry/membership", "membership"],
      ["/registry/fix", "fix"],
      ["/registry/compliance", "compliance", "compliance.answer"],
      ["/registry/queries", "queries", "compliance.answer"],
      ["/account/users", "users", "users.manage"],
      ["/account/api-keys", "apiKeys", "keys.manage"],
      ["/registry/audit", "audit"],
    ],
  },
  account: {
    permission: "self",
    links: [
      ["/account", "security"],
      ["/account/users", "users", "users.manage"],
      ["/account/api-keys", "apiKeys", "keys.manage"],
      ["/account/audit", "audit", "audit.read"],
    ],
  },
  /** For someone who has come by a link, and should have nothing else to look at. */
  guest: { permission: null, links: [] },
  public: {
    permission: null,
    links: [
      ["/", "prices"],
      ["/curves", "curves"],
      ["/securities", "securitiesMarket", undefined, "securities"],
      ["/spot", "spot"],
      ["/market-file", "marketFile"],
      ["/contracts", "specifications"],
      ["/margins", "lotMargins"],
      ["/announcements", "announcements"],
      ["/circulars", "circulars"],
      ["/calendar", "calendar"],
      ["/settlement", "settlement"],
      ["/warehouses", "warehouses"],
      ["/members", "members"],
      ["/committees", "committees"],
      ["/journal", "journal"],
    ],
  },
} satisfies Record<string, Workspace>;
export type WorkspaceName = keyof typeof WORKSPACES;

type Holder = { roles: readonly Role[] };

const ALL: Workspace[] = Object.values(WORKSPACES);

/** A workspace's permission guards everything under its home, and a link's everything under the link. */
const GUARDS = ALL.flatMap(({ permission, links }) =>
  links.flatMap(([href, , own], place) =>
    [place === 0 ? permission : null, own].flatMap((needs) => (needs ? { href, needs } : [])),
  ),
);

/** For menus and other links. Each page also guards itself with `admit`, and a test holds the two together. */
export function mayOpen(viewer: Holder | null, address: string): boolean {
  return GUARDS.every(({ href, needs }) => !isWithin(address, href) || (viewer !== null && can(viewer, needs)));
}

/** Where a person's day starts. */
export function homeOf(viewer: Holder): string {
  const workspace =
    ALL.find(({ homeOf: role }) => role && viewer.roles.includes(role)) ??
    ALL.find(({ permission }) => permission === null || can(viewer, permission));
  return workspace?.links[0]?.[0] ?? "/";
}
