import { TERMINAL_VARIABLES } from "../../protocol/names.js";
import type { Profile } from "../../protocol/schemas/context.js";

/** Where output goes: process.stdout, an SSH channel, or anything else that can be written to. */
export interface Output {
  write(text: string): unknown;
  isTTY?: boolean | undefined;
  columns?: number | undefined;
  rows?: number | undefined;
  /** Resolves once what has been written is on its way; undefined if it is. */
  backlog?(): Promise<void> | undefined;
  on?(event: "resize" | "close", listener: () => void): unknown;
  off?(event: "resize" | "close", listener: () => void): unknown;
}

/** A size is only ever reported, so an absurd one is capped rather than refused. */
export function cappedSize(size: number | undefined): number {
  return Math.min(Math.max(0, Math.floor(size || 0)), 10_000);
}

/** A pipe has no width, unless COLUMNS has been exported to give it one. */
export function sizeOf({ isTTY, columns, rows }: Omit<Output, "write">): Profile {
  return isTTY
    ? { columns: cappedSize(columns), rows: cappedSize(rows) }
    : { columns: cappedSize(Number(process.env.COLUMNS)), rows: 0 };
}

/** What the daemon needs to detect this process's terminal. No other variable is sent. */
export function terminalProfile(output: Omit<Output, "write">): Profile {
  const env: Record<string, string> = {};
  for (const name of TERMINAL_VARIABLES) if (process.env[name] !== undefined) env[name] = process.env[name];
  return { env, tty: Boolean(output.isTTY), ...sizeOf(output) };
}
