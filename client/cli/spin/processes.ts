/** Finds and stops what a command has started. It shares its caller's process group, so that cannot be signalled. */
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { systemProgram } from "../../connection/windows-command.js";
import { SYSTEM } from "../system.js";

interface Process {
  pid: number;
  parent: number;
  group: number;
}

/** How long a process may take to clean up after SIGTERM. */
const GRACE_MS = 5000;
const POLL_MS = 20;

/** Rows of pid, state, parent and group. */
function table(): string[] {
  if (!existsSync("/proc/self/stat"))
    return String(spawnSync("ps", ["-A", "-o", "pid=,stat=,ppid=,pgid="], SYSTEM).stdout ?? "").split("\n");
  return readdirSync("/proc").flatMap((name) => {
    try {
      return /^\d+$/.test(name) ? readFileSync(`/proc/${name}/stat`, "utf8").replace(/\(.*\)/s, "") : [];
    } catch {
      return [];
    }
  });
}

export function runningProcesses(): Process[] {
  return table().flatMap((row) => {
    const [pid, state, parent, group] = row.trim().split(/\s+/);
    if (!state || state.startsWith("Z")) return [];
    return { pid: Number(pid), parent: Number(parent), group: Number(group) };
  });
}

function writesTo(pid: number, pipes: number[]): boolean {
  try {
    return [1, 2].some((descriptor) => {
      const stats = statSync(`/proc/${pid}/fd/${descriptor}`, { throwIfNoEntry: false });
      return stats?.isFIFO() && pipes.includes(stats.ino);
    });
  } catch {
    return false;
  }
}

function signalAll(pids: Iterable<number>, signal: NodeJS.Signals): void {
  for (const pid of pids) {
    try {
      process.kill(pid, signal);
    } catch {
      // It has ended, or is another user's.
    }
  }
}

/** Each is suspended as it is found, so that none can start another unseen. An orphan is known by its output. */
function freeze(roots: number[], pipes: number[]): Set<number> {
  const family = new Set<number>();
  for (let found = roots; found.length > 0; ) {
    signalAll(found, "SIGSTOP");
    for (const pid of found) family.add(pid);
    found = runningProcesses()
      .filter(({ pid, parent }) => !family.has(pid) && (family.has(parent) || writesTo(pid, pipes)))
      .map(({ pid }) => pid);
  }
  return family;
}

/** On Windows, which has no signal that asks a process to end. */
export function endTree(root: number): void {
  const args = ["/pid", String(root), "/t", "/f"];
  const { status } = spawnSync(systemProgram("taskkill.exe"), args, { stdio: "ignore", windowsHide: true });
  if (status !== 0) signalAll([root], "SIGKILL");
}

/** Ends a process and all that it started. `pipes` are the inodes of the pipes that hold its output. */
export async function endFamily(root: number, pipes: number[]): Promise<void> {
  if (process.platform === "win32") {
    endTree(root);
    return;
  }
  const family = freeze([root], pipes);
  signalAll(family, "SIGTERM");
  signalAll(family, "SIGCONT");
  const survivors = (): number[] => runningProcesses().flatMap(({ pid }) => (family.has(pid) ? pid : []));
  const deadline = performance.now() + GRACE_MS;
  while (survivors().length > 0 && performance.now() < deadline) await sleep(POLL_MS);
  signalAll(freeze(survivors(), pipes), "SIGKILL");
}
