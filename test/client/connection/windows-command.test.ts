import fc from "fast-check";
import { expect, test } from "vitest";
import { cmdArgument, cmdLine, commandFor } from "../../../client/connection/windows-command.js";

test.each([
  ["-v", "-v"],
  ["C:\\tools\\", "C:\\tools\\"],
  ["", '""'],
  ["a=b", '"a=b"'],
  ['a" & b', '"a"" & b"'],
  ['a\\"b', '"a\\\\""b"'],
  ["my tools\\", '"my tools\\\\"'],
])("%j is spelt %s", (text, spelt) => {
  expect(cmdArgument(text)).toBe(spelt);
});

test("no syntax of cmd.exe is ever outside quotes", () => {
  const text = fc.string({ unit: fc.constantFrom(...'a "\\&|<>^()!,;=\t') });
  const outsideQuotes = (spelt) => spelt.replace(/"[^"]*"/g, "");
  fc.assert(
    fc.property(text, (given) => /^[a\\]*$/.test(outsideQuotes(cmdArgument(given)))),
    { seed: 1, numRuns: 1000 },
  );
});

test.each(["%PATH%", "50%", "a\nb", "a\rb"])("%j is refused", (text) => {
  expect(() => cmdArgument(text)).toThrow("cmd.exe would change");
});

test("a line that cmd.exe would not take whole is refused", () => {
  expect(() => cmdLine("a".repeat(9000))).toThrow("at most 8000");
});

test("other systems get the words as they are", () => {
  expect(commandFor(["a.cmd", "%b%"])).toEqual({ program: "a.cmd", args: ["%b%"] });
});
