import { oklch, wcagContrast } from "culori";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SCHEMES, VISIONS } from "../../../../protocol/names.js";
import { hex } from "../../../support/arbitraries.js";
import { engine, holds } from "../../../support/engine.js";
import { useDaemon } from "../../../support/harness.js";

const daemon = useDaemon();
const code = async (fg, profile = {}) => /\[([\d;]+)m/.exec(await daemon.ansi("x", { style: { fg }, profile }))?.[1];
const hueGap = (a, b) => Math.abs(((a - b + 540) % 360) - 180);
const shown = (style, profile) => {
  const { lines, foreground, background } = engine("render", { content: "x", style, profile, format: "spans" });
  return { fg: foreground, bg: background, ...lines[0][0] };
};

describe("colours", () => {
  test.each([
    ["red", {}, "31"],
    ["brightRed", {}, "91"],
    ["bright_red", {}, "91"],
    [196, {}, "38;5;196"],
    ["196", {}, "38;5;196"],
    ["#f80", {}, "38;2;255;136;0"],
    ["rebeccapurple", {}, "38;2;102;51;153"],
    ["hsl(120 100% 50%)", {}, "38;2;0;255;0"],
    ["#ffffff80", {}, "38;2;128;128;128"],
    [[255, 136, 0], {}, "38;2;255;136;0"],
    ["default", {}, undefined],
    ["error", {}, "31"],
    ["muted", {}, "90"],
    ["error+1", {}, "38;2;215;51;51"],
    ["auto", {}, "38;2;255;255;255"],
    ["auto", { background: "#fdf6e3" }, "38;2;0;0;0"],
    [{ light: 1, dark: 2 }, {}, "32"],
    [{ light: { truecolor: "#010101", ansi16: 4 }, dark: 2 }, { background: "light", color: "ansi16" }, "34"],
    [{ truecolor: "#010203", ansi256: 99 }, { color: "ansi256" }, "38;5;99"],
    ["#808080", { color: "ansi256" }, "38;5;244"],
    ["#ff0000", { color: "ansi256" }, "38;5;196"],
    ["#a3be8c", { color: "ansi16" }, "32"],
    ["#204060", { color: "ansi16" }, "34"],
    ["#888888", { color: "ansi16" }, "90"],
    ["brightGreen", { color: "ansi8" }, "32"],
    ["#444444", { color: "ansi8" }, "2"],
    ["brightBlack", { color: "ansi8" }, "2"],
  ])("%j under %j", async (color, profile, expected) => {
    expect(await code(color, profile)).toBe(expected);
  });

  test("an unknown one is named, with its path and a suggestion", async () => {
    const { data } = await daemon.fail("render", {
      content: {
        type: "row",
        children: [{ type: "text", content: "x", style: [{ bg: { light: "oragne", dark: 1 } }] }],
      },
    });
    expect(data.issues).toEqual([
      {
        path: ["content", "children", 0, "style", 0, "bg", "light"],
        message: 'unknown colour "oragne"; did you mean "orange"?',
      },
    ]);
  });

  test("readable text never ends up in the colour of its background", () =>
    holds(
      fc.property(hex, hex, fc.constantFrom("ansi256", "ansi16", "ansi8"), (fg, bg, color) => {
        const result = shown({ fg, bg }, { color });
        if (wcagContrast(fg, bg) >= 1.5) expect(result.fg).not.toBe(result.bg);
      }),
      2000,
    ));

  test("a clearly coloured input does not turn grey", () =>
    holds(
      fc.property(hex, (color) => {
        if (oklch(color).c > 0.05) expect([0, 7, 8, 15]).not.toContain(engine("palette.convert", { color }).ansi16);
      }),
    ));

  test("minContrast holds after reduction, as far as the palette allows", () =>
    holds(
      fc.property(
        fc.option(hex),
        fc.option(hex),
        fc.constantFrom("truecolor", "ansi256", "ansi16"),
        fc.constantFrom(3, 4.5, 7),
        (fg, bg, color, minContrast) => {
          const result = shown({ fg, bg }, { color, minContrast });
          const best = Math.max(wcagContrast("#000", result.bg), wcagContrast("#fff", result.bg));
          expect(wcagContrast(result.fg, result.bg)).toBeGreaterThanOrEqual(Math.min(minContrast, best));
        },
      ),
      1000,
    ));

  test.each(VISIONS)("the profile simulates %s as the palette method does", (vision) => {
    const { color } = engine("palette.simulate", { color: "#ff4080", vision });
    expect([shown({ fg: "#ff4080" }, { vision }).fg, color === "#ff4080"]).toEqual([color, false]);
  });
});

describe("palettes", () => {
  test.each(SCHEMES)("%s starts at the base, repeats by seed, and keeps to its ranges", async (scheme) => {
    const params = { base: "#3498db", scheme, count: 9 };
    const first = await daemon.call("palette.generate", params);
    expect([first.colors[0], new Set(first.colors).size]).toEqual(["#3498db", 9]);
    expect(await daemon.call("palette.generate", { ...params, seed: first.seed })).toEqual(first);
    for (const color of (
      await daemon.call("palette.generate", { ...params, seed: 1, saturation: [0.5, 0.6], lightness: [0.3, 0.4] })
    ).colors.slice(1)) {
      const [, s, l] = engine("palette.convert", { color }).hsl;
      expect([Math.abs(s - 0.55) < 0.06, Math.abs(l - 0.35) < 0.06]).toEqual([true, true]);
    }
  });

  test.each(
    Object.entries({
      monochromatic: [0],
      analogous: [30, 330],
      complementary: [180],
      splitComplementary: [150, 210],
      triadic: [120, 240],
      tetradic: [60, 180, 240],
      square: [90, 180, 270],
    }),
  )("%s turns the hue by %j", (scheme, turns) => {
    const { colors } = engine("palette.generate", { base: "#ff0000", scheme, count: turns.length + 1, seed: 1 });
    expect(colors.slice(1).map((color) => Math.round(engine("palette.convert", { color }).hsl[0]))).toEqual(turns);
  });

  test.each([
    ["adjust", { color: "#ff0000", hue: 120 }, { color: "#00ff00" }],
    ["adjust", { color: "#ff0000", lighten: 0.25 }, { color: "#ff8080" }],
    ["adjust", { color: "#ff0000", darken: 0.25, desaturate: 1 }, { color: "#404040" }],
    ["adjust", { color: "#102030", invert: true }, { color: "#efdfcf" }],
    ["adjust", { color: "#ff0000", complement: true, alpha: 0.5, background: "#000000" }, { color: "#008080" }],
    ["mix", { colors: ["#ff0000", "#0000ff"], space: "srgb", weight: 0.8 }, { color: "#cc0033" }],
    ["mix", { colors: ["#ff0000", "#0000ff"] }, { color: "#8c53a2" }],
    [
      "gradient",
      { stops: ["#000000", "#ffffff"], count: 3, space: "lab" },
      { colors: ["#000000", "#777777", "#ffffff"] },
    ],
    ["gradient", { stops: ["#ff0000", "#0000ff"], position: 0.5, space: "hsl" }, { color: "#ff00ff" }],
    ["gradient", { stops: ["#ff0000", "#0000ff"], position: 1.5, space: "luv" }, { color: "#0000ff" }],
    [
      "convert",
      { color: "#ff8700", profile: { color: "ansi256" } },
      { rgb: [255, 135, 0], ansi256: 208, lipgloss: "208", fg: "\x1b[38;5;208m", bg: "\x1b[48;5;208m" },
    ],
    ["convert", { color: "#ff8700", profile: { color: "none" } }, { lipgloss: "", fg: "" }],
    [
      "contrast",
      { fg: "#777777", bg: "#ffffff" },
      { ratio: expect.closeTo(4.478, 3), aa: false, aaLarge: true, aaa: false, aaaLarge: false },
    ],
    ["ensureContrast", { fg: "#777777", bg: "#ffffff", ratio: 4.5 }, { color: "#767676", met: true }],
    ["ensureContrast", { fg: "#ff0000", bg: "#777777", ratio: 7 }, { color: "#000000", met: false }],
    [
      "check",
      { colors: ["#cc3333", "#778800", "#0000ff"], vision: "deuteranopia" },
      { safe: false, pairs: [{ indexes: [0, 1] }] },
    ],
    ["check", { colors: ["#000000", "#ffffff"] }, { safe: true }],
  ])("palette.%s %j", async (method, params, expected) => {
    expect(await daemon.call(`palette.${method}`, params)).toMatchObject(expected);
  });

  test("pick is stable, varied and readable", () => {
    const colors = Array.from(
      { length: 50 },
      (_, key) => engine("palette.pick", { key: `user${key}`, profile: { background: "light" } }).color,
    );
    expect(new Set(colors).size).toBeGreaterThan(40);
    expect(Math.min(...colors.map((color) => wcagContrast(color, "#fff")))).toBeGreaterThanOrEqual(4.5);
    expect(engine("palette.pick", { key: "ada" }).color).toMatchInlineSnapshot(`"#69ad4a"`);
  });

  test("ensureContrast holds in hex, keeps the hue, and goes no further than it must", () =>
    holds(
      fc.property(hex, hex, fc.double({ min: 1, max: 12, noNaN: true }), (fg, bg, ratio) => {
        const result = engine("palette.ensureContrast", { fg, bg, ratio });
        expect(result.met).toBe(Math.max(wcagContrast("#000", bg), wcagContrast("#fff", bg)) >= ratio);
        expect(wcagContrast(result.color, bg) >= ratio).toBe(result.met);
        if (wcagContrast(fg, bg) >= ratio) expect(result.color).toBe(fg);
        else if (result.met) expect(result.ratio).toBeLessThan(ratio * 1.05);
        const [before, after] = [oklch(fg), oklch(result.color)];
        if (Math.min(before.c, after.c) > 0.06) expect(hueGap(before.h, after.h)).toBeLessThan(6);
      }),
      1000,
    ));
});

test("a generated theme meets its level with recognisable roles, or the call says that it cannot", () =>
  holds(
    fc.property(
      hex,
      fc.oneof(fc.constantFrom("dark", "light"), hex),
      fc.constantFrom("AA", "AAA"),
      fc.constantFrom(...SCHEMES),
      (base, background, level, scheme) => {
        let colors;
        try {
          ({ colors } = engine("theme.generate", { base, background, level, scheme, seed: 1 }).theme);
        } catch (error) {
          expect([background[0], error.message]).toEqual(["#", expect.stringContaining(`${level} cannot be met`)]);
          return;
        }
        for (const role of "foreground primary secondary accent success warning error info debug critical header emphasis muted border red brightBlack brightCyan".split(
          " ",
        )) {
          expect(wcagContrast(colors[role], colors.background)).toBeGreaterThanOrEqual(level === "AA" ? 4.5 : 7);
        }
        for (const [role, hue] of Object.entries({ success: 148, warning: 85, error: 25 }))
          expect(hueGap(oklch(colors[role]).h, hue)).toBeLessThan(12);
      },
    ),
    200,
  ));
