import { once } from "node:events";
import { createServer } from "node:http";
import { buffer, text } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import { onTestFinished } from "vitest";

/** A mail server on loopback. While `refusal` is set, it answers each recipient with that code. */
export async function localMailServer(whenDone = onTestFinished) {
  const state = { letters: [], refusal: null, url: "" };
  const server = new SMTPServer({
    disabledCommands: ["STARTTLS"],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    onAuth: ({ username, password }, _, done) =>
      password === "p@ss" ? done(null, { user: username }) : done(new Error("Wrong password")),
    onRcptTo: (_, __, done) =>
      done(state.refusal && Object.assign(new Error("Mailbox unavailable"), { responseCode: state.refusal })),
    async onData(stream, { envelope }, done) {
      const letter = await PostalMime.parse(await buffer(stream));
      state.letters.push({ ...letter, envelope: envelope.rcptTo.map(({ address }) => address) });
      done();
    },
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  whenDone(() => new Promise((resolve) => server.close(resolve)));
  state.url = `smtp://haat:p%40ss@127.0.0.1:${server.server.address().port}`;
  return state;
}

/** An SMS gateway on loopback, which gives `status` and `answer` to every request. */
export async function localGateway(whenDone = onTestFinished) {
  const state = { requests: [], status: 200, answer: "", url: "" };
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    state.requests.push({ method, url, headers, body: await text(request) });
    response.writeHead(state.status, { Location: "/moved", Connection: "close" }).end(state.answer);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  whenDone(() => new Promise((resolve) => server.close(resolve)));
  state.url = `http://127.0.0.1:${server.address().port}/send`;
  return state;
}
