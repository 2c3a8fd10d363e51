import { join } from "node:path";
import { ROOT } from "./daemon.mjs";
import { run } from "./harness.js";

export const SHELLS = ["dash", "busybox sh", "bash", "zsh", "bash connected", "zsh connected"];

/** Runs code in one of those, at its strictest, with gesso.sh loaded. */
export function inShell(name, code, { args = [], script = join(ROOT, "client/shell/gesso.sh"), ...options } = {}) {
  const [shell, ...words] = name.replace(" connected", "").split(" ");
  const strict = shell === "dash" ? "set -eu" : "set -euo pipefail";
  const setUp = `${strict}; . '${script}'; ${name.endsWith("connected") ? "gesso_connect" : ":"}`;
  // With a socket for stdin, bash would take itself for a remote shell, and read its start-up files.
  const quiet = shell === "bash" ? ["--norc"] : [];
  return run(shell, [...words, ...quiet, "-c", `${setUp}; ${code}`, shell, ...args], options);
}
