import type { IncomingMessage } from "node:http";
import { isIP, type BlockList } from "node:net";

const isAmong = (proxies: BlockList, address: string) => proxies.check(address, isIP(address) === 6 ? "ipv6" : "ipv4");

/** The nearest address that is not one of the exchange's own proxies. Anything before it is the caller's own word. */
export function clientAddressOf({ socket, headers }: IncomingMessage, proxies: BlockList): string {
  const forwarded = [headers["x-forwarded-for"] ?? []].flat().join(",").split(",");
  let address = socket.remoteAddress ?? "";
  for (const earlier of forwarded.map((hop) => hop.trim()).reverse()) {
    if (!isAmong(proxies, address) || isIP(earlier) === 0) break;
    address = earlier;
  }
  return address;
}
