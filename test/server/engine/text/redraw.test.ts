import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { joined } from "../../../support/arbitraries.js";
import { engine, holds } from "../../../support/engine.js";
import { useDaemon } from "../../../support/harness.js";
import { cellsOf } from "../../../support/terminal.js";

const daemon = useDaemon();
const [bold, underline] = [1, 4].map((code) => (text) => `\x1b[${code}m${text}\x1b[0m`);
const gesso = async (argv, stdin) => (await daemon.call("command.run", { argv, stdin })).stdout;

test.each([
  ["load 10%\rload 100%", "load 100%"],
  ["a\nlonger\rb\nc\r\r\n", "a\nbonger\nc\n"],
  ["working...\r\x1b[Kdone", "done"],
  ["working...\rdone      ", "done"],
  ["a\x1b[5Cb", "a     b"],
  ["abc\x1b[9Dx\x1b[6Gy", "xbc  y"],
  ["\x1b7abc\x1b8x", "xbc"],
  ["漢字\r\x1b[Ca", " a字"],
  ["abc\r\tx", "abc     x"],
  ["|\b/\b-\bok", "ok"],
  ["\x1b[1mabc\x1b[0m\rx", `x${bold("bc")}`],
  ["N\bNO\bO _\bfi\b_", `${bold("NO")} ${underline("fi")}`],
  ["_\ba_\b_ A\bA_\b_", `${underline("a_")} ${bold("A_")}`],
  ["漢\b漢字\b\b字 _\b語", `${bold("漢字")} ${underline("語")}`],
  ["a\x1b[A\x1b[2J\x1b[1;1Hb", "ab"],
])("%j shows as %j", async (text, output) => {
  const plain = output.replace(/\x1b\[\dm/g, "");
  expect((await daemon.call("render", { content: text })).output).toBe(output);
  expect((await daemon.call("text.width", { texts: [text] })).widths).toEqual(
    engine("text.width", { texts: [plain] }).widths,
  );
  expect(await gesso(["strip"], text)).toBe(plain.replace(/\n?$/, "\n"));
  expect(await gesso(["convert", "--profile", "ansi16"], text)).toBe(output);
});

test("what man and curl wrote", async () => {
  const [man, curl] = ["man", "curl"].map((name) => readFileSync(`test/fixtures/${name}.ansi`, "utf8"));
  expect(engine("render", { content: man }).output).toContain(`${bold("foo")} ${underline("file")}`);
  expect((await gesso(["strip"], curl)).split("\n")[3]).toMatch(/^100 2929k .* 994M$/);
});

test("a string moves only along its own line", () => {
  const content = { type: "text", content: ["keep ", "x\r\x1b[2K\b\bnew"], style: { border: "normal" } };
  expect(engine("render", { content }).output).toBe("┌────────┐\n│keep new│\n└────────┘");
});

test("in a document, a lone CR ends a line", async () => {
  expect(await gesso(["list"], "a\rb\nc")).toBe("• a\n• b\n• c\n");
  expect(await gesso(["print"], "a\rb\n")).toBe("a\nb\n");
  expect(engine("render", { content: { type: "markdown", content: "- a\r- b" }, format: "plain" }).output).toMatch(
    /a *\n. b/,
  );
});

test.each([
  [true, "ask? |\r\x1b[K10%? |\r\x1b[K99%? \n"],
  [false, "ask? ||\n99%? \n"],
])("convert writes an open line at once, and again if it is redrawn (terminal: %s)", async (tty, expected) => {
  const { command } = await daemon.call("command.run", { argv: ["convert"], more: true, tty });
  const outputs = [];
  for (const stdin of ["ask? ", "\r10%", "\r99%\n"])
    outputs.push((await daemon.call("command.write", { command, stdin })).stdout);
  expect(outputs.join("|")).toBe(expected);
});

test("a line shows what a terminal emulator shows", () => {
  const sequences = ["C", "3C", "D", "2D", "G", "4G", "K", "1K", "2K", "2X", "P", "2@", "J"].map(
    (end) => `\x1b[${end}`,
  );
  const pieces = ["ab", "cde", "漢", "e\u0301", "\r", "\b\b\b", "\x1b[31m", "\x1b[1m", "\x1b[0m", ...sequences];
  return holds(
    fc.asyncProperty(joined(pieces, 12), async (content) => {
      const inked = async (text) => (await cellsOf(text))[0]?.map((cell) => (cell.text === " " ? " " : cell)) ?? [];
      const [ours, theirs] = [await inked(engine("render", { content }).output), await inked(content)];
      expect(ours).toEqual(theirs.slice(0, theirs.findLastIndex((cell) => cell !== " ") + 1));
    }),
  );
});

test("unpadded lines cost only their length", async () => {
  const log = `${"x".repeat(22_000)}${"\na".repeat(11_000)}`;
  expect((await daemon.call("render", { content: log })).output).toBe(log);
});
