// Undoes what Node does to its caller's terminal and signals.
/** Undoes what Node does by itself that the caller of an ordinary program would not expect. */
import { closeSync, readFileSync } from "node:fs";
import { isatty } from "node:tty";

let ignoresHangUp: boolean | undefined;

/** As in a script under nohup. Node resets every signal before it runs any code, so only the parent still shows it. */
export function callerIgnoresHangUp(): boolean {
  if (process.platform === "win32") return false;
  try {
    // SIGHUP is the lowest bit of a mask in hexadecimal.
    ignoresHangUp ??= /^SigIgn:.*[13579bdf]$/m.test(readFileSync(`/proc/${process.ppid}/status`, "utf8"));
  } catch {
    ignoresHangUp = false;
  }
  return ignoresHangUp;
}

export function ignoreHangUpIfCallerDoes(): void {
  if (callerIgnoresHangUp()) process.on("SIGHUP", () => undefined);
}

/**
 * As it exits, Node sets each terminal back to the modes that it had at the start. In `gesso table | less`, that
 * would undo what less has set since. Node passes over a descriptor that is closed.
 */
export function leaveTerminalAlone(): void {
  if (process.platform === "win32") return;
  for (const descriptor of [0, 1, 2]) if (isatty(descriptor)) closeSync(descriptor);
}
