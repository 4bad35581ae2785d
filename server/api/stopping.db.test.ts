import { expect, test, vi } from "vitest";
import { serveDemo } from "./testing/served-demo";

test("a web server that is asked to stop first answers the commands that it has in hand", async () => {
  const demo = await serveDemo();
  const dealer = await demo.as("dealer@meghna.example");
  expect(await (await fetch(`${demo.url}/health`)).json()).toEqual({ status: "alive" });
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const submit = demo.engine.submit.bind(demo.engine);
  const sent = vi.spyOn(demo.engine, "submit").mockImplementation((each) => held.then(() => submit(each)));
  const answers = [dealer.http, dealer.live].map((api, index) => api.orders.cancelAll.mutate({ key: `last-${index}` }));
  const orders = () => sent.mock.calls.filter(([{ key }]) => key.startsWith("last-"));
  await vi.waitFor(() => expect(orders()).toHaveLength(2), { timeout: 60_000 });

  const stopped = demo.stopWeb();
  release();
  expect(await Promise.all(answers)).toEqual(Array(2).fill(expect.objectContaining({ seq: expect.any(Number) })));
  await stopped;
  await expect(fetch(`${demo.url}/health`)).rejects.toThrow();
  await demo.stop();
});
