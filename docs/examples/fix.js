// Logs on over FIX 4.4, buys one lot at the market, prints the reports and logs out. A real system uses a FIX engine.
// Against the demo: node docs/examples/fix.js [PORT] [SYMBOL]
import { connect } from "node:net";

const [port = "9878", chosen] = process.argv.slice(2);
const socket = connect(Number(port), "127.0.0.1").setEncoding("latin1");
const now = () => new Date().toISOString().replace(/[-Z]/g, "").replace("T", "-");
let seq = 0;

/** Fields are written with | for FIX's separator. */
function send(type, fields = "") {
  const body = `35=${type}|49=101-FIX1|56=HAAT|34=${++seq}|52=${now()}|${fields}`;
  const text = `8=FIX.4.4|9=${body.length}|${body}`.replaceAll("|", "\x01");
  const checksum = [...text].reduce((sum, character) => sum + character.charCodeAt(0), 0) % 256;
  socket.write(`${text}10=${String(checksum).padStart(3, "0")}\x01`);
}

const orderId = `EXAMPLE-${Date.now()}`;
const buy = (symbol) => send("D", `11=${orderId}|1=001-101-C1|55=${symbol}|54=1|38=1|40=1|59=3|60=${now()}|`);

function receive(text) {
  const field = (tag) => new RegExp(`\\|${tag}=([^|]*)`).exec(text)?.[1];
  const type = field(35);
  if (type === "A" && chosen) buy(chosen);
  if (type === "A" && !chosen) send("x", "320=contracts|559=4|");
  if (type === "y") buy(field(55));
  if (type === "1") send("0", `112=${field(112)}|`);
  if (type === "5") socket.end();
  if (type !== "8" || field(11) !== orderId) return;
  console.log(`ExecType ${field(150)}: ${field(14)} of ${field(55)} filled at ${field(6)}`, field(58) ?? "");
  if (field(151) === "0") send("5");
}

let unread = "";
socket.on("data", (chunk) => {
  const messages = (unread + chunk.replaceAll("\x01", "|")).split(/(?<=\|10=\d{3}\|)/);
  unread = /\|10=\d{3}\|$/.test(messages.at(-1)) ? "" : messages.pop();
  messages.forEach(receive);
});
// 141=Y starts both sequences afresh, since this program remembers nothing.
send("A", "98=0|108=30|141=Y|554=haat-demo-market|");
