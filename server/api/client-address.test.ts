import { expect, test } from "vitest";
import { readConfig } from "@/server/platform/config";
import { clientAddressOf } from "./client-address";

test.each([
  ["", "192.0.2.1", "198.51.100.7", "192.0.2.1"],
  ["192.0.2.0/24", "198.51.100.9", "198.51.100.7", "198.51.100.9"],
  ["192.0.2.0/24", "::ffff:192.0.2.1", "203.0.113.1, 198.51.100.7", "198.51.100.7"],
  ["192.0.2.1, 2001:db8::/32", "192.0.2.1", "198.51.100.7, 2001:db8::5", "198.51.100.7"],
  ["192.0.2.1", "192.0.2.1", "nonsense", "192.0.2.1"],
  ["192.0.2.1", "192.0.2.1", undefined, "192.0.2.1"],
])("with the proxies %j, a request from %s for %s is from %s", (HAAT_PROXIES, remoteAddress, forwarded, address) => {
  const request = { socket: { remoteAddress }, headers: { "x-forwarded-for": forwarded } };
  expect(clientAddressOf(request, readConfig({ HAAT_PROXIES }).proxies)).toBe(address);
});
