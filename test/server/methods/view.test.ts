import { describe, expect, test } from "vitest";
import { ownDaemon, picture, useDaemon } from "../../support/harness.js";
import { click, keys, pasted, press, release, wheel } from "../../support/keys.js";
import { cellsOf } from "../../support/terminal.js";
import { openView } from "../../support/view.js";

const daemon = useDaemon();
const open = (content, options?) => openView(daemon, content, options);

const column = (children, more = {}) => ({ type: "column", children, ...more });
const text = (id, content, more = {}) => ({ type: "text", id, content, ...more });
const button = (id) => text(id, `[${id}]`, { focusable: true });
const numbered = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => `line ${from + index}`);
const chat = (messages, more = {}) =>
  column([
    { type: "viewport", id: "pane", follow: true, content: column(messages, { id: "log" }), ...more },
    { type: "input", id: "say", clears: true },
  ]);

describe("input", () => {
  test("it has the focus, shows the caret, and tells of changes and of Enter", async () => {
    const view = await open(chat(numbered(1, 9)));
    expect(await view.type(`h猫y${keys("left")}`)).toEqual([{ type: "change", id: "say", value: "h猫y" }]);
    expect(view.shown()).toBe(picture`
      line 6
      line 7
      line 8
      line 9
      ❯ h猫y
    `);
    expect(view.cursor()).toEqual([5, 4]);
    expect(await view.type("\rnext")).toEqual([
      { type: "submit", id: "say", value: "h猫y" },
      { type: "change", id: "say", value: "next" },
    ]);
  });

  test("its value counts at first and when replace names it", async () => {
    const field = (value) => ({ type: "input", id: "a", value });
    const view = await open(column([field("one")], { id: "all" }));
    await view.type("!");
    await view.update({ content: column(["new", field("two")], { id: "all" }) });
    await view.update({ replace: { all: column([field("two")]) } });
    expect(view.shown()).toBe("❯ one!");
    await view.update({ replace: { a: field("two") } });
    expect(view.shown()).toBe("❯ two");
  });

  test("a click moves the caret, and a paste is only text", async () => {
    const view = await open({ type: "input", id: "a", value: "a猫b", style: { border: true } });
    await view.type(click(6, 1));
    expect(await view.type(pasted(`\x1b[31m${click(0, 0)}`))).toEqual([
      { type: "change", id: "a", value: "a猫[31m[<0;1;1M[<0;1;1mb" },
    ]);
  });
});

test("keys wait behind an event, so that the application can answer it first", async () => {
  const view = await open("none");
  expect(await view.call("prompt.input", { text: "nab" })).toMatchObject({
    events: [{ type: "key", name: "n", text: "n" }],
    wait: 0,
  });
  await view.update({ content: { type: "input", id: "name" } });
  expect(await view.type("")).toEqual([{ type: "change", id: "name", value: "ab" }]);
});

describe("a viewport", () => {
  test("follows until the reader scrolls, keeps their place, and follows again at the end", async () => {
    const view = await open(chat(numbered(1, 9), { keep: 10 }), { rows: 3 });
    await view.update({ append: { log: ["line 10"] } });
    expect(view.shown()).toBe("line 9\nline 10\n❯");
    expect(await view.type(wheel("up"))).toEqual([{ type: "scroll", id: "pane", top: 5, total: 10 }]);
    await view.update({ append: { pane: numbered(11, 13) } });
    expect(view.shown()).toBe("line 6\nline 7\n❯");
    expect((await view.save()).content.children[0].content.children).toEqual(numbered(4, 13));
    await view.type(keys("pagedown").repeat(9));
    await view.update({ append: { log: ["line 14"] } });
    expect(view.shown()).toBe("line 13\nline 14\n❯");
  });

  const words = Array.from({ length: 60 }, (_, index) => `w${index + 10}`);
  test.each([
    ["messages", column([words.slice(0, 20).join(" "), words.slice(20).join(" ")])],
    ["one text", words.join(" ")],
    ["a box", { type: "box", content: words.join(" "), style: { paddingRight: 1 } }],
  ])("keeps the reader's place in %s through resizes", async (_name, content) => {
    const view = await open({ type: "viewport", id: "v", content, top: 6 }, { rows: 2 });
    const before = view.shown();
    expect(before).toMatch(/^w40 /);
    for (const columns of [12, 33, 9]) {
      await view.resize(columns, 2);
      expect(view.shown().split("\n")[0]).toContain("w40");
    }
    await view.resize(20, 2);
    expect(view.shown()).toBe(before);
  });

  test("keeps the reader's place when a message above it grows", async () => {
    const view = await open(chat([text("first", "a"), ...numbered(1, 9)], { top: 3 }), { rows: 2 });
    await view.update({ replace: { first: "a\nb\nc" } });
    expect(view.shown()).toBe("line 3\n❯");
  });

  test("scrolls to the node that has the focus", async () => {
    const content = column([button("a"), ...numbered(1, 9), button("b"), "end"]);
    const view = await open({ type: "viewport", id: "v", content, focusable: false }, { rows: 2 });
    expect(await view.type("\t")).toEqual([{ type: "focus", id: "b" }]);
    expect(view.shown()).toBe("line 9\n[b]");
    expect(await view.type("\r")).toEqual([{ type: "click", id: "b", x: 0, y: 0, button: "left" }]);
  });

  test("scrolls sideways if it has left", async () => {
    const view = await open({ type: "viewport", id: "v", content: "0123456789abcdef", left: 0 }, { columns: 6 });
    expect(await view.type(keys("right", "right", "right", "left"))).toMatchObject([{ type: "scroll", left: 2 }]);
    expect(view.shown()).toBe("234567");
  });

  test("scrolls sideways to the caret", async () => {
    const far = { type: "input", id: "far", width: 4, prefix: "" };
    const content = { type: "row", children: [button("a"), "x".repeat(30), far] };
    const view = await open({ type: "viewport", id: "v", content, left: 0 }, { columns: 6 });
    await view.type("\tabc");
    expect([view.shown(), view.cursor()]).toEqual(["xxabc", [5, 0]]);
  });

  test("passes the wheel on to the one round it once it is at its end", async () => {
    const inner = { type: "viewport", id: "in", content: "a\nb\nc", height: 2 };
    const view = await open({ type: "viewport", id: "out", content: column([inner, ...numbered(1, 9)]) });
    expect((await view.type(wheel("down") + wheel("down"))).map(({ id }) => id)).toEqual(["in", "out"]);
  });

  test("does not stretch a table", async () => {
    const view = await open({ type: "viewport", id: "v", content: { type: "table", rows: [["a"]] } });
    expect(view.shown()).toBe("╭───╮\n│ a │\n╰───╯");
  });

  test("takes thousands of messages, and content that needs a worker", async () => {
    const source = numbered(1, 3000).map((line) => `const a = "${line}";`);
    const code = { type: "code", language: "js", content: source.join("\n") };
    const view = await open(chat([...numbered(1, 10_000), code, "last"]), { columns: 30, rows: 3 });
    expect(view.shown()).toBe('const a = "line 3000";\nlast\n❯');
    expect(view.screen.cells()[0][0]).toHaveProperty("fg");
    await view.type(`\t${keys("home")}`);
    expect(view.shown()).toBe("line 1\nline 2\n❯");
  });

  test("a node in a table that a worker drew can be clicked", async () => {
    const rows = numbered(1, 4000).map((line, index) => [text(`r${index}`, line), "a", "b"]);
    const view = await open(
      { type: "viewport", id: "v", top: 2001, content: { type: "table", rows } },
      { columns: 30 },
    );
    expect(await view.type(click(4, 0))).toEqual([{ type: "click", id: "r2000", x: 2, y: 0, button: "left" }]);
  });
});

const digits = text("t", "0123456789".repeat(3));
test.each([
  ["scrolled sideways", { type: "viewport", id: "v", left: 5, content: digits }, 8],
  ["partly covered", { type: "layers", children: [{ content: digits }, { content: "ab" }] }, 3],
  ["partly off the screen", { type: "layers", children: [{ content: text("t", "0123456"), x: -2 }] }, 5],
])("a click counts from the edge of a node that is %s", async (_name, content, x) => {
  const view = await open(content);
  expect(view.shown()[3]).toBe(String(x));
  expect(await view.type(click(3, 0))).toEqual([{ type: "click", id: "t", x, y: 0, button: "left" }]);
});

test("a select takes arrows, the wheel and clicks, and keeps its cursor in sight", async () => {
  const view = await open({ type: "select", id: "s", items: numbered(0, 9), title: "Pick" }, { rows: 3 });
  expect(await view.type(keys("down", "down") + wheel("down"))).toEqual([{ type: "change", id: "s", value: 3 }]);
  expect(view.shown()).toBe("Pick\n  line 2\n❯ line 3");
  const clicked = { type: "click", id: "s", x: 0, y: 1, button: "left" };
  expect(await view.type(click(0, 1))).toEqual([clicked, { type: "change", id: "s", value: 2 }]);
  expect(await view.type(click(0, 1))).toEqual([clicked, { type: "submit", id: "s", value: 2 }]);
  expect(await view.type(`${keys("end", "enter")}q`)).toEqual([
    { type: "change", id: "s", value: 9 },
    { type: "submit", id: "s", value: 9 },
    { type: "key", id: "s", name: "q", text: "q" },
  ]);
});

test("a select leaves room for what is above and below it", async () => {
  const view = await open(column(["head", { type: "select", id: "s", items: numbered(1, 4) }, "foot"]), { rows: 4 });
  await view.type(keys("end"));
  expect(view.shown()).toBe("head\n  line 3\n❯ line 4\nfoot");
});

test.each([
  [{ type: "select", id: "t", items: numbered(1, 9) }, "❯ line 1\n  line 2"],
  [{ type: "viewport", id: "t", content: column(numbered(1, 9)) }, "line 1\nline 2"],
])("a select shares a column's height with %j", async (other, shown) => {
  const view = await open(column([{ type: "select", id: "s", items: numbered(1, 9) }, other, "foot"]));
  expect(view.shown()).toBe(`❯ line 1\n  line 2\n${shown}\nfoot`);
});

test("a layer as tall as the terminal takes no room from the one under it", async () => {
  const children = [{ content: chat(numbered(1, 9)) }, { content: "a\nb\nc", x: 8 }];
  expect((await open({ type: "layers", children }, { rows: 3 })).shown()).toBe("line 8  a\nline 9  b\n❯       c");
});

test("the focus stays near a node that is dropped", async () => {
  const pane = { type: "viewport", id: "v", keep: 2, content: column([button("a"), button("b")]) };
  const view = await open(column([{ type: "input", id: "far" }, pane]), { focus: "a" });
  await view.update({ append: { v: [button("c")] } });
  expect((await view.save()).focus).toBe("b");
});

test("a pane's own height is of the whole column", async () => {
  const pane = (id, height?) => ({ type: "viewport", id, height, content: `${id}\n`.repeat(9) });
  expect((await open(column([pane("a", "80%"), pane("b")]))).shown()).toBe("a\na\na\na\nb");
});

test.each(["ok", button("ok")])("a dialog over a tall page is brought into sight whole", async (last) => {
  const page = { content: column(numbered(1, 30)) };
  const view = await open({ type: "layers", children: [page] }, { rows: 3 });
  const dialog = { content: column(["Sure?", last, "end"]), modal: true, x: 8, y: "center" };
  await view.update({ content: { type: "layers", children: [page, dialog] } });
  expect(view.shown()).toMatch(/^line 14 Sure\?\n.*ok.*\n.*end$/);
});

test("moving off before letting go takes a click back", async () => {
  const view = await open(column([button("delete"), button("keep")]));
  expect(await view.type(press(1, 0) + release(1, 1) + press(1, 0) + release(12, 0))).toEqual([]);
  expect(await view.type(press(1, 0) + release(2, 0))).toMatchObject([{ type: "click", id: "delete" }]);
});

test("typing does not wait for a button that is still down", async () => {
  const view = await open(button("a"));
  expect(await view.type(press(0, 0))).toEqual([]);
  expect(await view.type("x")).toMatchObject([{ type: "click" }, { type: "key", name: "x" }]);
});

test("a modal layer keeps the focus and the clicks, and gives the focus back", async () => {
  const dialog = (hidden) => ({ type: "row", id: "dialog", hidden, children: [button("y"), button("n")] });
  const under = column([button("a"), { type: "input", id: "b", value: "text" }]);
  const children = [{ content: under }, { content: dialog(true), modal: true, x: 4 }];
  const view = await open({ type: "layers", children }, { focus: "b" });
  await view.update({ replace: { dialog: dialog(false) } });
  expect(view.shown()).toBe("[a] [y][n]\n❯ text");
  expect(await view.type(`${click(1, 0)}\t\t`)).toEqual([
    { type: "focus", id: "n" },
    { type: "focus", id: "y" },
  ]);
  await expect(view.update({ focus: "a" })).rejects.toThrow("under a modal layer");
  await view.update({ replace: { dialog: dialog(true) } });
  expect(await view.type("!")).toEqual([{ type: "change", id: "b", value: "text!" }]);
});

test("content that is taller than the terminal follows the focus", async () => {
  const view = await open(column([button("a"), ...numbered(1, 9), button("b")]), { rows: 2 });
  await view.type("\t");
  expect(view.shown()).toBe("line 9\n[b]");
});

test.each([
  [{ replace: { nobody: "x" } }, 'no node has the id "nobody"'],
  [{ append: { log: ["x", text("say", "x")] } }, 'two nodes have the id "say"'],
  [{ append: { say: ["x"] } }, "is not a column"],
  [{ append: { log: ["x", "y"] }, focus: "log" }, "is not focusable"],
  [{ replace: { pane: "x", log: "y" } }, "which this update also replaces"],
  [{ replace: { say: "gone" }, append: { log: [{ type: "text", content: "x", style: "no-such" }] } }, "no-such"],
  [{ content: { type: "input" } }, "needs an id"],
  [{ content: chat([], { keep: 1, content: "x" }) }, "keep needs"],
  [{ replace: { log: "x" } }, "keep needs"],
  [{ replace: { log: column([], { hidden: true }) } }, "keep needs"],
])("%j is refused, and leaves the view as it was", async (update, message) => {
  const view = await open(chat(numbered(1, 9), { keep: 9 }), { rows: 3 });
  await view.type(`ab${keys("left", "pageup")}`);
  const before = await view.save();
  await expect(view.update(update)).rejects.toThrow(message);
  expect(await view.save()).toEqual(before);
  await view.type("X");
  expect(view.shown()).toBe("line 7\nline 8\n❯ aXb");
});

test.each([
  [
    "a table",
    (figure) => ({
      type: "table",
      rows: [
        ["a", figure],
        ["b", "123.45"],
      ],
    }),
  ],
  [
    "a column of decimals",
    (figure) => ({ type: "table", rows: [[figure], ["123.45"]], columns: [{ align: "decimal" }] }),
  ],
  ["a gradient", (figure) => ({ type: "box", content: figure, style: { gradient: ["red", "blue"] } })],
  ["a theme", (figure) => ({ type: "box", content: figure, theme: { colors: { red: "#123456" } } })],
  ["a layer", (figure) => ({ type: "layers", children: [{ content: figure }, { content: "#", x: 1 }] })],
  ["a box with an id", (figure) => ({ type: "box", id: "box", content: figure })],
])("a figure of the same size is replaced in %s as it would be rendered", async (_name, holding) => {
  const view = await open(holding(text("n", "1.25")));
  for (const figure of [text("n", "12.5", { style: "red" }), text("n", "9999"), text("n", "7")]) {
    await view.update({ replace: { n: figure } });
    expect(view.screen.cells()).toEqual(await cellsOf(await daemon.ansi(holding(figure))));
  }
});

test("a click on a piece of text that has wrapped says which line it was on", async () => {
  const view = await open({ type: "text", content: ["1234 ", text("link", "goes round")] }, { columns: 10 });
  expect(await view.type(click(6, 0) + click(1, 1))).toMatchObject([
    { id: "link", x: 6, y: 0 },
    { id: "link", x: 1, y: 1 },
  ]);
});

test("what is saved opens as the same screen", async () => {
  const select = { type: "select", id: "s", items: numbered(0, 9), style: { height: "fill" } };
  const view = await open({ type: "row", children: [select, chat(numbered(1, 9))] }, { rows: 3 });
  await view.type(`${keys("end", "up", "shift-tab")}ab${keys("left", "pageup")}`);
  const { content, focus } = await view.save();
  const again = await open(content, { rows: 3, focus });
  expect([again.screen.cells(), again.cursor()]).toEqual([view.screen.cells(), view.cursor()]);
});

test("a table's row may have keys called type and id", async () => {
  const rows = [1, 2].map(() => ({ type: "input", id: "same" }));
  expect((await open({ type: "table", rows, border: "none" })).shown()).toContain("input  same");
});

test("a view is bounded by its own limit and by the limit on state", async () => {
  const small = await ownDaemon({ args: ["--max-view-bytes", "9000", "--max-state-bytes", "100000"] });
  const view = await openView(await small.open(), chat([]));
  await expect(view.update({ append: { log: ["x".repeat(9000)] } })).rejects.toThrow("viewBytes");
  const tall = { type: "box", style: { height: 900 } };
  await expect(view.update({ append: { log: [tall] } })).rejects.toThrow("stateBytes");
  await view.update({ append: { log: ["fits"] } });
  expect(view.shown()).toMatch(/^fits\n/);
});

test("only a view takes updates", async () => {
  const { prompt } = await daemon.call("prompt.open", { kind: "confirm" });
  await expect(daemon.call("prompt.update", { prompt, content: "x" })).rejects.toThrow("needs a view");
});

test("a reader who has scrolled away from the focus comes back to the same place", async () => {
  const view = await open(
    { type: "viewport", id: "v", content: column([button("a"), ...numbered(1, 9)]) },
    { rows: 2 },
  );
  await view.type(wheel("down"));
  const { content, focus } = await view.save();
  expect((await open(content, { rows: 2, focus })).shown()).toBe("line 3\nline 4");
});

test.each([["hi"], [column(["hi"])]])("a viewport of %j can stand where the width has no limit", async (content) => {
  const title = { type: "viewport", id: "v", content };
  const view = await open({ type: "box", content: "some words", style: { border: "ascii", title } });
  expect(view.shown().split("\n")[0]).toContain(" hi ");
});
