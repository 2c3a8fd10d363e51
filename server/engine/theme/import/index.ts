import { type Limits, overLimit } from "../../../../protocol/limits.js";
import type { Result } from "../../../../protocol/methods/index.js";
import { IMPORT_FORMATS, type ImportFormat } from "../../../../protocol/names.js";
import { readFoot, readKonsole, readTermux } from "./ini.js";
import { readIterm } from "./iterm.js";
import { detectJsonFormat, JsonFile, readGesso, readVargula, readVscode, readWindowsTerminal } from "./json.js";
import { readBases, readGhostty, readKitty, readXrdb, readXresources } from "./lines.js";
import { ThemeFile } from "./theme-file.js";
import { readAlacritty, readRio, readWezterm } from "./toml.js";

/** Each format that is not JSON is known by how it writes the 16 colours, since they all have a background. */
const TEXT_FORMATS: [format: ImportFormat, signs: RegExp[], read: (source: ThemeFile) => void][] = [
  ["iterm2", [/<key>Ansi \d+ Color</], readIterm],
  ["base24", [/^[ \t]*["']?base17["']?[ \t]*:/m], (source) => readBases(source, "base24")],
  ["base16", [/^[ \t]*["']?base08["']?[ \t]*:/m], (source) => readBases(source, "base16")],
  ["xrdb", [/^#define[ \t]+Ansi_\d+_Color\b/m], readXrdb],
  ["konsole", [/^\[Color[0-7]\]/m], readKonsole],
  ["foot", [/^[ \t]*regular[0-7][ \t]*=/m], readFoot],
  ["wezterm", [/^[ \t]*\[colors\]/m, /^[ \t]*(ansi|brights)[ \t]*=[ \t]*\[/m], readWezterm],
  [
    "alacritty",
    [
      /^[ \t]*(\[colors[.\]]|colors[.:])/m,
      /colors\.(normal|bright|primary)|^[ \t]*(normal|bright|primary)[ \t]*[=:.]/m,
    ],
    readAlacritty,
  ],
  ["rio", [/^[ \t]*\[colors\]/m, /^[ \t]*(black|red)[ \t]*=[ \t]*["']/m], readRio],
  ["ghostty", [/^[ \t]*palette[ \t]*=[ \t]*"?\d+[ \t]*=/m], readGhostty],
  ["xresources", [/^[ \t]*[\w.*?-]{0,80}[.*]color\d+[ \t]*:/m], readXresources],
  ["termux", [/^[ \t]*color\d+[ \t]*[=:]/m, /^(?![\s\S]*\n[ \t]*\[|\[)/], readTermux],
  ["kitty", [/^[ \t]*color\d+[ \t]+[^\s=:]/m], readKitty],
];

/** Whether the first thing that is not a comment opens an object. */
function looksLikeJson(text: string): boolean {
  return text
    .replace(/\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g, "")
    .trimStart()
    .startsWith("{");
}

export function importTheme(text: string, given: ImportFormat | undefined, limits: Limits): Result<"theme.import"> {
  if (text.length > limits.themeBytes) throw overLimit("themeBytes", limits);
  const source = new ThemeFile(text);
  if (source.text.includes("\0"))
    source.fail("the text has NUL characters; if the file is UTF-16, decode it first", source.text.indexOf("\0"));
  if (source.text.trim() === "") source.fail("the file is empty");
  const unknown = (): never =>
    source.fail(`the file has no terminal colours, or its format is not one of ${IMPORT_FORMATS.join(", ")}`);
  const isJson = looksLikeJson(source.text);
  const [sign, , read] =
    TEXT_FORMATS.find(([format, signs]) =>
      given ? format === given : !isJson && signs.every((pattern) => pattern.test(source.text)),
    ) ?? [];
  if (sign && read) {
    read(source);
    return { theme: source.toTheme(sign), format: sign };
  }
  if (!given && !isJson) unknown();
  const file = new JsonFile(source, limits);
  const format = given ?? detectJsonFormat(file) ?? unknown();
  if (format === "gesso") return { theme: readGesso(file), format };
  if (format === "vargula") return { ...readVargula(file), format };
  (format === "vscode" ? readVscode : readWindowsTerminal)(file);
  return { theme: source.toTheme(format), format };
}
