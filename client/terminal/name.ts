import { fstatSync, readFileSync } from "node:fs";
import { hostname } from "node:os";
import { isatty } from "node:tty";

/** The device number of /dev/tty, which is one file for every terminal: on Linux, and on macOS. */
const ANY_TERMINAL = [5 << 8, 2 << 24];

/** Containers on one machine share this, and each has a file system of its own for its terminals. */
function machine(): string {
  try {
    return readFileSync("/proc/sys/kernel/random/boot_id", "utf8").trim();
  } catch {
    return hostname();
  }
}

/**
 * Names the terminal that the first of these descriptors is on, so that every process on it gives the same name. One
 * that cannot be told from others gets a name that is this process's alone. gesso.sh and Python repeat the rule.
 */
export function terminalName(descriptors: readonly number[] = [2, 1]): string | undefined {
  const terminals = descriptors.filter((descriptor) => isatty(descriptor));
  if (terminals.length === 0) return undefined;
  for (const descriptor of process.platform === "win32" ? [] : terminals) {
    const { dev, ino, rdev } = fstatSync(descriptor);
    if (!ANY_TERMINAL.includes(rdev)) return `${machine()}:${dev}:${ino}`;
  }
  return `${machine()}:${process.pid}:${performance.timeOrigin}`;
}
