// Opens the terminal that a command's prompt is drawn on.
import { closeSync, writeSync } from "node:fs";
import { isatty, WriteStream } from "node:tty";
import { openScreen } from "../terminal/device.js";
import { INTERRUPT_MS } from "../terminal/interrupts.js";
import { Keyboard, terminalInput } from "../terminal/keyboard.js";
import { isConsole, writeError } from "./output.js";

export interface Terminal {
  keyboard: Keyboard;
  size(): { columns: number; rows: number };
  close(): void;
}

interface Screen {
  write(text: string): unknown;
  close(): void;
}

/** A stream knows the size only as it was when the stream was made. */
export function sizeNow(): { columns: number; rows: number } {
  try {
    const stream = new WriteStream(openScreen());
    const { columns = 0, rows = 0 } = stream;
    stream.destroy();
    return { columns, rows };
  } catch {
    // The stream is made on first use, and would make a pipe non-blocking for all who share it.
    return isatty(2) ? { columns: process.stderr.columns, rows: process.stderr.rows } : { columns: 0, rows: 0 };
  }
}

/** Prompts are drawn on stderr, or on the terminal itself if stderr goes elsewhere. */
function promptScreen(): Screen | undefined {
  if (isatty(2)) return { write: writeError, close: () => undefined };
  try {
    const descriptor = openScreen();
    if (!isConsole(descriptor))
      return { write: (text) => writeSync(descriptor, text), close: () => closeSync(descriptor) };
    const stream = new WriteStream(descriptor);
    return { write: (text) => stream.write(text), close: () => stream.destroy() };
  } catch {
    return undefined;
  }
}

export function openTerminal(): Terminal | undefined {
  const input = terminalInput();
  const screen = promptScreen();
  if (!input || !screen) return undefined;
  let size = sizeNow();
  let deadline: NodeJS.Timeout | undefined;
  const onInterrupt = (): void => {
    // Exiting restores the terminal.
    deadline ??= setTimeout(() => process.exit(130), INTERRUPT_MS);
  };
  const keyboard = new Keyboard(
    input,
    {
      write: screen.write,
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
      screen.close();
    },
  };
}
