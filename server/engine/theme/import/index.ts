import { type Limits, overLimit } from "../../../../protocol/limits.js";
import type { Result } from "../../../../protocol/methods/index.js";
import { IMPORT_FORMATS, type ImportFormat } from "../../../../protocol/names.js";
import { readAlacritty } from "./alacritty.js";
import { readIterm } from "./iterm.js";
import { detectJsonFormat, JsonFile, readGesso, readVargula, readVscode, readWindowsTerminal } from "./json.js";
import { readGhostty, readKitty, readXresources } from "./lines.js";
import { Source } from "./source.js";

const TEXT_READERS = new Map<ImportFormat | undefined, (source: Source) => void>([
  ["iterm2", readIterm],
  ["alacritty", readAlacritty],
  ["kitty", readKitty],
  ["ghostty", readGhostty],
  ["xresources", readXresources],
]);

const SIGNS: [ImportFormat, RegExp][] = [
  ["iterm2", /<plist|<dict>/],
  ["alacritty", /^[ \t]*(\[colors[.\]]|colors[.:])/m],
  ["ghostty", /^[ \t]*(palette|background|foreground)[ \t]*=/m],
  ["xresources", /^[ \t]*[\w.*-]{0,80}(color\d+|background|foreground)[ \t]*:/m],
  ["kitty", /^[ \t]*(color\d+|background|foreground)[ \t]/m],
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
  const source = new Source(text);
  if (source.text.includes("\0"))
    source.fail("the text has NUL characters; if the file is UTF-16, decode it first", source.text.indexOf("\0"));
  if (source.text.trim() === "") source.fail("the file is empty");
  const sign =
    given ?? (looksLikeJson(source.text) ? "gesso" : SIGNS.find(([, pattern]) => pattern.test(source.text))?.[0]);
  if (!sign) return source.fail(`the format is not one of ${IMPORT_FORMATS.join(", ")}`, 0);
  const readText = TEXT_READERS.get(sign);
  if (readText) {
    readText(source);
    return { theme: source.toTheme(sign), format: sign };
  }
  const file = new JsonFile(source, limits);
  const format = given ?? detectJsonFormat(file);
  if (format === "gesso" || format === "vargula")
    return { theme: format === "gesso" ? readGesso(file) : readVargula(file), format };
  (format === "vscode" ? readVscode : readWindowsTerminal)(file);
  return { theme: source.toTheme(format), format };
}
