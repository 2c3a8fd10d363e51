import { expect, test } from "vitest";
import { useDaemon } from "../../support/harness.js";
import { pasted, press } from "../../support/keys.js";

const daemon = useDaemon();

/** `null` is a long pause, in which a client sends an empty text if it was told to wait. */
async function decode(...reads) {
  const keys = [];
  let last = {};
  for (const read of reads) {
    if (read === null && last.wait === undefined) continue;
    last = await daemon.call("keys.decode", { text: read ?? "", carry: last.carry });
    keys.push(...last.keys);
  }
  return keys;
}
const names = async (...reads) => (await decode(...reads)).map(({ name }) => name).join(" ");

test.each([
  ["rxvt's Alt", "\x1b\x1b[D\x1b\x1bOa\x1b\x1b[3~", "alt-left ctrl-alt-up alt-delete"],
  [
    "rxvt's Shift and Ctrl",
    "\x1b[a\x1bOd\x1b[3$\x1b[7^\x1b[8@",
    "shift-up ctrl-left shift-delete ctrl-home ctrl-shift-end",
  ],
  ["the keypad", "\x1bOx\x1bOp\x1bOk\x1bOn\x1bOX\x1bOM", "8 0 + . = enter"],
  ["the Linux console", "\x1b[[A\x1b[[E", "f1 f5"],
  ["kitty's keys", "\x1b[13u\x1b[27u\x1b[99;5u\x1b[13;2u\x1b[9;2u", "enter escape ctrl-c shift-enter shift-tab"],
  ["kitty's Shift and locks", "\x1b[97;2u\x1b[49:33;2u\x1b[99;133u\x1b[97;4u", "A ! ctrl-c alt-A"],
  ["kitty's keypad", "\x1b[57407u\x1b[57414u\x1b[57419u", "8 enter up"],
  ["kitty's repeats", "\x1b[97;1:2u\x1b[1;1:2A", "a up"],
  ["kitty's releases, Shift alone and Super", "\x1b[97;1:3u\x1b[1;1:3A\x1b[3;1:3~\x1b[57441;2u\x1b[97;9u", ""],
  ["modifyOtherKeys", "\x1b[27;5;99~\x1b[27;2;13~\x1b[27;6;65~", "ctrl-c shift-enter ctrl-shift-a"],
  ["numbers that are no character", "\x1b[99999999u\x1b[55296u\x1b[155u\x1b[u\x1b[?1u", ""],
  ["cursor position reports", "\x1b[12;5R\x1b[2;1R\x1b[1;5R", "ctrl-f3"],
  ["Escape before a report", `\x1b${press(0, 0)}`, "escape click"],
])("%s", async (_name, text, expected) => {
  expect(await names(text)).toBe(expected);
});

test("a key that is sent as a sequence types its character", async () => {
  expect((await decode("\x1bOx\x1b[233u\x1b[99;5u")).map(({ text }) => text)).toEqual(["8", "é", undefined]);
});

test.each([
  ["\x1b[M !!", "click", 0, 0],
  ["\x1b[M#*%", "release", 9, 4],
  ["\x1b[M`!!", "wheel-up", 0, 0],
  ["\x1b[34;120;7M", "right-click", 119, 6],
  ["\x1b[<1;300;2M", "middle-click", 299, 1],
  ["\x1b[<0;3;2m", "release", 2, 1],
  ["\x1b[<32;3;2M", "drag", 2, 1],
  ["\x1b[<35;3;2M", "move", 2, 1],
  ["\x1b[<67;3;2M", "wheel-right", 2, 1],
  ["\x1b[<93;3;2M", "ctrl-alt-shift-wheel-down", 2, 1],
])("%j is %s, wherever a slow link cuts it after its third character", async (report, name, x, y) => {
  for (let cut = 3; cut <= report.length; cut++)
    expect(await decode(report.slice(0, cut), null, "", report.slice(cut))).toEqual([{ name, x, y }]);
});

test("a report with no usable cell or button is dropped whole", async () => {
  expect(await names("\x1b[M \ufffd!\x1b[M \0!\x1b[<0;0;0M\x1b[<128;1;1Ma")).toBe("a");
});

test.each([press(4, 4), pasted("a\rb")])("%j is never typed, wherever it is cut", async (text) => {
  for (let cut = 1; cut < text.length; cut++)
    expect(await names(text.slice(0, cut), null, text.slice(cut))).toMatch(
      /^(escape |alt-\[ )?(click|paste( paste)?)$/,
    );
});

test.each([
  ["\x1bO", "alt-O A"],
  ["\x1b[", "alt-[ A"],
  ["\x1b]", "alt-] A"],
  ["\x1bP", "alt-P A"],
  ["\x1b\x1b", "escape escape A"],
  ["\x1b[1;", "A"],
  ["\x1b]11;rgb", "A"],
])("%j times out", async (text, expected) => {
  expect(await names(text, null, "A")).toBe(expected);
});

test.each(["\x1b]", "\x1b]11;", "\x1bP1", "\x1b[", "\x1bO", "\x1b[<0;1", "\x1b[M ", "\x1b[20"])(
  "%j does not swallow Ctrl-C",
  async (text) => expect(await names(text, "\x03")).toMatch(/^(alt-. )?ctrl-c$/),
);
