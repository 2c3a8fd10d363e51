import fc from "fast-check";
import { expect, test } from "vitest";
import { FRAME, FrameReader, textFrame } from "../../../protocol/wire/stream-framing.js";

test("frames mean the same wherever their bytes are cut", () => {
  const frame = fc.tuple(fc.constantFrom(...Object.values(FRAME)), fc.string({ unit: "grapheme" }));
  /** Each byte of input and stdout by itself, since those may come in parts. */
  const meaningOf = (frames) =>
    frames.flatMap(({ kind, body }) =>
      kind === FRAME.input || kind === FRAME.stdout ? [...body].map((byte) => kind + byte) : `${kind}:${body}`,
    );
  fc.assert(
    fc.property(fc.array(frame), fc.integer({ min: 1, max: 30 }), (sent, size) => {
      const bytes = Buffer.concat(sent.map(([kind, text]) => textFrame(kind, text)));
      const reader = new FrameReader();
      const frames = [];
      for (let start = 0; start < bytes.length; start += size)
        frames.push(...reader.read(bytes.subarray(start, start + size)));
      expect(meaningOf(frames)).toEqual(meaningOf(sent.map(([kind, text]) => ({ kind, body: Buffer.from(text) }))));
      expect(reader.held).toBe(0);
    }),
    { seed: 1 },
  );
});
