import { readFileSync } from "node:fs";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { speedUp } from "../../../../server/engine/read/markdown-speed.js";
import { holds } from "../../../support/engine.js";

const own = new MarkdownIt({ html: true, linkify: true });
const quick = new MarkdownIt({ html: true, linkify: true });
speedUp(quick);

const ASCII_MARKS = [..."!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"];
const INLINE = ["**", "__", "~~", "*a*", "[a](", "](b)", "![", "[r]", "<b>", "&amp;", "http://a.bc/d", "<a@b.cd>"];
const BLOCK = ["\n", "\n\n", "\r\n", "\r", "  ", "\t", "\n- ", "\n> ", "\n# ", "\n```", "\n|-|-|\n", "\n\n[r]: /u\n"];
const TEXT = ["a", "word", " ", " ", "é", "“", "日本", "😀", "\u00a0", "\0"];
const documents = fc
  .array(fc.oneof(...[ASCII_MARKS, INLINE, BLOCK, TEXT].map((pieces) => fc.constantFrom(...pieces))), {
    maxLength: 40,
    size: "max",
  })
  .map((pieces) => pieces.join(""));

function expectSameTokens(source) {
  expect(quick.parse(source, {})).toEqual(own.parse(source, {}));
}

test("the quicker parser gives markdown-it's own tokens", () => holds(fc.property(documents, expectSameTokens), 3000));

test("it does so for a real document", () => expectSameTokens(readFileSync("README.md", "utf8")));
