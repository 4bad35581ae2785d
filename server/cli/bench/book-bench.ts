// `haat bench book`: how fast the order book is, and whether it is right.
import { BookReplay } from "./book-replay";
import { readOrderFlow, type OrderFlow } from "./order-flow";
import { PeerReplay } from "./peer-replay";
import { grouped, print, secondsSince } from "./printing";

const ROUNDS = 5;

/** The peer's cancel takes longer as a queue grows, so a deep book would keep it busy for many minutes. */
const PEER_SECONDS = 12;
const PEER_STRIDE = 1000;

/** Each round starts on an empty book. The fastest is the one that other work disturbed least. */
function timeBook(flow: OrderFlow): { replay: BookReplay; seconds: number } {
  for (let round = 1, seconds = Infinity; ; round++) {
    const replay = new BookReplay(flow);
    const startedAt = performance.now();
    replay.run();
    seconds = Math.min(seconds, secondsSince(startedAt));
    if (round === ROUNDS) return { replay, seconds };
  }
}

/** Runs the peer once, to the end of the flow or of its time. */
export function timePeer(
  flow: OrderFlow,
  limitSeconds: number,
): { count: number; tradedLots: number; seconds: number } {
  const replay = new PeerReplay(flow);
  const startedAt = performance.now();
  let count = 0;
  do {
    const end = Math.min(count + PEER_STRIDE, flow.count);
    replay.run(count, end);
    count = end;
  } while (count < flow.count && secondsSince(startedAt) < limitSeconds);
  return { count, tradedLots: replay.tradedLots, seconds: secondsSince(startedAt) };
}

export async function measureBook(path: string, peerSeconds = PEER_SECONDS) {
  const flow = await readOrderFlow(path);
  const own = timeBook(flow);
  const sha256 = own.replay.reports.sha256();
  print("messages", grouped(flow.count));
  print("trades", `${grouped(own.replay.trades)} (${grouped(own.replay.tradedLots)} lots)`);
  print("report hash", sha256);
  print("haat", `${grouped(flow.count / own.seconds)} messages/s`);

  const peer = timePeer(flow, peerSeconds);
  const finished = peer.count === flow.count;
  const part = finished ? "" : ` on the first ${grouped(peer.count)} messages`;
  print("nodejs-order-book", `${grouped(peer.count / peer.seconds)} messages/s${part}`);
  const alike = finished ? own : timeBook({ ...flow, count: peer.count });
  const ratio = peer.tradedLots === alike.replay.tradedLots ? peer.seconds / alike.seconds : null;
  if (ratio !== null) print("ratio", `${ratio.toFixed(1)}x${part}`);
  else print("ratio", `none: nodejs-order-book traded ${grouped(peer.tradedLots)} lots, so its work differed`);
  return { sha256, rate: flow.count / own.seconds, ratio };
}

/** Returns whether the reports had the expected SHA-256. */
export async function benchBook(path: string, expect?: string, peerSeconds?: number): Promise<boolean> {
  const { sha256 } = await measureBook(path, peerSeconds);
  if (expect === undefined || expect.toLowerCase() === sha256) return true;
  console.error(`The report hash should have been ${expect}.`);
  return false;
}
