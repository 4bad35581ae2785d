// Places an order over REST, amends it, reads it back and cancels it.
//   HAAT_KEY=haat_demo_meghna_order_system node docs/examples/rest.js 001-101-C1
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";

const { HAAT_URL = "http://127.0.0.1:3000", HAAT_KEY } = process.env;
const [account] = process.argv.slice(2);

async function call(method, path, body) {
  const headers = { Authorization: `Bearer ${HAAT_KEY}`, "Content-Type": "application/json" };
  for (let tries = 1; ; tries++) {
    const response = await fetch(`${HAAT_URL}/api/v1${path}`, { method, headers, body: JSON.stringify(body) });
    const answer = await response.json();
    if (response.ok) return answer;
    if (![429, 503].includes(response.status) || tries === 10) throw new Error(JSON.stringify(answer));
    // It goes again under the same key, so it is never carried out twice.
    await sleep(answer.retryAfterMs ?? 1000);
  }
}

const { contracts } = await call("GET", "/market");
const { symbol, band } = contracts.find((one) => one.session === "regular" && one.band && !one.option);

const ticket = { account, symbol, side: "buy", lots: 1, price: band.low };
const { orderId } = await call("POST", "/orders", { ...ticket, key: randomUUID() });
await call("PATCH", `/orders/${orderId}`, { lots: 2, key: randomUUID() });
await call("DELETE", `/orders/${orderId}?key=${randomUUID()}`);

const { order } = await call("GET", `/orders/${orderId}`);
console.log(`Order ${orderId}: ${order.side} ${order.lots} ${symbol} at ${order.price}, ${order.status}`);
