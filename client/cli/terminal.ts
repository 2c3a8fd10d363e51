// Opens the terminal that a command's prompt is drawn on.
import { closeSync, openSync, writeSync } from "node:fs";
import { isatty, WriteStream } from "node:tty";
import { INTERRUPT_MS } from "../terminal/interrupts.js";
import { Keyboard, terminalInput } from "../terminal/keyboard.js";
import { writeError } from "./output.js";

export interface Terminal {
  keyboard: Keyboard;
  size(): { columns: number; rows: number };
  close(): void;
}

/** A stream knows the size only as it was when the stream was made. */
export function sizeNow(): { columns: number; rows: number } {
  try {
    const stream = new WriteStream(openSync("/dev/tty", "w"));
    const { columns = 0, rows = 0 } = stream;
    stream.destroy();
    return { columns, rows };
  } catch {
    // The stream is made on first use, and would make a pipe non-blocking for all who share it.
    return isatty(2) ? { columns: process.stderr.columns, rows: process.stderr.rows } : { columns: 0, rows: 0 };
  }
}

/** Prompts are drawn on stderr, or on the terminal itself if stderr goes elsewhere. */
export function openTerminal(): Terminal | undefined {
  const input = terminalInput();
  let descriptor = 2;
  try {
    if (!isatty(2)) descriptor = openSync("/dev/tty", "w");
  } catch {
    return undefined;
  }
  if (!input) return undefined;
  let size = sizeNow();
  let deadline: NodeJS.Timeout | undefined;
  const onInterrupt = (): void => {
    // Exiting restores the terminal.
    deadline ??= setTimeout(() => process.exit(130), INTERRUPT_MS);
  };
  const keyboard = new Keyboard(
    input,
    {
      write: (text) => (descriptor === 2 ? writeError(text) : writeSync(descriptor, text)),
      on: (_event, listener) => process.on("SIGWINCH", listener),
      off: (_event, listener) => process.off("SIGWINCH", listener),
    },
    onInterrupt,
  );
  for (const signal of ["SIGWINCH", "SIGCONT"] as const) process.prependListener(signal, () => (size = sizeNow()));
  return {
    keyboard,
    size: () => size,
    close() {
      clearTimeout(deadline);
      keyboard.close();
      input.destroy();
      if (descriptor !== 2) closeSync(descriptor);
    },
  };
}
