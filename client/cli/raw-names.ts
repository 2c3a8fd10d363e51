// Node reads its arguments and its folder as UTF-8, which loses the bytes of a name that is not.
import { readFileSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { decodeRaw } from "../../protocol/commands/raw-bytes.js";

const isDamaged = (text: string): boolean => text.includes("\uFFFD");

/** The program's last arguments, as they were given. Only Linux tells. */
export function rawArguments(argv: string[]): string[] {
  if (!argv.some(isDamaged) || process.platform !== "linux") return argv;
  const given = decodeRaw(readFileSync("/proc/self/cmdline"))
    .split("\0")
    .slice(-argv.length - 1, -1);
  return argv.map((word, place) => (isDamaged(word) ? (given[place] ?? word) : word));
}

export function absolutePath(path: string): string {
  const resolved = resolve(path);
  return isDamaged(resolved) ? resolve(decodeRaw(realpathSync.native(".", "buffer")), path) : resolved;
}
