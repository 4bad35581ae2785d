// Prints a broker's events, one a line, and resumes where it was whenever the connection is lost.
//   HAAT_KEY=haat_demo_meghna_order_system node docs/examples/feed.js [AFTER]
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket } from "ws";

const { HAAT_URL = "http://127.0.0.1:3000", HAAT_KEY } = process.env;
// A real program stores this with the work that it did for the events.
let after = process.argv[2] === undefined ? undefined : Number(process.argv[2]);

for (;;) {
  const headers = { Authorization: `Bearer ${HAAT_KEY}` };
  const socket = new WebSocket(`${HAAT_URL.replace("http", "ws")}/api/socket`, { headers });
  socket.on("open", () => {
    socket.send(JSON.stringify({ id: 1, method: "subscription", params: { path: "feed.own", input: { after } } }));
  });
  socket.on("message", (text) => {
    if (String(text) === "PING") return socket.send("PONG");
    const { result, error } = JSON.parse(text);
    if (error) {
      console.error(error.message);
      return socket.close();
    }
    if (result?.type !== "data") return;
    const { events, through } = result.data.data;
    for (const event of events) console.log(JSON.stringify(event));
    after = through;
  });
  socket.on("error", (error) => console.error(error.message));
  await new Promise((resolve) => socket.on("close", resolve));
  await sleep(500);
}
