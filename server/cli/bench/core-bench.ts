// `haat bench core`: the whole core on a flow of messages, against a library that only matches.
import { timePeer } from "./book-bench";
import { CoreReplay } from "./core-replay";
import { readOrderFlow, type OrderFlow } from "./order-flow";
import { grouped, print, secondsSince } from "./printing";

const ACCOUNTS = 10_000;
const ROUNDS = 3;

function timeCore(flow: OrderFlow, accounts: number) {
  const replay = new CoreReplay(flow, accounts);
  const startedAt = performance.now();
  replay.run();
  return { seconds: secondsSince(startedAt), trades: replay.trades, tradedLots: replay.tradedLots };
}

/** They take turns, and each is given its fastest round. Returns how many times as fast the core is. */
export async function benchCore(path: string, accounts = ACCOUNTS): Promise<number> {
  const flow = await readOrderFlow(path);
  const rounds = Array.from({ length: ROUNDS }, () => ({
    own: timeCore(flow, accounts),
    peer: timePeer(flow, Infinity),
  }));
  const fastest = (side: "own" | "peer") => Math.min(...rounds.map((round) => round[side].seconds));
  print("messages", `${grouped(flow.count)}, from ${grouped(accounts)} accounts`);
  for (const { own, peer } of rounds.slice(0, 1)) {
    print(
      "trades",
      `${grouped(own.trades)} (${grouped(own.tradedLots)} lots; the peer traded ${grouped(peer.tradedLots)})`,
    );
  }
  print("haat's core", `${grouped(flow.count / fastest("own"))} messages/s`);
  print("nodejs-order-book", `${grouped(flow.count / fastest("peer"))} messages/s`);
  const ratio = fastest("peer") / fastest("own");
  print("ratio", `${ratio.toFixed(2)}x`);
  return ratio;
}
