// What QuickFIX sends, and what it must get. It covers every message that the gateway takes or sends.
import type { Command } from "@/server/core/commands";
import { fixDate, timestamp } from "@/server/fix/protocol/codec";
import type { QuickFix } from "./quickfix";

export const [BROKER, COPY, PRICES, MAKER] = ["101-FIX1", "101-FIX2", "101-FIX3", "202-FIX1"];
export const SYMBOL = "TEA-CHECK";

export interface Stage {
  client: QuickFix;
  date: string;
  arrange: (command: Command) => Promise<void>;
}

const BUY = `1=001-101-C1|55=${SYMBOL}|54=1`;
const now = () => `60=${timestamp(Date.now())}`;
const order = (name: string, terms: string) => `35=D|11=${name}|${BUY}|${now()}|${terms}`;
const quote = (name: string, sides: string) =>
  `35=i|117=${name}|1=001-202-C1|296=1|302=1|304=1|295=1|299=1|55=${SYMBOL}|${sides}`;
const prices = (name: string, terms: string, symbol = SYMBOL) =>
  `35=V|262=${name}|${terms}|267=9|${[..."0124578BC"].map((type) => `269=${type}|`).join("")}146=1|55=${symbol}`;

async function ask(client: QuickFix, sender: string, fields: string, ...answers: string[]): Promise<string> {
  client.tell(sender, `${fields}|`);
  let last = "";
  for (const answer of answers) last = await client.expect(sender, answer);
  return last;
}

async function marketAndQuotes({ client }: Stage): Promise<void> {
  await ask(client, PRICES, "35=x|320=L|559=4", `35=y|55=${SYMBOL}|461=OCEFXX`);
  await ask(client, PRICES, prices("live", "263=1|264=5|265=1"), "35=W|262=live");
  await ask(client, PRICES, prices("whole", "263=1|264=0|265=0"), "35=W|262=whole");
  await ask(client, PRICES, prices("none", "263=0|264=0", "NONE"), "35=Y|281=0");
  await ask(client, PRICES, order("barred", "38=1|40=1"), "35=j|380=6");
  await ask(client, MAKER, quote("crossed", "132=1001|133=1000|134=1|135=1"), "35=b|297=5");
  await ask(client, MAKER, quote("Q1", "132=995|133=1000|134=5|135=2"), "35=b|297=0", "150=0|54=2|11=Q1");
  await client.expect(PRICES, "35=X|279=0|269=1|270=1000|271=2");
  await client.expect(PRICES, "35=W|262=whole|270=995");
}

async function orders({ client, date, arrange }: Stage): Promise<void> {
  const fill = await ask(client, BROKER, order("A", "38=5|40=2|44=1000"), "150=0|11=A", "150=F|32=2|31=1000|151=3");
  await client.expect(MAKER, "150=F|39=2|851=1");
  await client.expect(COPY, "150=F|797=Y");
  await client.expect(PRICES, "35=X|269=2|270=1000|271=2");
  await ask(client, BROKER, `35=G|41=A|11=B|${BUY}|${now()}|38=4|40=2|44=999`, "150=5|41=A|151=2");
  await ask(client, BROKER, `35=H|11=B|${BUY}|790=S`, "150=I|39=1|790=S");
  await ask(client, BROKER, `35=F|41=B|11=C|${BUY}|${now()}|38=4`, "150=4|11=C|41=B");
  await ask(client, BROKER, `35=F|41=C|11=D|${BUY}|${now()}|38=4`, "35=9|102=0");
  await ask(client, BROKER, `35=H|11=unknown|${BUY}`, "150=I|39=8");
  await ask(client, BROKER, order("band", "38=1|40=2|44=5000"), "150=8|11=band");
  await ask(client, BROKER, order("short", "38=1|40=2|44=990").replace("54=1", "54=5"), "150=8|11=short");
  await ask(client, BROKER, order("undisclosed", "38=1|40=2|44=990").replace("54=1", "54=7"), "35=3|371=54|373=5");
  await ask(client, BROKER, "35=g|335=T|263=0", "35=j|380=3");
  const kinds = [
    ...[
      "59=1",
      `59=6|432=${fixDate(date)}`,
      `59=6|126=${fixDate(date)}-10:00:00.000`,
      "59=3",
      "59=4",
      "110=2",
      "111=2",
    ].map((terms) => `40=2|44=990|${terms}`),
    ...["40=1", "40=K", "40=3|99=1050", "40=4|44=1051|99=1050", "40=J|99=950"],
  ];
  for (const [index, terms] of kinds.entries()) {
    await ask(client, BROKER, order(`K${index}`, `38=4|${terms}`), `150=0|11=K${index}|${terms}`);
  }
  await client.expect(BROKER, "150=D|378=3");
  await client.expect(BROKER, "150=C|58=minimum-not-met");
  await ask(client, BROKER, "35=AF|584=all|585=7", "150=I|911=9|912=Y");
  await ask(client, BROKER, `35=q|11=M1|530=3|${now()}`, "35=r|531=0");
  await ask(client, BROKER, `35=q|11=M2|530=7|${now()}`, "35=r|531=7|533=9");
  await ask(client, BROKER, "35=AF|584=none|585=7", "150=I|911=0");
  await ask(client, MAKER, "35=Z|117=Q2|298=4", "35=b|297=4", "150=4|11=Q1");

  const side = (account: string) => ({ account, holder: account, correctedOn: null, quoted: false, brokerage: "0" });
  const trade = { tradeId: Number(/\|527=(\d+)/.exec(fill)?.[1]), date, symbol: SYMBOL, lots: 2, price: "1000" };
  const sides = { buy: side("001-101-C1"), sell: side("001-202-C1"), buyersGain: null };
  const rest = { readOn: date, commodity: "TEA", option: false, value: "200000", reason: "A check" };
  await arrange({ type: "trade.annul", annulment: { ...trade, ...sides, ...rest } });
  await client.expect(BROKER, "150=H|32=2");
}

async function recovery({ client, arrange }: Stage): Promise<void> {
  await ask(client, BROKER, order("R", "38=1|40=2|44=1002"), "150=0|11=R");
  await ask(client, BROKER, "35=1|112=ping", "35=0|112=ping");
  client.tell(BROKER, "logout");
  await client.expect(BROKER, "off");
  await ask(client, MAKER, quote("Q3", "133=1002|135=1"), "150=F|11=Q3");
  // QuickFIX numbers this and keeps it, so at the logon each side has a gap.
  await ask(client, BROKER, order("unsent", "38=1|40=2|44=990"));
  client.tell(BROKER, "logon");
  for (const answer of ["35=2|16=0", "150=F|11=R|43=Y", "150=0|11=unsent"]) await client.expect(BROKER, answer);
  await arrange({ type: "session.advance", symbol: SYMBOL, to: "closing-trade" });
  await ask(client, BROKER, order("close", "38=1|40=1|59=7"), "150=0|11=close");
  await client.expect(PRICES, "35=X|269=5");
}

export async function play(stage: Stage): Promise<void> {
  for (const sender of [BROKER, COPY, PRICES, MAKER]) await stage.client.expect(sender, "on");
  await marketAndQuotes(stage);
  await orders(stage);
  await recovery(stage);
  // Each session has had, and so validated, everything before its answer.
  for (const sender of [BROKER, COPY, PRICES, MAKER]) await ask(stage.client, sender, "35=1|112=end", "35=0|112=end");
}
