import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { useDaemon } from "../../../support/harness.js";

const daemon = useDaemon();
const fixture = (name) => readFileSync(`test/fixtures/${name}`, "utf8");
const imported = (text, format) => daemon.call("theme.import", { text, format });

test.each([
  ["wezterm", "wezterm.toml"],
  ["rio", "rio.toml"],
  ["foot", "foot"],
  ["konsole", "colorscheme"],
  ["termux", "properties"],
  ["xrdb", "xrdb"],
])("%s gives the colours that kitty's file does", async (format, ending) => {
  const { colors } = (await imported(fixture("themes/harbour.conf"))).theme;
  expect(await imported(fixture(`themes/harbour.${ending}`))).toEqual({
    format,
    theme: { colors, styles: {}, meta: {} },
  });
});

test("base16 and base24, in the old YAML and the new", async () => {
  const bases = (count, line) =>
    Array.from({ length: count }, (_, index) => index.toString(16).toUpperCase().padStart(2, "0"))
      .map(line)
      .join("\n");
  expect(await imported(`scheme: "Old"\n${bases(16, (id) => `base${id}: 0000${id} # note`)}`)).toMatchObject({
    format: "base16",
    theme: {
      meta: { name: "Old" },
      colors: { background: "#000000", foreground: "#000005", red: "#000008", brightGreen: "#00000b" },
    },
  });
  expect(await imported(`system: base24\npalette:\n${bases(24, (id) => `  base${id}: "#0000${id}"`)}`)).toMatchObject({
    format: "base24",
    theme: { colors: { green: "#00000b", brightGreen: "#000014", brightYellow: "#000013" } },
  });
  expect((await daemon.fail("theme.import", { text: "base08: ff0000" })).message).toContain("base00 is missing");
});

test("Xresources ignores other programs, prefers a terminal's own, and knows X11's names", async () => {
  const more =
    "XTerm*color2: green3\n*color2: #111111\nURxvt.color3: Light Goldenrod\n*.color8: gray50\n*color5: purple";
  expect((await imported(`${fixture("other-app.Xresources")}\n${more}`)).theme.colors).toMatchObject({
    background: "#000000",
    foreground: "#ffffff",
    green: "#00cd00",
    yellow: "#eedd82",
    brightBlack: "#7f7f7f",
    magenta: "#a020f0",
  });
});

test.each(
  Object.entries({
    Terminator: '[profiles]\n[[default]]\nbackground_color = "#101820"\npalette = "#000000:#aa0000"',
    Termite: "[colors]\nbackground = #101820\ncolor0 = #000000",
    Xfce: "[Scheme]\nColorBackground=#101820\nColorPalette=#000000;#aa0000",
    "Terminal.app": "<plist><dict><key>ANSIRedColor</key><data>AA==</data></dict></plist>",
    CSS: ":root {\n  --background: #101820;\n  --color1: #aa0000;\n}",
    Warp: "background: '#101820'\nterminal_colors:\n  normal:\n    red: '#aa0000'",
    Gogh: '{"name": "A", "color_01": "#000000", "background": "#101820"}',
    pywal: '{"special": {"background": "#101820"}, "colors": {"color0": "#000000"}}',
    "a background alone": "background = #101820",
  }),
)("%s is not read as another format", async (_name, text) => {
  expect((await daemon.fail("theme.import", { text })).message).toMatch(/format is not one of gesso, .*wezterm/);
});

test("a file that gives none of the 16 fails, even in a format that is named", async () => {
  const { message } = await daemon.fail("theme.import", {
    text: fixture("themes/harbour.properties"),
    format: "ghostty",
  });
  expect(message).toMatch(/line 2|none of the 16/);
  expect((await daemon.fail("theme.import", { text: '{"colors": {"editor.background": "#000"}}' })).message).toContain(
    "none of the 16",
  );
});

test("a palette that Vargula saved is a theme, or a palette", async () => {
  const stdin = '{"colors": ["#3498DB", "#db7834"], "metadata": {"name": "Ocean"}}';
  expect((await imported(stdin)).theme.colors).toMatchObject({ primary: "#3498db", palette2: "#db7834" });
  await daemon.call("command.run", { argv: ["palette", "import", "ocean"], stdin });
  expect(await daemon.call("palette.load", { name: "ocean" })).toEqual({
    name: "ocean",
    colors: ["#3498db", "#db7834"],
    meta: { name: "Ocean" },
  });
});

test("a saved theme keeps its name, though a built-in one has it too", async () => {
  const errorIn = async () => (await daemon.call("palette.convert", { color: "error", theme: "one-dark" })).hex;
  expect(await errorIn()).toBe("#e06c75");
  await daemon.call("theme.save", { name: "one-dark", theme: { extends: "one-dark", colors: { error: "#000001" } } });
  expect(await errorIn()).toBe("#000001");
  expect((await daemon.call("theme.list")).themes.filter(({ name }) => name === "one-dark")).toEqual([
    { name: "one-dark", builtIn: false },
  ]);
  await daemon.call("theme.delete", { name: "one-dark" });
  expect(await errorIn()).toBe("#e06c75");
});
