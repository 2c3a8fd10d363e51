/**
 * Spells a command for Windows, where Node neither finds nor runs a batch file, such as npm.cmd. Only cmd.exe runs one,
 * and it reads its own syntax in the arguments, twice over if the file passes them on with %*. So each is put in
 * quotes, and a quote in it is doubled, which leaves cmd.exe inside quotes on every reading:
 *
 *   npm, a" & b    cmd.exe /d /e:on /v:off /s /c ""C:\nodejs\npm.cmd" "a"" & b""
 *
 * cross-spawn's carets last for only one reading, except under node_modules/.bin.
 */
import { statSync } from "node:fs";
import { win32 } from "node:path";
import { quoted } from "../../protocol/errors.js";

export interface Command {
  program: string;
  args: string[];
  windowsVerbatimArguments?: boolean;
}

const ENDINGS = [".com", ".exe", ".bat", ".cmd"];
/** Windows ignores dots and spaces at the end of a name. */
const BATCH_FILE = /\.(bat|cmd)[. ]*$/i;
/** Quotes do not stop %NAME% from being replaced, or a line break from ending the command. */
const UNQUOTABLE = /[%\r\n\0\x1a]/;
const PLAIN = /^[\w#$*+./:?@\\-]+$/;
const LONGEST_LINE = 8000;

/** By its full path, since a bare name is first looked for in the working folder. */
export function systemProgram(name: string): string {
  return win32.join(process.env.SystemRoot ?? "C:\\Windows", "System32", name);
}

/** One argument, in a line that cmd.exe reads. Throws if it would not stay the same text. */
export function cmdArgument(text: string): string {
  if (UNQUOTABLE.test(text)) throw new Error(`cmd.exe would change ${quoted(text)}, which has a % or a line break`);
  if (PLAIN.test(text)) return text;
  // A program takes backslashes before a quote for escapes, unless they are doubled.
  const escaped = text.replace(/\\+(?="|$)/g, "$&$&").replaceAll('"', '""');
  return `"${escaped}"`;
}

/** Runs a line with no AutoRun commands from the registry, and with `!` as plain text. */
export function cmdLine(line: string): Command {
  if (line.length > LONGEST_LINE) throw new Error(`cmd.exe takes at most ${LONGEST_LINE} characters`);
  const args = ["/d", "/e:on", "/v:off", "/s", "/c", `"${line}"`];
  return { program: systemProgram("cmd.exe"), args, windowsVerbatimArguments: true };
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** As cmd.exe looks: in the working folder, then along the PATH. */
function findProgram(name: string, folder: string): string | undefined {
  const { PATH = "", NoDefaultCurrentDirectoryInExePath: skipsFolder } = process.env;
  const onPath = PATH.replaceAll('"', "").split(";").filter(Boolean);
  const searched = skipsFolder === undefined ? [".", ...onPath] : onPath;
  const folders = /[\\/:]/.test(name) ? ["."] : searched;
  const hasEnding = BATCH_FILE.test(name) || ENDINGS.includes(win32.extname(name).toLowerCase());
  const names = hasEnding ? [name] : ENDINGS.map((ending) => name + ending);
  return folders.flatMap((each) => names.map((file) => win32.resolve(folder, each, file))).find(isFile);
}

/** What to give spawn, to run these words in `folder`. On other systems they are given as they are. */
export function commandFor([program = "", ...args]: string[], folder = "."): Command {
  const file = process.platform === "win32" && program !== "" ? findProgram(program, folder) : undefined;
  if (file && BATCH_FILE.test(file)) return cmdLine([file, ...args].map(cmdArgument).join(" "));
  // Node would write the quote as \", which cmd.exe does not understand.
  const withQuote = file && /[\\/]cmd\.exe$/i.test(file) ? args.find((arg) => arg.includes('"')) : undefined;
  if (withQuote)
    throw new Error(`cmd.exe would misread the quotes in ${quoted(withQuote)}; pass each word as a separate argument`);
  // Node would call a batch file that is missing an invalid argument.
  if (process.platform === "win32" && !file && BATCH_FILE.test(program))
    throw Object.assign(new Error(`${program} was not found`), { code: "ENOENT" });
  return { program: file ?? program, args };
}
