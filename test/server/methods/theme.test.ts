import { readFileSync } from "node:fs";
import { wcagContrast } from "culori";
import { describe, expect, test } from "vitest";
import { useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const ROLES = "primary secondary accent success warning error info debug critical header emphasis muted".split(" ");
const look = async (wire, style, params = {}) =>
  (await wire.call("render", { content: "x", style, format: "spans", ...params })).lines[0][0];

test("there are 21 built-in themes, each with readable roles", async () => {
  const { themes } = await daemon.call("theme.list");
  expect(themes.filter(({ builtIn, meta }) => builtIn && meta.source)).toHaveLength(21);
  for (const { name } of themes.filter(({ builtIn }) => builtIn)) {
    const { colors } = (await daemon.call("theme.get", { name })).theme;
    for (const role of ROLES)
      expect(wcagContrast(colors[role], colors.background), `${name} ${role}`).toBeGreaterThanOrEqual(3);
    expect(wcagContrast(colors.black, colors.white), name).toBeGreaterThanOrEqual(3);
    expect(wcagContrast(colors.border, colors.background)).toBeGreaterThanOrEqual(3);
  }
});

test("two clients' themes, interleaved, never affect each other", async () => {
  const wires = [await daemon.open(), await daemon.open(), await daemon.open()];
  await Promise.all([wires[0].call("theme.set", { theme: "dracula" }), wires[1].call("theme.set", { theme: "nord" })]);
  const outputs = await Promise.all(
    Array.from({ length: 90 }, (_, turn) => wires[turn % 3].call("render", { content: "\x1b[31mx" })),
  );
  expect(outputs.map(({ output }) => output.slice(2, -6))).toEqual(
    Array(30).fill(["38;2;255;85;85", "38;2;191;97;106", "31"]).flat(),
  );
  expect((await wires[1].call("render", { content: "x", style: "red", profile: { color: "ansi16" } })).output).toBe(
    "\x1b[31mx\x1b[0m",
  );
});

test("define merges, null removes, and a call's theme lies over the session's", async () => {
  const wire = await daemon.open();
  await wire.call("theme.set", { theme: "dracula" });
  await wire.call("theme.define", {
    colors: { brand: "#000001", orange: "orange" },
    styles: { button: "brand on red", "button:focus": { bold: true } },
  });
  expect(await look(wire, "button:focus")).toMatchObject({ fg: "#000001", bg: "#ff5555", bold: true });
  expect(await look(wire, "button:hover")).not.toHaveProperty("bold");
  expect(await look(wire, "button", { theme: { colors: { brand: "#000002" } } })).toMatchObject({
    fg: "#000002",
    bg: "#ff5555",
  });
  expect(await look(wire, "red", { theme: null })).toMatchObject({ fg: "#cd0000" });
  expect((await wire.fail("theme.define", { colors: { brand: null } })).data.issues[0].path).toEqual([
    "theme",
    "styles",
    "button",
  ]);
  await wire.call("theme.define", { colors: { brand: null }, styles: { button: null } });
  expect((await wire.call("theme.get")).theme.colors).not.toHaveProperty("brand");
  await wire.call("theme.set", { theme: null });
  expect((await wire.call("theme.get")).theme).toEqual({ colors: {}, styles: {} });
});

test("the profile chooses between light and dark", async () => {
  const wire = await daemon.open();
  await wire.call("theme.set", {
    theme: { extends: { light: "github", dark: "nord" }, colors: { ink: { light: "#000001", dark: "#000002" } } },
  });
  expect(await look(wire, "ink on red")).toMatchObject({ fg: "#000002", bg: "#bf616a" });
  expect(await look(wire, "ink on red", { profile: { background: "#fdf6e3" } })).toMatchObject({
    fg: "#000001",
    bg: "#970b16",
  });
});

test("cycles are errors", async () => {
  await daemon.call("theme.save", { name: "a", theme: {} });
  await daemon.call("theme.save", { name: "b", theme: { extends: "a" } });
  const failures = [
    await daemon.fail("theme.save", { name: "a", theme: { extends: "b" } }),
    await daemon.fail("theme.set", { theme: { colors: { a: "b", b: "a+1" } } }),
    await daemon.fail("theme.set", { theme: { styles: { a: "bold b", b: { inherit: "a" } } } }),
  ];
  for (const failure of failures)
    expect(failure).toMatchObject({ code: -32602, message: expect.stringContaining("cycle") });
  expect(await daemon.fail("theme.set", { theme: "drakula" })).toMatchObject({
    code: 1001,
    message: expect.stringContaining('"dracula"'),
  });
});

test.each([
  { type: "table", headers: ["a"] },
  { type: "list", items: ["a"] },
  { type: "tree", root: "a", children: ["b"] },
  { type: "select", items: ["a"] },
  { type: "markdown", content: "> a" },
  { type: "rule" },
])("a $type takes the theme's roles unless it opts out", async (content) => {
  const bare = await daemon.ansi(content, { profile: { color: "ansi16" } });
  expect(await daemon.ansi(content, { theme: "nord" })).toContain("38;2;");
  expect(await daemon.ansi({ ...content, themed: false }, { theme: "nord", profile: { color: "ansi16" } })).toBe(bare);
});

test("a bar takes the primary colour, and a theme can restyle any part", async () => {
  const bar = { type: "progress", value: 1, width: 1 };
  expect(await daemon.ansi(bar, { theme: { colors: { primary: 9 } } })).toBe("\x1b[91m█\x1b[0m");
  expect(await daemon.ansi({ ...bar, themed: false }, { theme: { colors: { primary: 9 } } })).toBe("\x1b[34m█\x1b[0m");
  expect(await daemon.ansi({ type: "list", items: ["a"] }, { theme: { styles: { "list.marker": "green" } } })).toBe(
    "\x1b[32m•\x1b[0m a",
  );
});

describe("import", () => {
  const fixture = (ending) => readFileSync(new URL(`../../fixtures/themes/harbour.${ending}`, import.meta.url), "utf8");
  const FILES = Object.entries({
    conf: "kitty",
    ghostty: "ghostty",
    Xresources: "xresources",
    toml: "alacritty",
    "terminal.json": "windows-terminal",
    "vscode.json": "vscode",
    itermcolors: "iterm2",
  });

  test.each(FILES)(".%s is detected as %s, with a BOM, CRLF and upper case too", async (ending, format) => {
    const untidy = `\uFEFF${fixture(ending)
      .replaceAll("\n", "\r\n")
      .replace(/#[0-9a-f]{6}\b/g, (hex) => hex.toUpperCase())}`;
    const result = await daemon.call("theme.import", { text: untidy });
    expect(result).toMatchObject({
      format,
      theme: { colors: { background: "#101820", foreground: "#dde4e8", magenta: "#b06ac9", brightWhite: "#f4f8fa" } },
    });
    expect(result.theme.colors).toEqual((await daemon.call("theme.import", { text: fixture("conf") })).theme.colors);
  });

  test.each(FILES)("a mistake in .%s is named with its line", async (ending) => {
    const text = fixture(ending).replace(/5cb85c|0\.72157/, "oops");
    const line = text.slice(0, text.indexOf("oops")).split("\n").length;
    expect((await daemon.fail("theme.import", { text })).message).toMatch(new RegExp(`line ${line}: .*not a`));
  });

  test("Vargula's themes", async () => {
    expect((await daemon.call("theme.import", { text: fixture("vargula.json") })).theme).toEqual({
      colors: { primary: "#4a90d9", background: "#101820" },
      styles: { alert: { fg: "bright_red", bold: true } },
      meta: { name: "Harbour" },
    });
  });

  test("an export imports as it was, and CSS has a variable for each colour", async () => {
    const { text } = await daemon.call("theme.export", { theme: "dark" });
    expect(await daemon.call("theme.import", { text })).toEqual({
      ...(await daemon.call("theme.get", { name: "dark" })),
      format: "gesso",
    });
    expect((await daemon.call("theme.export", { theme: "dracula", format: "css" })).text).toContain(
      "  --bright-red: #ff6e6e;\n",
    );
  });

  test.each([
    ["", "empty"],
    ["hello", "not one of"],
    ['{\n"a": }', "line 2: not valid JSON"],
    ["{}", "no terminal colours"],
    ['{"format":2}', "newer Gesso"],
  ])("%j: %s", async (text, message) => {
    expect((await daemon.fail("theme.import", { text })).message).toContain(message);
  });
});

describe("a large theme is checked whole, as a small one is", () => {
  const styles = Object.fromEntries(
    Array.from({ length: 900 }, (_, n) => [`s${n}`, { fg: `oklch(0.7 0.3 ${n / 3})` }]),
  );
  const theme = { styles: { ...styles, last: { fg: "nope" } } };
  const path = ["theme", "styles", "last", "fg"];

  test.each([
    ["theme.set", { theme }, path],
    ["theme.define", theme, path],
    ["theme.save", { name: "large", theme }, path],
    ["theme.export", { theme }, path],
    ["session.open", { theme }, path],
    ["session.update", { theme }, path],
    ["render", { content: "a", theme }, path],
    ["render", { content: { type: "box", theme } }, ["content", ...path]],
  ])("by %s", async (method, params, at) => {
    const wire = await daemon.open();
    expect((await wire.fail(method, params)).data.issues[0].path).toEqual(at);
    expect((await wire.call("theme.get")).theme.styles).toEqual({});
  });

  test("and so is a small change to it", async () => {
    const wire = await daemon.open();
    await wire.call("theme.set", { theme: { styles } });
    expect((await wire.fail("theme.define", { styles: { last: { fg: "nope" } } })).data.issues[0].path).toEqual(path);
    await wire.call("theme.define", { styles: { last: "s0" } });
    expect(await wire.call("render", { content: "a", style: "last" })).toEqual(
      await wire.call("render", { content: "a", style: styles.s0 }),
    );
  });
});
