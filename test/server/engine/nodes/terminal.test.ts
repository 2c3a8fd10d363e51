import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { seededRandom } from "../../../../server/engine/random.js";
import { engine, holds } from "../../../support/engine.js";
import { picture, testWith, useDaemon } from "../../../support/harness.js";
import { openTmux } from "../../../support/tmux.js";

const daemon = useDaemon();
const node = (content, size = {}) => ({ type: "terminal", content, columns: 10, rows: 3, ...size });

test.each([
  ["redraws", "a: 0%\nb: 0%\n\x1b[2Aa: done\x1b[K\n\x1b[2Kb: ok\n", "a: done\nb: ok"],
  ["wraps at its edge, and keeps scrollback", "0123456789abc\n1\n2\n3\n\n\n", "0123456789\nabc\n1\n2\n3"],
  ["has tab stops", "a\tb\n\x1b[3g\x1b[4G\x1bH\rc\td", "a       b\nc  d"],
  ["gives back the main screen", "a\n\x1b[?1049h1\n2\n3\n4\x1b[?1049lb", "a\nb"],
  ["scrolls a region", "\x1b[3;1Hbar\x1b[1;2r1\n2\n3", "1\n2\n3\nbar"],
  ["forgets scrollback when cleared", "1\n2\n3\n4\n\x1b[H\x1b[2J\x1b[3Ja", "a"],
  ["always returns the carriage", "\x1b[20la\nb", "a\nb"],
  ["counts clusters as the profile does", "👩‍👩‍👧e\u0301漢\x1b[7Gx", "👩‍👩‍👧e\u0301漢 x"],
  ["drops strings", "\x1b]0;title\x07\x1b]52;c;YQ==\x07\x1bPq#0\x1b\\a\x1b[6n\u202e\x1b]2;open\nb", "a\nb"],
])("a terminal %s", async (_name, content, expected) => {
  expect(await daemon.plain(node(content))).toBe(expected);
});

test("styles and links stay with their cells, and erasing paints the background", async () => {
  const link = (text) => `\x1b]8;;https://a.example\x1b\\${text}\x1b]8;;\x1b\\`;
  const content = `\x1b[4:3;31mab\x1b7\x1b[m${link("c")}\x1b8\x1b[Cd\x1b[44m\x1b[K`;
  const { lines } = await daemon.call("render", { content: node(content, { columns: 6 }), format: "spans" });
  expect(lines[0]).toEqual([
    { text: "ab", width: 2, fg: "#cd0000", underline: "curly" },
    { text: "c", width: 1, link: "https://a.example" },
    { text: "d", width: 1, fg: "#cd0000", underline: "curly" },
    { text: "  ", width: 2, bg: "#0000ee" },
  ]);
});

test("it is cropped, not wrapped, in less room; and with no size it is as wide as its lines", async () => {
  const boxed = { ...node("one two\nthree"), style: { border: "ascii", width: 7 } };
  expect(await daemon.plain(boxed)).toBe(picture`
    +-----+
    |one t|
    |three|
    +-----+
  `);
  const [first, second] = ["a".repeat(100), "b".repeat(100)];
  expect(await daemon.plain({ type: "terminal", content: `${first}\r${second}` })).toBe(second);
});

test("too much input, or work, is refused", async () => {
  const fail = (content) => daemon.fail("render", { content });
  expect((await fail(node("a".repeat(8 * 2 ** 20 + 1)))).data.limit).toBe("replayBytes");
  expect((await fail(node("a\x1b[2000000000b"))).data.limit).toBe("pieces");
  expect((await fail(node("", { columns: 10_000, rows: 10_000 }))).data.limit).toBe("pieces");
  expect((await fail(node("\x1b[2000000000L"))).message).toContain("too long to replay");
});

test("nothing but text, styles and links comes out", () => {
  const bits = [
    "\x1b",
    "[",
    "]",
    "8;;http://a",
    "\x07",
    "\x9b",
    "P",
    "31",
    "m",
    "H",
    "?1049h",
    "\n",
    "\r",
    "漢",
    "\u0301",
    "a",
  ];
  const content = fc.array(fc.constantFrom(...bits), { maxLength: 30 }).map((list) => list.join(""));
  holds(
    fc.property(content, (text) => {
      const { output, width } = engine("render", { content: node(text) });
      expect(output.replace(/\x1b\[[\d;:]*m|\x1b\]8;[^\x1b]*\x1b\\|\n/g, "")).not.toMatch(/\p{Cc}/u);
      expect(width).toBeLessThanOrEqual(10);
    }),
  );
});

testWith("tmux")("it ends up as tmux does", async () => {
  const random = seededRandom("terminal");
  const upTo = (most) => 1 + Math.floor(random() * most);
  const pick = (items) => items[upTo(items.length) - 1];
  // tmux differs from xterm on moves from just past the last column, so the text keeps clear of it.
  const steps = [
    () => `\x1b[${upTo(20)}G${pick(["word", "a b c", "x\ty", "no\b\bok", "\x1b[1;32mgreen\x1b[m"])}`,
    () => `\r${pick(["0123456789", "progress"])}\n`,
    () => `\x1b[${upTo(20)};${upTo(20)}H`,
    () => `\x1b[${upTo(3)}${pick([..."ABDPX@"])}`,
    () => pick(["\x1b[K", "\x1b[1K", "\x1b[2K", "\x1bM", "\n\n\n", "\x1b[2G\x1b[J"]),
  ];
  for (let round = 0; round < 4; round++) {
    const content = Array.from({ length: 300 }, () => pick(steps)()).join("");
    const file = join(daemon.folder, "capture");
    writeFileSync(file, `\x1b[H\x1b[2J\x1b[3J${content}\x1b]2;done\x07`);
    const { tmux, type } = await openTmux(daemon, 200);
    await type(`cat ${file}; read -r _`);
    await expect.poll(() => tmux("display-message", "-p", "#{pane_title}")).toBe("done\n");
    const real = (await tmux("capture-pane", "-p", "-S", "-")).trimEnd();
    expect((await daemon.plain(node(content, { columns: 200, rows: 20 }))).replace(/ +$/gm, "").trimEnd()).toBe(real);
  }
});
