import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { soh } from "../testing/client";
import { Decoder, encodeFields, frame } from "./codec";
import { Outbox } from "./outbox";
import { Pulse } from "./pulse";

const decode = (text) => new Decoder(1000).push(text);
const beat = (seq) => frame(soh(`35=0|34=${seq}|`));
const read = (fields) => decode(frame(soh(`35=D|${fields}|`)))[0];

function faultOf(work) {
  try {
    return work();
  } catch ({ reason, tag }) {
    return { reason, tag };
  }
}

describe("the codec", () => {
  test("counts the body's bytes and sums them all", () => {
    // 8=FIX.4.4| sums to 545, 9=5| to 172 and 35=0| to 214, and 931 is 163 more than 3 × 256.
    expect(frame(soh("35=0|"))).toBe(soh("8=FIX.4.4|9=5|35=0|10=163|"));
  });

  test("lets no value end its field", () => {
    expect(
      encodeFields([
        [58, "a\x0135=5 ৳\0"],
        [1, null],
        [14, 0],
      ]),
    ).toBe(soh("58=a?35=5 ??|14=0|"));
  });

  test("finds the same messages amid noise, however the stream is cut", () => {
    const noise = fc.string({ unit: fc.constantFrom("8=", "FIX", "8=FIX.4.4", "\x01", "9=", "x", "=", "10=000") });
    const property = fc.property(fc.array(noise, { maxLength: 5 }), fc.integer({ min: 1, max: 40 }), (noises, size) => {
      const stream = noises.map((text, seq) => text + beat(seq)).join("");
      const decoder = new Decoder(1000);
      const seqs = [];
      for (let from = 0; from < stream.length; from += size) {
        seqs.push(...decoder.push(stream.slice(from, from + size)).map(({ seq }) => seq));
      }
      expect(seqs).toEqual([...noises.keys()]);
    });
    fc.assert(property, { seed: 44, numRuns: 500 });
  });

  test.each([
    ["a wrong checksum", beat(1).replace("34=1", "34=7")],
    ["a short length", beat(1).replace("9=10", "9=8")],
    ["a long length", beat(1).replace("9=10", "9=20")],
    ["a length over the limit", beat(1).replace("9=10", "9=99999")],
    ["a MsgType out of place", frame(soh("34=1|35=0|"))],
    ["a field without a sign", frame(soh("35=0|34=1|oops|"))],
  ])("drops a message with %s, and reads the next", (_, garbled) => {
    expect(decode(garbled + beat(2)).map(({ seq }) => seq)).toEqual([2]);
  });

  test("reads a data field by its length", () => {
    expect(read("354=6|355=a|58=b|11=A").values.slice(4)).toEqual([soh("a|58=b"), "A"]);
  });
});

test.each([
  ["44=007.50", (message) => message.decimal(44), "7.5"],
  ["44=-.5", (message) => message.decimal(44), "-0.5"],
  ["44=1e3", (message) => message.decimal(44), { reason: 6, tag: 44 }],
  ["44=1|44=2", (message) => message.decimal(44), { reason: 13, tag: 44 }],
  ["11=A", (message) => message.decimal(44), { reason: 1, tag: 44 }],
  ["54=constructor", (message) => message.choice(54, { 1: "buy" }), { reason: 5, tag: 54 }],
  ["432=20270230", (message) => message.date(432), { reason: 6, tag: 432 }],
  ["52=20270230-10:00:00", (message) => message.instant(52), { reason: 6, tag: 52 }],
  ["52=19700101-00:00:01.500999", (message) => message.instant(52), 1500],
  ["146=2|55=A|55=B", (message) => message.group(146, 55).map((entry) => entry.text(55)), ["A", "B"]],
  ["146=3|55=A|55=B", (message) => message.group(146, 55), { reason: 16, tag: 146 }],
  ["146=1|48=X|55=A", (message) => message.group(146, 55), { reason: 15, tag: 146 }],
])("the fields %s are read or rejected", (fields, reading, expected) => {
  expect(faultOf(() => reading(read(fields)))).toEqual(expected);
});

test("a resend fills the gaps around what was stored", () => {
  const stored = [3, 4, 7].map((seq) => ({ seq, type: "8", body: soh("11=A|"), sentAt: new Date(1000) }));
  const sent = decode(new Outbox("X", 10).encodeAgain(stored, 1, 9, 2000));
  expect(sent.map((message) => `${message.seq} ${message.peek(36) ?? message.type}`)).toEqual([
    "1 3",
    "3 8",
    "4 8",
    "5 7",
    "7 8",
    "8 10",
  ]);
  expect(sent.every((message) => message.flag(43))).toBe(true);
  expect(sent[1].instant(122)).toBe(1000);
});

test("silence brings a heartbeat, then a test, and only an unanswered test ends the session", () => {
  const pulse = new Pulse(1000);
  expect([pulse.due(999, 0, 0), pulse.due(1000, 0, 0), pulse.due(1200, 0, 1000)]).toEqual([null, "heartbeat", "test"]);
  expect(pulse.due(2400, 1300, 2000)).toBeNull();
  expect([pulse.due(60_000, 1300, 2000), pulse.due(60_900, 1300, 60_000)]).toEqual(["test", null]);
  expect(pulse.due(61_200, 1300, 61_000)).toBe("silent");
});
