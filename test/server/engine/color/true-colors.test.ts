import { wcagContrast } from "culori";
import { expect, test } from "vitest";
import { useDaemon } from "../../../support/harness.js";

const daemon = useDaemon();
const hexOf = async (color, params) => (await daemon.call("palette.convert", { color, ...params })).hex;

test("a translucent colour is judged on what it lies on", async () => {
  const faint = "rgba(0,0,0,0.1)";
  expect(await daemon.call("palette.contrast", { fg: faint, bg: "#fff" })).toMatchObject({
    ratio: expect.closeTo(1.25, 1),
    aaLarge: false,
  });
  expect(
    (await daemon.call("palette.contrast", { fg: "shade", bg: "#fff", theme: { colors: { shade: faint } } })).aa,
  ).toBe(false);
  expect((await daemon.call("palette.ensureContrast", { fg: faint, bg: "#fff" })).color).toBe("#767676");
  expect((await daemon.call("palette.adjust", { color: "#00000080", background: "#fff" })).color).toBe("#7f7f7f");
  for (const style of [`${faint} on #fff`, { fg: faint, bg: "#fff" }])
    expect((await daemon.call("render", { content: "x", style, format: "spans" })).lines[0][0].fg).toBe("#e6e6e6");
});

test.each([
  ["nord", "error", "#bf616a"],
  ["gruvbox", "error", "#fb4934"],
  ["solarized-dark", "success", "#859900"],
  // Its bright twin is a grey, so it is lifted, and by very little.
  ["solarized-light", "success", "#859800"],
  ["dracula", "muted", "#6272a4"],
])("in %s, %s is %s", async (theme, role, hex) => {
  expect(await hexOf(role, { theme })).toBe(hex);
});

test("a role that has to be lifted stops at 3:1", async () => {
  const ratio = wcagContrast(await hexOf("muted", { theme: "nord" }), "#2e3440");
  expect([ratio >= 3, ratio < 3.05]).toEqual([true, true]);
});

test.each([
  ["color-mix(in srgb, red, blue)", "#800080"],
  ["color-mix(in srgb, rgb(255 0 0) 25%, #00f)", "#4000bf"],
  ["color-mix(in srgb, white 20%, white 20%)", "#666666"],
  ["light-dark(#111, color-mix(in srgb, black, error))", "#670000"],
  ["hsv(120, 100%, 50%)", "#008000"],
  ["surface", "#1a1a1a"],
])("%s", async (color, hex) => {
  expect(await hexOf(color)).toBe(hex);
  expect(
    (await daemon.call("render", { content: "x", style: `bold on ${color}`, format: "spans" })).lines[0][0].bg,
  ).toBe(hex);
});

test("adjusting in HSV gives Vargula's values", async () => {
  const adjusted = async (change) =>
    (await daemon.call("palette.adjust", { color: "#3498db", space: "hsv", ...change })).color;
  expect(await Promise.all([{ lighten: 0.2 }, { darken: 0.2 }, {}, { color: "#f00", hue: 120 }].map(adjusted))).toEqual(
    ["#3cb0ff", "#2774a7", "#3498db", "#00ff00"],
  );
});

test("a generated theme has PyTermGUI's aliases, and keeps the bases that are given", async () => {
  const generate = async (params) =>
    (await daemon.call("theme.generate", { base: "skyblue", seed: 1, ...params })).theme.colors;
  const colors = await generate({ secondary: "#202020", surface4: "#123456" });
  expect(colors).toMatchObject({ secondary: "#202020", surface4: "#123456", tertiary: expect.stringMatching(/^#/) });
  expect(
    wcagContrast((await generate({ secondary: "#202020", level: "AA" })).secondary, colors.background),
  ).toBeGreaterThanOrEqual(4.5);
});

test("with eight colours, muted is dim", async () => {
  for (const theme of [null, "nord"])
    expect(
      (await daemon.call("render", { content: "x", style: "muted", theme, profile: { color: "ansi8" } })).output,
    ).toBe("\x1b[2mx\x1b[0m");
});

test.each([
  ...["vt100", "vt220", "xterm-mono"].map((TERM) => [{ TERM }, { color: "mono" }]),
  ...["xterm-direct256", "kitty", "iterm2", "mintty", "ms-terminal"].map((TERM) => [{ TERM }, { color: "truecolor" }]),
  [{ TERM: "vt100", CLICOLOR_FORCE: "1" }, { color: "ansi16" }],
  [{ TERM: "xterm", TERM_PROGRAM: "vscode" }, { color: "truecolor" }],
  [{ TERM: "tmux", TERM_PROGRAM: "tmux", TERM_PROGRAM_VERSION: "3.3a" }, { hyperlinks: false }],
  [{ TERM: "tmux", TERM_PROGRAM: "tmux", TERM_PROGRAM_VERSION: "3.4" }, { hyperlinks: true }],
])("%j is detected as %j", async (env, profile) => {
  expect(await daemon.call("profile.detect", { env })).toMatchObject({ profile });
});

test.each([
  [{ style: { link: "https://x.test/a b/é%20" } }, "\x1b]8;;https://x.test/a%20b/%C3%A9%20\x1b\\x\x1b]8;;\x1b\\"],
  [{ style: { link: " Java\tScript:alert(1)" } }, "x"],
  [
    { style: { link: "https://x.test", linkParams: { id: "a;b" } } },
    "\x1b]8;id=a%3Bb;https://x.test\x1b\\x\x1b]8;;\x1b\\",
  ],
  [{ content: "\x1b]8;id=7;https://x.test\x07x" }, "\x1b]8;id=7;https://x.test\x1b\\x\x1b]8;;\x1b\\"],
])("the link of %j", async (params, output) => {
  expect((await daemon.call("render", { content: "x", ...params })).output).toBe(output);
});
