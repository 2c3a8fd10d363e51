import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { WordSplitter } from "../../../protocol/commands/words.js";
import { joined } from "../../support/arbitraries.js";
import { holds } from "../../support/engine.js";

function split(text, step = 1000) {
  const [splitter, bytes] = [new WordSplitter(), Buffer.from(text)];
  for (let start = 0; start < bytes.length; start += step) {
    const rest = splitter.push(bytes.subarray(start, start + step));
    if (rest) return { words: splitter.words, rest: Buffer.concat([rest, bytes.subarray(start + step)]).toString() };
  }
  splitter.finish();
  return { words: splitter.words, rest: "" };
}

const steps = fc.integer({ min: 1, max: 9 });

test("nothing is expanded, and the line ends at a newline outside quotes", () => {
  expect(split("a $HOME `b` #fff * ~ | ; 'c\nd' e\\\nf\r\nin 'put")).toEqual({
    words: ["a", "$HOME", "`b`", "#fff", "*", "~", "|", ";", "c\nd", "ef"],
    rest: "in 'put",
  });
  expect(() => split("it's")).toThrow("has a ' that is never closed");
});

test("any words come back from their quoted form, however the bytes are cut", () =>
  holds(
    fc.property(
      fc.array(joined(["a", "漢", "\u00a0", " ", "\n", "\r", "'", '"', "\\", "$", "\x1b"], 8)),
      steps,
      (words, step) => {
        const line = words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
        expect(split(`${line}\nrest`, step)).toEqual({ words, rest: "rest" });
      },
    ),
  ));

test("it splits as sh does, and refuses what sh refuses", () =>
  holds(
    fc.property(joined(["a", "à", " ", "\t", "'", '"', "\\", "x\\\n"], 12), steps, (text, step) => {
      // A newline that is not escaped would end sh's command too.
      fc.pre(!text.includes("\\\\\n"));
      const attempt = (words) => {
        try {
          return words();
        } catch {
          return "refused";
        }
      };
      const bySh = () => execFileSync("sh", ["-c", `printf '%s\\0' start ${text} end`], { stdio: "pipe" });
      expect(attempt(() => split(`start ${text} end`, step).words)).toEqual(
        attempt(() => bySh().toString().split("\0").slice(0, -1)),
      );
    }),
  ));
