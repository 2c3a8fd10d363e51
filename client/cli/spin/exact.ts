/**
 * Node changes two things on their way to a child: bytes that are not UTF-8, in its words or its variables, and a
 * SIGHUP that was being ignored. Where Linux shows either, the command is started through sh, which puts them back.
 */
import { readFileSync } from "node:fs";
import { inQuotes } from "../../../protocol/commands/output.js";
import { callerIgnoresHangUp } from "../node-quirks.js";

const isDamaged = (text = ""): boolean => text.includes("\ufffd");
/** Node cannot see a variable whose name is a number. */
const isLost = (entry: string): boolean => /^\d+=/.test(entry) || isDamaged(Buffer.from(entry, "latin1").toString());

/** One character for each byte. */
function rawStrings(file: string): string[] | undefined {
  try {
    return readFileSync(`/proc/self/${file}`, "latin1").split("\0").slice(0, -1);
  } catch {
    return undefined;
  }
}

/** Some shells drop a variable whose name they could not use, such as one of bash's exported functions. */
const needsRestoring = (entry: string): boolean => isLost(entry) || !/^[a-z_]\w*=/i.test(entry);

/** The end of this program's own command line, and the variables that a shell might not pass on. */
function raw(words: string[]): { rawWords: string[]; variables: string[] } | undefined {
  if (process.platform === "win32") return undefined;
  const rawWords = rawStrings("cmdline")?.slice(-words.length);
  const variables = rawStrings("environ")?.filter((entry) => entry.includes("=") && needsRestoring(entry));
  return rawWords && variables && { rawWords, variables };
}

/** A line of sh that has only ASCII in it, and runs words that are spelt with one character for each byte. */
function lineFor(spelt: string[], variables: string[]): string {
  const setUp = variables.length > 0 ? ["env", ...variables.map(inQuotes)] : [];
  const script = `${callerIgnoresHangUp() ? "trap '' HUP; " : ""}exec ${[...setUp, ...spelt].join(" ")}`;
  const escaped = script.replace(/[\\\x80-\xff]/g, (byte) => `\\0${byte.charCodeAt(0).toString(8).padStart(3, "0")}`);
  return `eval "$(printf %b ${inQuotes(escaped)})"`;
}

/** The words to give spawn. */
export function exactCommand(words: string[]): string[] {
  const found = raw(words);
  if (!found || !(callerIgnoresHangUp() || words.some(isDamaged) || found.variables.some(isLost))) return words;
  // A word that is whole stays an argument, since a script has a limit on its length.
  const spelt = found.rawWords.map((word, index) => (isDamaged(words[index]) ? inQuotes(word) : `"\${${index + 1}}"`));
  return ["/bin/sh", "-c", lineFor(spelt, found.variables), "gesso", ...words];
}

/** The same as a line of sh, for a program that takes only that. */
export function exactLine(words: string[]): string {
  const found = raw(words);
  return found ? lineFor(found.rawWords.map(inQuotes), found.variables) : `exec ${words.map(inQuotes).join(" ")}`;
}
