// Finds out what a command asks about this process, such as its terminal's width or its time zone.
import { isatty } from "node:tty";
import { type Fact, HIDE_CURSOR, SHOW_CURSOR } from "../../protocol/names.js";
import { write } from "./output.js";

export function terminalSize(): { columns?: number; rows?: number } {
  return isatty(1) ? { columns: process.stdout.columns, rows: process.stdout.rows } : {};
}

const FINDERS: Record<Fact, () => Promise<unknown> | unknown> = {
  background: async () => (await import("../terminal/background.js")).queryBackground(),
  columns: async () => (await import("./terminal.js")).sizeNow().columns || undefined,
  timeZone: () => Intl.DateTimeFormat().resolvedOptions().timeZone,
};

export async function findFact(question: Fact): Promise<string> {
  return String((await FINDERS[question]?.()) ?? "");
}

/** Returns a function that shows it again, which also happens if the program is interrupted. */
export async function hideCursor(): Promise<() => void> {
  const { onEarlyExit } = await import("../terminal/restore.js");
  const withdraw = onEarlyExit(() => write(`\r\n${SHOW_CURSOR}`));
  write(HIDE_CURSOR);
  return () => {
    withdraw();
    write(SHOW_CURSOR);
  };
}

/** Has the rows on stdout erased if this program ends early. Returns a function that withdraws that. */
export async function guardArea(): Promise<() => void> {
  return (await import("../terminal/area-cleaner.js")).startAreaCleaner(1);
}
