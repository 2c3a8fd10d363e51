// Starts the daemon, which outlives this process and so must take nothing from it. Node itself resets ignored and blocked
// signals. The rest is done here: descriptors, the working folder, the umask and soft limits.
import { type ChildProcess, spawn } from "node:child_process";
import { closeSync, existsSync, fstatSync, openSync, readdirSync, readFileSync } from "node:fs";
import { parse } from "node:path";

const SHELL = "/bin/sh";
const O_CLOEXEC = 0o2000000;
/** Where descriptors cannot be listed, those below this are tried one by one. */
const PROBED_DESCRIPTORS = 1024;
/** A Node that has just started has none of its own from here up, so it can close any of these safely. */
const FIRST_HIGH_DESCRIPTOR = 48;

/**
 * Node cannot change limits, so a shell does. The limit on processes is -p in dash and -u in the others, and Node raises
 * the one on open files itself. A stack with no limit would change how memory is laid out, so it gets the usual size.
 */
const RESET = `umask 077
unset PWD OLDPWD SHLVL
{
  for limit in t f d v u p; do ulimit -S -$limit unlimited || ulimit -S -$limit "$(ulimit -H -$limit)"; done
  ulimit -S -s 8192 || ulimit -S -s "$(ulimit -H -s)"
  ulimit -S -c 0
  ulimit -S -t unlimited || export GESSO_CPU_LIMIT="$(ulimit -H -t)"
} 2>/dev/null
exec "$@"`;

function survivesExec(descriptor: number): boolean {
  try {
    const flags = /^flags:\s*(\d+)/m.exec(readFileSync(`/proc/self/fdinfo/${descriptor}`, "latin1"))?.[1] ?? "0";
    return (Number.parseInt(flags, 8) & O_CLOEXEC) === 0;
  } catch {
    return false;
  }
}

function isOpen(descriptor: number): boolean {
  try {
    fstatSync(descriptor);
    return true;
  } catch {
    return false;
  }
}

/**
 * The descriptors that a child might inherit. Node marks those that it was given as close-on-exec, but stops at the
 * first gap after 15, and so misses a shell's 63 or 200.
 */
function inheritableDescriptors(): number[] {
  // There Node passes on only what it is asked to: on macOS, by POSIX_SPAWN_CLOEXEC_DEFAULT.
  if (process.platform === "win32" || process.platform === "darwin") return [];
  try {
    return readdirSync("/proc/self/fdinfo").map(Number).filter(survivesExec);
  } catch {
    return Array.from({ length: PROBED_DESCRIPTORS }, (_, descriptor) => descriptor).filter(isOpen);
  }
}

/**
 * The daemon has only `variables` for an environment, and the descriptor `stderr`. Node cannot close a descriptor in a
 * child. It can put another in its place, but not near the limit on open files; so the daemon closes the high ones.
 */
export function spawnClean(
  program: string,
  args: string[],
  variables: NodeJS.ProcessEnv,
  stderr: number,
): ChildProcess {
  const inheritable = inheritableDescriptors();
  const low = inheritable.filter((descriptor) => descriptor > 2 && descriptor < FIRST_HIGH_DESCRIPTOR);
  const high = inheritable.filter((descriptor) => descriptor >= FIRST_HIGH_DESCRIPTOR);
  const nothing = low.length > 0 ? openSync("/dev/null", "r") : undefined;
  const stdio = Array<"ignore" | number | undefined>(Math.max(2, ...low) + 1).fill("ignore");
  stdio[2] = stderr;
  for (const descriptor of low) stdio[descriptor] = nothing;
  const env = { ...variables, GESSO_CLOSE_FDS: high.join(",") || undefined };
  const options = { cwd: parse(program).root, env, stdio, detached: true, windowsHide: true };
  try {
    if (process.platform === "win32" || !existsSync(SHELL)) return spawn(program, args, options);
    return spawn(SHELL, ["-c", RESET, "sh", program, ...args], options);
  } finally {
    if (nothing !== undefined) closeSync(nothing);
  }
}
