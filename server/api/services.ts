import type { EngineClient } from "@/server/engine/client";
import type { Links } from "@/server/office/access/links";
import type { Channel } from "@/server/office/notices/notice.schema";
import type { Database } from "@/server/platform/database";
import type { Allowances } from "@/server/platform/rates/allowances";
import type { Replica } from "@/server/platform/replica";
import type { EventFeed } from "./feeds/event-feed";
import type { MarketFeed } from "./feeds/market-feed";

/** What a web server shares among its requests. */
export interface Services {
  database: Database;
  replica?: Replica;
  engine: EngineClient;
  events: EventFeed;
  market: MarketFeed;
  /** Those that are set up. */
  channels: Channel[];
  links: Links;
  /** Counts what members' API keys read here. */
  allowances: Allowances;
  /** Ends the live connections of sign-ins that have ended or changed. */
  reviewSignIns: () => Promise<void>;
}
