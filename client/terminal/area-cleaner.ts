import type { Socket } from "node:net";
import { ERASE_AREA } from "../../protocol/names.js";
import { builtin } from "../builtin.js";
import { onEarlyExit } from "./restore.js";

/** It erases when its job is interrupted or suspended, and when its input ends without a word. Python has a copy. */
export const CLEANER_SCRIPT = `erase() { printf '\\033[K\\0337\\033[C\\033[J\\0338'; }
trap '' QUIT HUP TERM TTOU
trap 'erase; woken=yes' INT TSTP
while woken=; ! read -r _; do [ -n "$woken" ] || { erase; break; }; done`;

/**
 * Has the live area erased if this process dies or is suspended, by whatever signal. A small sh does it, because a
 * listener here would change how the program takes signals, and could not hear SIGKILL. Returns a function that ends it.
 */
export function startAreaCleaner(descriptor: number): () => void {
  // Windows has no sh, so there it takes a listener after all.
  if (process.platform === "win32")
    return onEarlyExit(() => (descriptor === 1 ? process.stdout : process.stderr).write(ERASE_AREA));
  const { spawn } = builtin("node:child_process");
  const cleaner = spawn("/bin/sh", ["-c", CLEANER_SCRIPT], {
    stdio: ["pipe", descriptor, "ignore"],
    cwd: "/",
    env: {},
  });
  cleaner.on("error", () => undefined).unref();
  const input = cleaner.stdin as Socket | null;
  input?.on("error", () => undefined).unref();
  return () => input?.end("\n");
}
