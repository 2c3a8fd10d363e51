import { expect, test } from "vitest";
import { useDaemon } from "../../support/harness.js";
import { click, keys, press, release, wheel } from "../../support/keys.js";
import { openPrompt } from "../../support/prompt.js";

const daemon = useDaemon();

/** A prompt below some earlier output, on an emulator that answers what it is asked. */
async function open(fields, linesBefore = 3) {
  const earlier = "earlier\n".repeat(linesBefore);
  const { first, screen, type } = await openPrompt(daemon, { mouse: true, ...fields, rows: 14, earlier });
  function cellOf(text) {
    const rows = screen.text().split("\n");
    const y = rows.findIndex((row) => row.includes(text));
    return [rows[y].indexOf(text), y];
  }
  return { ...first, screen, type, cellOf, hasMouse: () => screen.xterm.modes.mouseTrackingMode !== "none" };
}

test.each([
  ["an answer", (prompt) => prompt.type("y")],
  ["Escape", (prompt) => prompt.type(keys("escape"))],
  ["Ctrl-C", (prompt) => prompt.type(keys("ctrl-c"))],
  ["Ctrl-Z", (prompt) => prompt.type(keys("ctrl-z"))],
  ["prompt.close", async ({ prompt, screen }) => screen.write((await daemon.call("prompt.close", { prompt })).output)],
  ["restore", ({ restore, screen }) => screen.write(restore)],
])("%s switches the mouse off", async (_name, leave) => {
  const prompt = await open({ kind: "confirm" });
  expect(prompt.hasMouse()).toBe(true);
  await leave(prompt);
  expect(prompt.hasMouse()).toBe(false);
});

test("the mouse is on again after Ctrl-Z", async () => {
  const prompt = await open({ kind: "confirm" });
  await prompt.type(keys("ctrl-z"));
  await prompt.type("");
  expect(prompt.hasMouse()).toBe(true);
});

test.each([{ mouse: undefined }, { plain: true }])(
  "with %j, reports are neither keys nor in the rest",
  async (fields) => {
    const prompt = await open({ kind: "input", ...fields });
    expect(prompt.hasMouse()).toBe(false);
    const typed = `a\x1b[M !!${click(1, 3)}b\r${wheel("up")}c`;
    expect(await prompt.type(typed)).toEqual({ done: true, value: "ab", rest: "c" });
  },
);

const items = ["apple", "fig", "pear", "plum"];
const BOXED = { title: "Two\nlines", style: { border: "rounded", padding: [1, 3], margin: [1, 0, 0, 2] } };

for (const [where, look, linesBefore] of [
  ["at the top", {}, 0],
  ["in a box with a title, after the screen has scrolled", BOXED, 30],
  ["centred", { style: { width: "fill", align: "center" } }, 2],
]) {
  test.each([
    [{ kind: "confirm" }, "", "No", false],
    [{ kind: "confirm", default: false }, "", "Yes", true],
    [{ kind: "choose", items }, "", "pear", 2],
    [{ kind: "choose", items, height: 2 }, "]", "plum", 3],
    [{ kind: "choose", items }, "/p", "pear", 2],
    [{ kind: "filter", items }, "", "fig", 1],
    [{ kind: "filter", items, height: 2 }, keys("up"), "pear", 2],
    [{ kind: "filter", items, reverse: true }, "pl", "apple", 0],
  ])(`%j ${where}: after %j, a click on %s answers`, async (fields, typed, text, value) => {
    const prompt = await open({ ...fields, ...look }, linesBefore);
    await prompt.type(typed);
    const cell = prompt.cellOf(text);
    expect(await prompt.type(press(...cell))).toEqual({ wait: 500 });
    expect(await prompt.type(release(...cell))).toEqual({ done: true, value });
  });
}

test.each(["confirm", "choose", "filter"])("a click beside what %s offers does nothing", async (kind) => {
  const prompt = await open({ kind, items, title: "Title" });
  const before = prompt.screen.text();
  for (const text of ["earlier", "Title", "enter"])
    expect(await prompt.type(click(...prompt.cellOf(text)))).toEqual({});
  expect(prompt.screen.text()).toBe(before);
});

test("only a button's own cells press it", async () => {
  const values = [];
  for (let x = 0; x < 16; x++) values.push((await (await open({ kind: "confirm" })).type(click(x, 3))).value);
  expect(values.map((value) => ({ true: "y", false: "n" })[value] ?? ".").join("")).toBe("yyyyyyy.nnnnnn..");
});

test.each(["choose", "filter"])("with multiple, a click in %s ticks and unticks", async (kind) => {
  const prompt = await open({ kind, items, multiple: true });
  for (const text of ["plum", "fig", "apple", "fig"]) await prompt.type(click(...prompt.cellOf(text)));
  expect((await prompt.type("\r")).value).toEqual([0, 3]);
});

test.each([
  [{ kind: "choose" }, wheel("down").repeat(9) + wheel("up"), 2],
  [{ kind: "filter" }, wheel("up") + wheel("down"), 1],
  [{ kind: "filter", reverse: true }, wheel("up").repeat(2), 2],
])("the wheel moves in %j, and stops at the ends", async (fields, turns, value) => {
  expect((await (await open({ ...fields, items })).type(`${turns}\r`)).value).toBe(value);
});

test("the wheel scrolls the pager", async () => {
  const prompt = await open({ kind: "pager", content: "line\n".repeat(50) });
  await prompt.type(wheel("down").repeat(3) + wheel("up"));
  expect(prompt.screen.text()).toContain("7-18 of");
});

test("a prompt that steps aside for another client's text switches the mouse off", async () => {
  const prompt = await open({ kind: "confirm", terminal: "shared" });
  const { task } = await daemon.call("task.start", { label: "work", terminal: "shared" });
  await prompt.screen.write((await daemon.call("task.end", { task, prints: true })).output);
  expect(prompt.hasMouse()).toBe(false);
});
