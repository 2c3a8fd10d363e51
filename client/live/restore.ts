import type { Output } from "../terminal.js";

export const [HIDE_CURSOR, SHOW_CURSOR] = ["\x1b[?25l", "\x1b[?25h"];

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const restorers = new Set<() => void>();

function restoreAll(): void {
  for (const restore of [...restorers].reverse()) restore();
  restorers.clear();
  unhook();
}

/** Listening for a signal cancels its default, so it is raised again, unless the program handles it itself. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  restoreAll();
  process.kill(process.pid, signal);
}

function unhook(): void {
  process.off("exit", restoreAll);
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

/** Has `restore` run if the process ends or is interrupted. Returns a function that withdraws it. */
export function onEarlyExit(restore: () => void): () => void {
  if (restorers.size === 0) {
    process.on("exit", restoreAll);
    for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  }
  restorers.add(restore);
  return () => {
    if (restorers.delete(restore) && restorers.size === 0) unhook();
  };
}

const owed = new WeakMap<Output, Set<string>>();

/** Notes what would put an output's terminal back as it was. Returns a function that withdraws it. */
export function owe(output: Output, restore: string): () => void {
  const debts = owed.get(output) ?? new Set();
  owed.set(output, debts.add(restore));
  return () => debts.delete(restore);
}

/** For an output that is about to end, whatever is still being shown on it. */
export function settle(output: Output): void {
  for (const restore of owed.get(output) ?? []) output.write(restore);
  owed.delete(output);
}
