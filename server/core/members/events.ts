import type { AccountStatus, OwnLocation } from "./member.schema";

export type MembershipEvent =
  | { type: "account-amended"; account: string; member: string }
  | { type: "account-status"; member: string; account: string; status: AccountStatus }
  | { type: "own-trading-set"; member: string; locations: OwnLocation[] }
  | { type: "client-code-corrected"; member: string; fromAccount: string; toAccount: string; tradeIds: number[] }
  | { type: "reduced-on-behalf"; member: string; askedLots: number; filledLots: number }
  | { type: "member-surrendered"; member: string };
