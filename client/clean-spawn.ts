// Starts a process that outlives this one, and so must take nothing from it. Node itself resets ignored and blocked
// signals. The rest is done here: descriptors, the working folder, the umask and soft limits.
import { type ChildProcess, spawn } from "node:child_process";
import { closeSync, existsSync, fstatSync, openSync, readdirSync, readFileSync } from "node:fs";
import { parse } from "node:path";

const SHELL = "/bin/sh";
const O_CLOEXEC = 0o2000000;
/** Where descriptors cannot be listed, those below this are tried one by one. */
const PROBED_DESCRIPTORS = 1024;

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

/** The child has only `env` for an environment, and the descriptor `stderr`. */
export function spawnClean(program: string, args: string[], env: NodeJS.ProcessEnv, stderr: number): ChildProcess {
  const inheritable = inheritableDescriptors().filter((descriptor) => descriptor > 2);
  // Node cannot close a descriptor in a child, but it can put another in its place.
  const nothing = inheritable.length > 0 ? openSync("/dev/null", "r") : undefined;
  const stdio = Array<"ignore" | number | undefined>(Math.max(2, ...inheritable) + 1).fill("ignore");
  stdio[2] = stderr;
  for (const descriptor of inheritable) stdio[descriptor] = nothing;
  const options = { cwd: parse(program).root, env, stdio, detached: true, windowsHide: true };
  try {
    if (process.platform === "win32" || !existsSync(SHELL)) return spawn(program, args, options);
    return spawn(SHELL, ["-c", RESET, "sh", program, ...args], options);
  } finally {
    if (nothing !== undefined) closeSync(nothing);
  }
}
