import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { KeyReader } from "../../../server/engine/prompts/keys.js";
import { joined } from "../../support/arbitraries.js";
import { holds } from "../../support/engine.js";
import { ownDaemon, picture, useDaemon } from "../../support/harness.js";
import { keys, pasted } from "../../support/keys.js";
import { openPrompt } from "../../support/prompt.js";

const daemon = useDaemon();

const open = (fields) => openPrompt(daemon, fields);

const FRUIT = ["apple", "fig", "pineapple", "plum"];

test.each([
  [{ kind: "confirm" }, "\r", true],
  [{ kind: "confirm", default: false }, "\r", false],
  [{ kind: "confirm" }, "\t\r", false],
  [{ kind: "confirm" }, "N", false],
  [{ kind: "input", value: "a👨‍👩‍👧e\u0301" }, keys("backspace", "backspace", "enter"), "a"],
  [{ kind: "input" }, `one two${keys("ctrl-w", "ctrl-a", "ctrl-y")} ${keys("ctrl-e")}!${keys("enter")}`, "two one !"],
  [{ kind: "input" }, `a-b c${keys("alt-b", "alt-b", "alt-d", "ctrl-k", "enter")}`, "a-"],
  [{ kind: "input" }, `ab${keys("ctrl-t", "enter")}`, "ba"],
  [{ kind: "input", maxLength: 2 }, "😀😀😀\r", "😀😀"],
  [{ kind: "input" }, `${pasted("a\r\nb\x03\x1b[2J\u202e\n")}\r`, "a b[2J"],
  [{ kind: "write" }, `ab\ncd${keys("up", "left")}x${keys("down")}y${keys("enter")}`, "axb\ncdy"],
  [{ kind: "write", maxLines: 2 }, `${pasted("a\rb\rc")}\r`, "a\nb c"],
  [{ kind: "choose", items: FRUIT, selected: 1 }, "j\r", 2],
  [{ kind: "choose", items: FRUIT, multiple: true }, "G gx\r", [0, 3]],
  [{ kind: "choose", items: FRUIT, multiple: true, ordered: true, limit: 2 }, "G gxj \r", [3, 0]],
  [{ kind: "filter", items: FRUIT }, "pnl\r", 2],
  [{ kind: "filter", items: ["grapple", "a-p-p", "src/App.ts"] }, "app\r", 2],
  [{ kind: "filter", items: ["axxxb", "axbxx", "axxbx"] }, "ab\r", 1],
  [{ kind: "filter", items: ["axbxc", "abxcx"] }, "abc\r", 1],
  [{ kind: "filter", items: FRUIT, multiple: true }, "apple\t\t\r", [0, 2]],
  [{ kind: "pager", content: "a" }, "q", null],
])("%j after %j gives %j, and leaves nothing on the screen", async (fields, typed, value) => {
  const prompt = await open(fields);
  expect(await prompt.type(typed)).toEqual({ done: true, value });
  expect([prompt.shown(), prompt.screen.xterm.modes.bracketedPasteMode]).toEqual(["", false]);
});

test("keys after the answer come back, Escape cancels, and Ctrl-C says that it was", async () => {
  expect(await (await open({ kind: "input" })).type("a\r\nb\x1b[")).toEqual({ done: true, value: "a", rest: "b\x1b[" });
  expect(await (await open({ kind: "input" })).type(keys("escape"))).toEqual({ done: true, cancelled: true });
  expect(await (await open({ kind: "write" })).type(keys("ctrl-c"))).toEqual({
    done: true,
    cancelled: true,
    interrupted: true,
  });
  const prompt = await open({ kind: "input" });
  expect([await prompt.type(`a${keys("escape")}`), await prompt.type("")]).toEqual([
    { wait: 50 },
    { done: true, cancelled: true },
  ]);
});

test("the cursor is in the right cell among wide characters, in a box, and as the text scrolls", async () => {
  const prompt = await open({ kind: "input", title: "Name", columns: 14, style: { border: "normal", width: "fill" } });
  await prompt.type(`漢字a${keys("left", "left")}`);
  expect(prompt.shown()).toBe(picture`
    ┌────────────┐
    │Name        │
    │❯ 漢字a     │
    │enter accept│
    └────────────┘
  `);
  expect(prompt.cursor()).toEqual([5, 2]);
  await prompt.type(`${keys("ctrl-e")}bcdefghi`);
  expect([prompt.shown().split("\n")[2], prompt.cursor()]).toEqual(["│❯ abcdefghi │", [12, 2]]);
});

test("a filter marks what matched, and has an ASCII form", async () => {
  const prompt = await open({
    kind: "filter",
    items: FRUIT,
    multiple: true,
    profile: { unicode: false, color: "mono" },
  });
  await prompt.type("pe\t");
  expect(prompt.shown()).toBe(picture`
    > pe  2/4 (1)
      [x] pineapple
    > [ ] apple


    up/down move, tab tick, enter choose
  `);
  const marked = prompt.screen.cells()[2].filter(({ underline }) => underline);
  expect(marked.map(({ text }) => text).join("")).toBe("pe");
});

test("the pager fills the screen, searches, follows a resize, and gives the screen back", async () => {
  const content = { type: "markdown", content: Array.from({ length: 30 }, (_, index) => `- item ${index}`).join("\n") };
  const prompt = await open({ kind: "pager", content, rows: 5 });
  await prompt.type("/ITEM 2\rnn");
  expect(prompt.shown().replaceAll(" ·", ",")).toBe(picture`
    • item 19
    • item 20
    • item 21
    20-22 of 30 (73%)  /item 2: 3 of 11
    q quit, ↑↓ scroll, n/N next/previous
  `);
  prompt.screen.xterm.resize(8, 3);
  await prompt.type("G", { profile: { columns: 8, rows: 3 } });
  expect(prompt.shown()).toBe("• item\n  29\n49-50 o…");
  await prompt.type("q");
  expect(prompt.screen.xterm.buffer.active.type).toBe("normal");
});

test("an answer can be refused, with a message that goes at the next key", async () => {
  const prompt = await open({ kind: "input", check: true });
  expect(await prompt.type("a\rb")).toEqual({ value: "a", pending: true, rest: "b" });
  await prompt.type("", { error: "Too short" });
  expect(prompt.shown()).toBe("❯ a\nToo short");
  await prompt.type("b");
  expect(prompt.shown()).toMatch(/^❯ ab\nenter/);
});

test("Ctrl-Z clears the prompt, and it is drawn again afterwards", async () => {
  const prompt = await open({ kind: "input", hints: false });
  expect([await prompt.type(`ab${keys("ctrl-z")}`), prompt.shown()]).toEqual([{ suspend: true }, ""]);
  await prompt.type("");
  expect(prompt.shown()).toBe("❯ ab");
});

test.each(["truecolor", "none"])("a password is in no output, under %s", async (color) => {
  const prompt = await open({ kind: "input", password: true, value: color === "none" ? "" : "QZ", profile: { color } });
  await prompt.type("QZ");
  expect((await prompt.type("\r")).value).toMatch(/^(QZ)+$/);
  expect(prompt.outputs.join("")).not.toMatch(/[QZ]/);
});

describe("with no escape sequences", () => {
  test.each([
    [{ kind: "confirm", title: "Go?" }, ["eh\r", "no\r"], false, "Go? [Y/n] eh\nGo? [Y/n] no"],
    [{ kind: "input", title: "Name", value: "Ada" }, [`x${keys("backspace", "enter")}`], "Ada", "Name [Ada] >"],
    [{ kind: "write" }, ["a\rb\r.\r"], "a\nb", "(end with a line that is only a dot)\na\nb\n."],
    [
      { kind: "filter", items: ["fig", "plum"] },
      ["pm\r", "2\r"],
      1,
      "1) fig\n2) plum\nA number, or text to search for: pm\n2) plum\nA number, or text to search for: 2",
    ],
  ])("%j asks in plain lines", async (fields, reads, value, shown) => {
    const prompt = await open({ ...fields, profile: { color: "none" } });
    for (const text of reads.slice(0, -1)) await prompt.type(text);
    expect([(await prompt.type(reads.at(-1))).value, prompt.shown()]).toEqual([value, shown]);
    expect(prompt.outputs.join("")).not.toContain("\x1b");
  });
});

const KEYS = [
  "a",
  "漢",
  "😀",
  " ",
  "/",
  "\t",
  "\n",
  keys("backspace"),
  keys("ctrl-w"),
  keys("ctrl-a"),
  keys("up"),
  keys("down"),
  keys("left"),
  keys("pagedown"),
  keys("ctrl-left"),
  "\x1bOH",
];

test("any prompt, after any keys, fits any terminal and leaves none of itself behind", () =>
  holds(
    fc.asyncProperty(
      fc.constantFrom("confirm", "input", "write", "choose", "filter", "pager"),
      fc.array(joined([...KEYS, pasted("x\ny")], 6), { maxLength: 4 }),
      fc.integer({ min: 4, max: 20 }),
      fc.integer({ min: 1, max: 8 }),
      async (kind, reads, columns, rows) => {
        const fields = {
          kind,
          title: "A title that wraps",
          items: [...FRUIT, "漢字"],
          content: "a b ".repeat(30),
          multiple: true,
        };
        const prompt = await open({ ...fields, columns, rows });
        let isDone = false;
        for (const text of [...reads, keys("ctrl-c")]) isDone ||= (await prompt.type(text)).done;
        expect([isDone, prompt.shown(), prompt.screen.xterm.buffer.active.baseY]).toEqual([true, "", 0]);
      },
    ),
    150,
  ));

describe("the key reader", () => {
  function keysOf(reads) {
    const [reader, decoded] = [new KeyReader(), []];
    for (const read of reads) {
      reader.add(read);
      for (let key = reader.next(); key; key = reader.next()) {
        if (key.name === "paste" && decoded.at(-1)?.name === "paste") decoded.at(-1).text += key.text;
        else decoded.push(key);
      }
    }
    return decoded;
  }

  test("names keys, and drops a terminal's answers", () => {
    const names = keysOf(["\x1b[1;5C\x1b[3~\x1b]11;rgb:0/0/0\x07\x1b[?62;4c\x1bOP\x1b[Z\x1bx\r\n"]).map(
      ({ name }) => name,
    );
    expect(names).toEqual(["ctrl-right", "delete", "f1", "shift-tab", "alt-x", "enter"]);
  });

  test("gives the same keys however the reads are cut, and never a control as text", () =>
    holds(
      fc.property(
        joined(
          [
            ...KEYS,
            "\r",
            "\x1b",
            "[",
            "]1",
            "\x07",
            "\x1b\\",
            "P",
            ";",
            "~",
            "\x1b[200~",
            "\x1b[201~",
            "\x9b",
            "\0",
            "M",
            "O",
            "$",
            "<",
            "\x03",
            "\x1b[<0;1;1M",
          ],
          20,
        ),
        fc.array(fc.integer({ min: 2, max: 6 }), { minLength: 1 }),
        (text, sizes) => {
          const [points, reads] = [[...`${text}a`], []];
          for (let index = 0; points.length > 0; index++)
            reads.push(points.splice(0, sizes[index % sizes.length]).join(""));
          const decoded = keysOf(reads);
          expect(decoded).toEqual(keysOf([reads.join("")]));
          expect(decoded.map((key) => key.text ?? "").join("")).not.toMatch(/[^\P{Cc}\n\t]/u);
        },
      ),
      3000,
    ));
});

test("a large list is searched whole", async () => {
  const items = Array.from({ length: 100_000 }, (_, index) => `src/module-${index}/index.ts`);
  expect(await (await open({ kind: "filter", items })).type("mod98765\r")).toMatchObject({ value: 98_765 });
});

test("open prompts count against the limits on state, and end with their session", async () => {
  const own = await ownDaemon({ args: ["--max-state-bytes", "200000", "--max-frames", "2"] });
  const wire = await own.open();
  const { session } = await wire.call("session.open");
  const { prompt } = await wire.call("prompt.open", { kind: "confirm", session });
  expect((await wire.fail("prompt.open", { kind: "choose", items: Array(5000).fill("a"), session })).data.limit).toBe(
    "stateBytes",
  );
  await wire.call("prompt.open", { kind: "confirm", session });
  expect((await wire.fail("prompt.open", { kind: "confirm", session })).data.limit).toBe("frames");
  await wire.call("session.close", { session });
  expect((await wire.fail("prompt.input", { prompt, text: "y" })).code).toBe(1001);
  expect((await wire.call("server.info")).counters).toMatchObject({ prompts: 0, stateBytes: 0 });
});

test("Ctrl-C is dropped from a paste, but ends one that has stalled", async () => {
  const prompt = await open({ kind: "input" });
  await prompt.type("\x1b[200~a");
  expect(await prompt.type("\x03b")).toEqual({ wait: 1000 });
  expect(await prompt.type("")).toEqual({});
  expect(await prompt.type("\x03")).toMatchObject({ interrupted: true });
});
