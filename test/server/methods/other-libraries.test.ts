// Features that other libraries have, with the values that their manuals give.
import { expect, test } from "vitest";
import { useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const styled = (style, content = "a") => daemon.ansi({ type: "text", content, style });
const generated = async (params) => (await daemon.call("palette.generate", params)).colors;

test("a palette that is not randomized has its scheme's exact colours", async () => {
  const exact = { scheme: "triadic", count: 3, randomize: false };
  expect(await generated({ base: "#ff0000", ...exact })).toEqual(["#ff0000", "#00ff00", "#0000ff"]);
  expect(await generated({ base: "#e8d8d8", ...exact })).toEqual(["#e8d8d8", "#d8e8d8", "#d8d8e8"]);
});

test("a palette keeps to a range of HSV value", async () => {
  for (const color of await generated({ count: 12, seed: 1, value: [0.3, 0.4], saturation: [0.8, 0.9] })) {
    const [, saturation, value] = (await daemon.call("palette.convert", { color })).hsv;
    expect(Math.abs(value - 0.35)).toBeLessThan(0.055);
    expect(Math.abs(saturation - 0.85)).toBeLessThan(0.06);
  }
  await expect(generated({ value: [0, 1], lightness: [0, 1] })).rejects.toThrow("value or lightness");
});

test("a theme meets any contrast, and can leave out its greys", async () => {
  const given = { base: "#223399", background: "#1a1a1a", seed: 1 };
  const { colors } = (await daemon.call("theme.generate", { ...given, minContrast: 9, neutrals: false })).theme;
  for (const fg of Object.values(colors))
    expect((await daemon.call("palette.contrast", { fg, bg: "#1a1a1a" })).ratio).toBeGreaterThanOrEqual(9);
  expect(["primary", "error", "muted", "surface"].map((name) => name in colors)).toEqual([true, true, false, false]);
  await expect(daemon.call("theme.generate", { ...given, minContrast: 20 })).rejects.toThrow(
    "minContrast: 20:1 cannot",
  );
});

test("a style that is a template is filled, and its text is never read as part of it", async () => {
  expect(await styled("[bold @red]{item}")).toBe(await styled("bold on red"));
  expect(await styled("[dim]> [/ bold !upper]{item}[/]!", "[red]{item}")).toBe("\x1b[2m> \x1b[0;1m[RED]{ITEM}\x1b[0m!");
  expect(await styled("[!align(8:center)]\\[{item}]", "ab")).toBe("  [ab]  ");
  const inTim = await daemon.ansi("[!gradient(210) bold]abcdef", { markup: "tim" });
  expect(await daemon.ansi("abcdef", { style: "[!gradient(210) bold]{item}" })).toBe(inTim);
  expect(await daemon.plain({ type: "box", content: "a", style: "<{item}>" })).toBe("<a>");
  expect(await daemon.plain({ type: "list", items: ["a"], itemStyle: "<{item}>" })).toBe("• <a>");
  expect(await daemon.plain({ type: "table", rows: [["a"]], cellStyle: "<{item}>", border: "none" })).toContain("<a>");
  expect(await daemon.plain({ type: "select", items: ["ab"], filter: "b", itemStyle: "<{item}>" })).toContain("<ab>");
  await expect(styled("[!nope]{item}")).rejects.toThrow('"!nope"');
  await expect(styled("[bolt]{item}")).rejects.toThrow('did you mean "bold"');
});

test("a colour may be bare hex or a tuple, unless it is a name, or a tag in markup", async () => {
  const red = await styled("#ff0000");
  for (const style of ["ff0000", "(255, 0, 0)", { fg: "FF0000" }, { fg: "(255,0,0)" }])
    expect(await styled(style)).toBe(red);
  expect(await daemon.ansi("a", { style: "facade", theme: { colors: { facade: "#ff0000" } } })).toBe(red);
  expect(await daemon.ansi("<decade>a", { markup: "tags" })).toBe("<decade>a");
  expect(await daemon.ansi("[decade]a", { markup: "rich" })).not.toContain("\x1b");
  await expect(styled("(256, 0, 0)")).rejects.toThrow("unknown");
});

test("zsh's own directives can be switched off", async () => {
  const markup = { dialect: "zsh", builtIns: false };
  expect(await daemon.ansi("%B%F{red}%n 5%%", { markup, vars: { n: "Ben" } })).toBe("BF{red}Ben 5%");
});

test("an alias of fx can be deleted, and defined again", async () => {
  const { call } = await daemon.open();
  const shown = async () => (await call("render", { content: "{danger}a{Warning}b", markup: "fx" })).output;
  await call("theme.define", { styles: { danger: null, warning: null } });
  expect(await shown()).toBe("{danger}a{Warning}b");
  await call("theme.define", { styles: { danger: "bold" } });
  expect(await shown()).toBe("\x1b[1ma{Warning}b\x1b[0m");
});

test.each([
  [{ text: "hello world", width: 8, ellipsis: "..." }, "hello...", true, 5],
  [{ text: "fits", width: 4 }, "fits", false, 4],
  [{ text: "\t😀漢字ab", width: 9 }, "    😀漢…", true, 4],
  [{ text: "abcdefgh", width: 5, position: "middle" }, "ab…gh", true, 2],
  [{ text: "abcdefgh", width: 3, position: "start" }, "…gh", true, 0],
  [{ text: "abcdefgh", width: 2, position: "start", ellipsis: "..." }, "gh", true, 0],
  [{ text: "ab\ncd", width: 9 }, "ab…", true, 2],
  [{ text: "ab\ncdef", width: 3, eachLine: true }, "ab\ncd…", true, undefined],
])("a truncation says what it did: %j", async (params, output, truncated, index) => {
  expect(await daemon.call("text.truncate", params)).toEqual({ output, truncated, index });
});

test("lighten in HSV gives Vargula's value", async () => {
  expect(await daemon.call("palette.adjust", { color: "#3498db", lighten: 0.2, space: "hsv" })).toEqual({
    color: "#3cb0ff",
  });
});

test("a style's width wins over barWidth, and a diagnostic says so", async () => {
  const content = { type: "progress", value: 0.5, barWidth: 5, style: { width: 25 } };
  const { diagnostics } = await daemon.call("render", { content, strict: true });
  expect(diagnostics).toMatchObject([{ path: ["content", "barWidth"] }]);
});
