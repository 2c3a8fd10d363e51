import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { useDaemon } from "../../support/harness.js";
import { click, keys, wheel } from "../../support/keys.js";
import { openPrompt } from "../../support/prompt.js";

const daemon = useDaemon();

async function open({ columns = 40, rows = 12, ...fields }) {
  const { screen, type } = await openPrompt(daemon, { hints: false, ...fields, columns, rows });
  function underlined(y) {
    const line = screen.xterm.buffer.active.getLine(y);
    const cells = Array.from({ length: columns }, (_, x) => line.getCell(x));
    return cells.map((cell) => (cell.isUnderline() ? cell.getChars() : "")).join("");
  }
  const shown = () => screen.history().map((line) => line.trimEnd());
  return { type, underlined, shown };
}

async function answerOf(fields, typed) {
  return (await (await open(fields)).type(typed)).value;
}

const items = [
  { heading: "Fruit" },
  { label: "apple", hint: "crisp and sweet" },
  { label: "fig", hint: "sold out", disabled: true },
  "plum",
  { heading: "Nuts" },
  { label: "pecan nut", hint: "rich" },
  { label: "pine", disabled: true },
];

describe("headings, hints and disabled items", () => {
  test("hints line up, and a dash marks what is disabled", async () => {
    expect((await open({ kind: "choose", items })).shown()).toEqual([
      "Fruit",
      "❯ apple      crisp and sweet",
      "- fig        sold out",
      "  plum",
      "Nuts",
      "  pecan nut  rich",
      "- pine",
    ]);
  });

  test.each([
    [20, ["❯ apple      crisp …", "  pecan nut  rich"]],
    [11, ["❯ apple", "  pecan nut"]],
  ])("hints give way at %i columns", async (columns, lines) => {
    const shown = (await open({ kind: "choose", items, columns })).shown();
    expect([shown[1], shown[5]]).toEqual(lines);
  });

  test.each([
    [{}, "", 1],
    [{}, "j", 3],
    [{}, "jj", 5],
    [{}, "k", 5],
    [{}, "G", 5],
    [{}, "Gg", 1],
    [{}, "/i\x7f\x7fj", 3],
    [{ height: 2 }, "]", 3],
    [{ height: 2 }, "]]]]", 5],
    [{ height: 2 }, "G[[[", 1],
    [{ selected: 4 }, "", 5],
    [{ mouse: true }, wheel("up"), 1],
    [{ mouse: true }, click(3, 0) + click(3, 2), 1],
    [{ multiple: true }, "a", [1, 3, 5]],
    [{ multiple: true }, "aa", []],
    [{ multiple: true, selected: [0, 2, 3], limit: 1 }, "", [3]],
    [{ kind: "filter" }, keys("pagedown"), 5],
    [{ kind: "filter", reverse: true }, keys("up"), 3],
  ])("%j after %j gives %j", async (fields, typed, value) => {
    const prompt = await open({ kind: "choose", items, ...fields });
    await prompt.type(typed);
    expect((await prompt.type("\r")).value).toEqual(value);
  });

  test("no keys choose a heading or a disabled item", async () => {
    const key = fc.constantFrom(
      ..."up down pageup pagedown home end tab ctrl-a backspace".split(" ").map((name) => keys(name)),
      "p",
      "/",
    );
    const fields = fc.record({ kind: fc.constantFrom("choose", "filter"), multiple: fc.boolean(), height: fc.nat(4) });
    const property = fc.asyncProperty(fields, fc.array(key), async (own, typed) => {
      const prompt = await open({ ...own, items });
      const { done, value = [] } = await prompt.type(`${typed.join("")}\r`);
      if (!done) await prompt.type(keys("ctrl-c"));
      expect([1, 3, 5]).toEqual(expect.arrayContaining([value].flat()));
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test.each(["choose", "filter"])("%s with nothing to choose waits to be cancelled", async (kind) => {
    const prompt = await open({ kind, items: [items[0], items[2]] });
    expect(await prompt.type(keys("down", "up", "pagedown", "pageup", "enter"))).toEqual({});
    expect(prompt.shown().slice(-2)).toEqual(["Fruit", "- fig  sold out"]);
  });

  test("a search keeps matches under their headings, with the best section first", async () => {
    const grouped = ["a note", { heading: "A" }, "minute", { heading: "nut" }, "b", { heading: "C" }, "n-u-t", "nut"];
    const prompt = await open({ kind: "filter", items: grouped, value: "nut" });
    expect(prompt.shown().slice(1)).toEqual(["C", "❯ nut", "  n-u-t", "A", "  minute"]);
    expect(prompt.shown()[0]).toMatch(/3\/5$/);
  });

  test("headings and lines read downward in a reversed list", async () => {
    const prompt = await open({ kind: "filter", reverse: true, items: [{ heading: "A" }, "b\nc", "d"] });
    expect(prompt.shown().slice(0, -1)).toEqual(["A", "  d", "❯ b", "  c"]);
  });

  test("a list that is large enough to be packed keeps them", async () => {
    const many = Array.from({ length: 60_000 }, (_, index) => `\x01{item ${index}`);
    const prompt = await open({ kind: "choose", items: [...items, ...many], height: 3, multiple: true, selected: [2] });
    expect(prompt.shown().slice(0, 3)).toEqual(["Fruit", "❯ [ ] apple  crisp and sweet", "    - fig    sold out"]);
    expect((await prompt.type("Gx\r")).value).toEqual([60_006]);
  });

  test("in plain lines a heading has no number, and a disabled item is asked again", async () => {
    const prompt = await open({ kind: "choose", items: [...items.slice(0, 3), "a\nb"], plain: true });
    expect(prompt.shown().slice(0, -1)).toEqual([
      "Fruit",
      "1) apple (crisp and sweet)",
      "2) fig (sold out; disabled)",
      "3) a",
      "   b",
    ]);
    expect(await prompt.type("2\r")).toEqual({});
    expect((await prompt.type("3\r")).value).toBe(3);
  });
});

describe("items of several lines", () => {
  const tall = ["a\nb", "c\nd", "e", "1\n2\n3\n4\n5\n6"];

  test("a page has whole items, and one taller than the screen is cut", async () => {
    const prompt = await open({ kind: "choose", items: tall, rows: 4 });
    expect(prompt.shown()).toEqual(["❯ a", "  b", "[Page 1/3]"]);
    await prompt.type("]");
    expect(prompt.shown()).toEqual(["❯ c", "  d", "  e", "[Page 2/3]"]);
    await prompt.type("]");
    expect(prompt.shown()).toEqual(["❯ 1", "  2", "  3 …", "[Page 3/3]"]);
  });

  test("filter scrolls by whole items, and shows the line that matches", async () => {
    const prompt = await open({ kind: "filter", items: tall, height: 3 });
    await prompt.type(keys("down"));
    expect(prompt.shown().slice(1)).toEqual(["❯ c", "  d", "  e"]);
    await prompt.type("5");
    expect(prompt.shown().slice(1)).toEqual(["❯ 3", "  4", "  5 …"]);
  });

  test.each([
    [{ kind: "choose" }, 3, 1],
    [{ kind: "filter" }, 5, 2],
    [{ kind: "filter", reverse: true, height: 5 }, 1, 1],
  ])("%j: a click on row %i chooses %i", async (fields, y, value) => {
    expect(await answerOf({ ...fields, items: tall, mouse: true }, click(2, y))).toBe(value);
  });
});

describe("matching", () => {
  test.each([
    ["zurich", "in Zürich!", "Zürich"],
    ["zü", "Zu\u0308rich", "Zu\u0308"],
    ["zü", "Zurich", "Zu"],
    ["sse 1", "Straße 1", "ße1"],
    ["lodz", "ß Łódź", "Łódź"],
    ["oy", "Tromsøya", "øy"],
    ["izm", "İzmir", "İzm"],
    ["οδος", "ΟΔΌΣ", "ΟΔΌΣ"],
    ["が", "かか\u3099", "か\u3099"],
    ["b", "😀é😀b", "b"],
  ])("%s finds %s, and marks %s", async (value, item, marked) => {
    const prompt = await open({
      kind: "filter",
      items: [item],
      value,
      styles: { "select.match": { underline: true } },
    });
    expect(prompt.underlined(1)).toBe(marked);
  });

  test.each([
    ["か", ["が", "かき"]],
    ["하", ["한", "하나"]],
    ["한", ["하나", "한글".normalize("NFD")]],
    ["कि", ["कु", "किताब"]],
    ["и", ["й", "мир"]],
  ])("%s tells apart %j", async (value, pair) => {
    expect(await answerOf({ kind: "filter", items: pair, value, multiple: true }, keys("ctrl-a", "enter"))).toEqual([
      1,
    ]);
  });

  test.each([
    ["usr", "❯ /usr/share/doc/packag…"],
    ["readme", "❯ …ples/basic/readme.txt"],
    ["zlib", "❯ …ackages/zlib/example…"],
  ])("a long item is cut so that %s shows", async (value, line) => {
    const path = "/usr/share/doc/packages/zlib/examples/basic/readme.txt";
    expect((await open({ kind: "filter", items: [path], value, columns: 24 })).shown()[1]).toBe(line);
  });
});

test("with strict off, Enter takes the match and Ctrl-X the query", async () => {
  const fields = { kind: "filter", items: ["apple"], value: "app", strict: false, hints: true };
  expect(await answerOf(fields, "\r")).toBe(0);
  const prompt = await open(fields);
  expect(prompt.shown().at(-1)).toContain("ctrl-x as typed");
  expect(await prompt.type("\x18")).toEqual({ done: true, value: null, query: "app" });
});

test.each([
  [5, ["[ Overwrite all of the files ]", "  Keep what is there now"], click(3, 1)],
  [1, ["[ Overwrite all … ]   Keep what is th…"], click(25, 0)],
])("confirm shows two long buttons in %i rows", async (rows, lines, onNo) => {
  const labels = { affirmative: "Overwrite all of the files", negative: "Keep what is there now" };
  const prompt = await open({ kind: "confirm", ...labels, rows, mouse: true });
  expect(prompt.shown()).toEqual(lines);
  expect((await prompt.type(onNo)).value).toBe(false);
});
