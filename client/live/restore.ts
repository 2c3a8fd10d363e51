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
