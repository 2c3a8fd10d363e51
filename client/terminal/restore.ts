// Puts the terminal back as it was when the process, or an SSH visit, ends early.
import { constants } from "node:os";
import type { Output } from "./output.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
const restorers = new Set<() => void>();

function restoreAll(): void {
  for (const restore of [...restorers].reverse()) {
    try {
      restore();
    } catch {
      // One terminal that has gone must not cost the others their turn, or change how the process ends.
    }
  }
  restorers.clear();
  unhook();
}

/** Sends this process a signal. On Windows that would end it at once, with no listener called and the status 1. */
export function raise(signal: NodeJS.Signals): void {
  if (process.platform !== "win32") process.kill(process.pid, signal);
  else if (!process.emit(signal, signal)) process.exit(128 + constants.signals[signal]);
}

/** Listening for a signal cancels its default, so it is raised again, unless the program handles it itself. */
function onSignal(signal: NodeJS.Signals): void {
  process.off(signal, onSignal);
  if (process.listenerCount(signal) > 0) {
    standAside(signal);
    return;
  }
  restoreAll();
  raise(signal);
}

/**
 * For as long as the program's own listeners run. Some, such as signal-exit's, raise the signal again only if no other
 * listener is there. That ends the process with no event, so the call itself is the last chance to restore.
 */
function standAside(signal: NodeJS.Signals): void {
  const { kill } = process;
  const restoreAndKill: typeof kill = (pid, sent) => {
    if (pid === process.pid && sent === signal && process.listenerCount(signal) === 0) restoreAll();
    return kill.call(process, pid, sent);
  };
  process.kill = restoreAndKill;
  process.nextTick(() => {
    if (process.kill === restoreAndKill) process.kill = kill;
    if (restorers.size === 0) return;
    process.off(signal, onSignal).prependListener(signal, onSignal);
    process.off("beforeExit", deliverSignals).once("beforeExit", deliverSignals);
  });
}

/** A signal that the process has sent itself reaches a listener only on a later turn of the event loop. */
export function deliverSignals(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}

function unhook(): void {
  process.off("exit", restoreAll).off("beforeExit", deliverSignals);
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

const restoreSequences = new WeakMap<Output, Set<string>>();

/** Notes what would put an output's terminal back as it was. Returns a function that withdraws it. */
export function addRestoreSequence(output: Output, restore: string): () => void {
  const sequences = restoreSequences.get(output) ?? new Set();
  restoreSequences.set(output, sequences.add(restore));
  return () => sequences.delete(restore);
}

/** For an output that is about to end, whatever is still being shown on it. */
export function writeRestoreSequences(output: Output): void {
  for (const restore of restoreSequences.get(output) ?? []) output.write(restore);
  restoreSequences.delete(output);
}
