import { once } from "node:events";
import { setImmediate as turn } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { Connection, MAX_UNSENT_BYTES } from "./connection";

const PART = "x".repeat(256 * 1024);

async function withStoppedReader() {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0, WebSocket: Connection });
  await once(server, "listening");
  const reader = new WebSocket(`ws://127.0.0.1:${server.address().port}`);
  const [[connection, request]] = await Promise.all([once(server, "connection"), once(reader, "open")]);
  connection.wire = request.socket;
  reader.pause();
  onTestFinished(() => {
    vi.useRealTimers();
    reader.terminate();
    server.close();
  });
  async function fillTo(bytes) {
    while (connection.readyState === WebSocket.OPEN && connection.bufferedAmount < bytes) {
      connection.send(PART);
      await turn();
    }
  }
  return { connection, reader, fillTo };
}

test("a reader that falls too far behind is dropped at the next message", async () => {
  const { connection, fillTo } = await withStoppedReader();
  await fillTo(MAX_UNSENT_BYTES + 2 * PART.length);
  expect(connection.readyState).not.toBe(WebSocket.OPEN);
});

test("a feed waits for its reader, and drops one that never comes back", async () => {
  const { connection, reader, fillTo } = await withStoppedReader();
  await fillTo(4 * PART.length);
  const waiting = connection.drained();
  expect(await Promise.race([waiting, turn("still waiting")])).toBe("still waiting");
  reader.resume();
  await waiting;
  expect([connection.readyState, connection.bufferedAmount]).toEqual([WebSocket.OPEN, 0]);

  reader.pause();
  await fillTo(4 * PART.length);
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  const stalled = connection.drained();
  vi.advanceTimersByTime(30_000);
  await stalled;
  expect(connection.readyState).not.toBe(WebSocket.OPEN);
});
