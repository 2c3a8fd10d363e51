import fc from "fast-check";
import { expect, test } from "vitest";
import { ItemSplitter } from "../../../protocol/commands/menu-items.js";
import { encodeRaw } from "../../../protocol/commands/raw-bytes.js";

function itemsOf(pieces, delimiter) {
  const splitter = new ItemSplitter({ delimiter });
  return pieces.flatMap((piece, place) => splitter.take(piece, place === pieces.length - 1));
}

const BYTES = [0x61, 0x2c, 0x0a, 0x0d, 0xc3, 0xa9, 0xed, 0xb2, 0x80, 0xf0, 0x9f, 0x82, 0xff];
const pieces = fc.array(
  fc.array(fc.constantFrom(...BYTES), { maxLength: 5 }).map((bytes) => Buffer.from(bytes)),
  { minLength: 1 },
);

test("any bytes come back from an item that ends in NUL", () => {
  const property = fc.property(pieces, (cut) => {
    expect(encodeRaw(itemsOf(cut, "\0").join(""))).toEqual(Buffer.concat(cut));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("the items do not depend on where the input was cut", () => {
  const property = fc.property(pieces, fc.constantFrom("\n", ",", "a,", "\n\n"), (cut, delimiter) => {
    expect(itemsOf(cut, delimiter)).toEqual(itemsOf([Buffer.concat(cut)], delimiter));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
