import fc from "fast-check";
import { expect, test } from "vitest";
import { MessageReader } from "../../../protocol/wire/framing.js";
import { joined } from "../../support/arbitraries.js";
import { holds } from "../../support/engine.js";

const LIMIT = 24;

function readAll(bytes, sizes) {
  const reader = new MessageReader();
  const frames = [];
  const drain = () => {
    for (let frame = reader.next(LIMIT); frame; frame = reader.next(LIMIT)) frames.push(frame);
  };
  let offset = 0;
  for (const size of [...sizes, bytes.length]) {
    reader.push(bytes.subarray(offset, offset + size));
    offset += size;
    drain();
  }
  reader.finish();
  drain();
  return frames.map((frame) => (frame.kind === "message" ? frame.bytes.toString().trim() : frame.kind));
}

const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { maxLength: 80, size: "max" });
const bodies = fc.array(joined(["a", "漢", "\u2028", " ", "😀"], 12).map((text) => `"${text}"`));
const expected = (messages) => messages.map((body) => (Buffer.byteLength(body) > LIMIT ? "oversize" : body));

test("lines come out whole however the bytes are cut", () =>
  holds(
    fc.property(
      bodies,
      sizes,
      fc.constantFrom("", "\uFEFF"),
      fc.constantFrom("\n", "\n\r\n \n"),
      (messages, cuts, start, separator) => {
        expect(readAll(Buffer.from(start + messages.join(separator)), cuts)).toEqual(expected(messages));
      },
    ),
  ));

test("and so do messages with headers", () =>
  holds(
    fc.property(
      bodies,
      sizes,
      fc.constantFrom("Content-Length", "Content-Type: x\r\ncontent-length"),
      (messages, cuts, header) => {
        const framed = messages.map((body) => `${header}: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
        expect(readAll(Buffer.from(framed.join("")), cuts)).toEqual(expected(messages));
      },
    ),
  ));

test("no bytes make it throw, loop, or hand out more than the limit", () =>
  holds(
    fc.property(
      joined(["Content-Length:", " ", "0", "5", "99", "-", "\r", "\n", "\r\n\r\n", "{}", "\uFEFF", "\0"], 30),
      sizes,
      (text, cuts) => {
        for (const message of readAll(Buffer.from(text), cuts)) expect(message.length).toBeLessThanOrEqual(LIMIT);
      },
    ),
    2000,
  ));
