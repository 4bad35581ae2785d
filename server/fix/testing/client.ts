// A bare FIX client, which does only what a test tells it to. Fields are written as "11=A|55=TEA".
import { once } from "node:events";
import { connect } from "node:net";
import { DEMO_PASSWORD } from "@/server/office/market/mock";
import { Decoder, frame, timestamp } from "../protocol/codec";

export const soh = (text) => text.replaceAll("|", "\x01");

export class Client {
  nextOut = 1;
  unread = [];

  constructor(port, id, password = DEMO_PASSWORD) {
    Object.assign(this, { port, id, password });
  }

  open(socket = connect(this.port, "127.0.0.1")) {
    const decoder = new Decoder(Infinity);
    const unread = (this.unread = []);
    this.socket = socket.setNoDelay(true).setEncoding("latin1");
    socket.on("error", () => undefined);
    this.closed = new Promise((resolve) => socket.on("close", resolve));
    socket.on("data", (chunk) => {
      for (const { tags, values } of decoder.push(chunk)) {
        const pairs = tags.map((tag, place) => [tag, values[place]]);
        unread.push({ ...Object.fromEntries(pairs), text: pairs.map((pair) => pair.join("=")).join("|") });
      }
      socket.emit("heard");
    });
    socket.on("close", () => socket.emit("heard"));
    return this;
  }

  encode(type, fields = "", { seq = this.nextOut++, sentAt = Date.now(), id = this.id } = {}) {
    return frame(soh(`35=${type}|49=${id}|56=HAAT|34=${seq}|52=${timestamp(sentAt)}|${fields}${fields && "|"}`));
  }

  send(...message) {
    this.socket.write(this.encode(...message), "latin1");
  }

  /** As a possible duplicate of an earlier message. */
  sendAgain(type, fields, seq) {
    this.send(type, `43=Y|122=${timestamp(Date.now() - 1000)}|${fields}`, { seq });
  }

  /** Null once the socket has closed. */
  async next() {
    while (this.unread.length === 0 && !this.socket.destroyed) await once(this.socket, "heard").catch(() => undefined);
    return this.unread.shift() ?? null;
  }

  /** Everything that was due before now. A TestRequest is answered only after all of that. */
  async drain() {
    const id = `after-${this.nextOut}`;
    this.send("1", `112=${id}`);
    const messages = [];
    for (let message = await this.next(); message?.[112] !== id; message = await this.next()) {
      if (!message) throw new Error(`The session ended after ${messages.at(-1)?.text}`);
      messages.push(message);
    }
    return messages;
  }

  ask(type, fields) {
    this.send(type, fields);
    return this.drain();
  }

  logOn({ reset = false, seconds = 300, socket } = {}) {
    if (reset) this.nextOut = 1;
    this.open(socket).send("A", `98=0|108=${seconds}|${reset ? "141=Y|" : ""}554=${this.password}`);
    return this.next();
  }

  async logOut() {
    this.send("5");
    await this.closed;
  }

  async untilClosed() {
    await this.closed;
    return this.unread.splice(0);
  }
}
