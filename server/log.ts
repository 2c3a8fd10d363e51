import { writeSync } from "node:fs";

export const LOG_LEVELS = ["error", "warn", "info", "debug"] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/** Logs to stderr. What is logged is Gesso's own words: never params, results or the token. */
export class Log {
  constructor(private readonly level: LogLevel) {}

  enabled(level: LogLevel): boolean {
    return LOG_LEVELS.indexOf(level) <= LOG_LEVELS.indexOf(this.level);
  }

  write(level: LogLevel, message: string): void {
    if (!this.enabled(level)) return;
    try {
      const line = `${new Date().toISOString()} ${level} ${message}\n`;
      // A console of Windows reads bytes in its code page. Only Node's stream gives it text.
      if (process.platform === "win32" && process.stderr.isTTY) process.stderr.write(line);
      else writeSync(2, line);
    } catch {
      // A full disk or a closed pipe costs the log, not the daemon.
    }
  }
}

/** Where an error came from, without its message, which may quote a client's text. */
export function traceOf(error: unknown): string {
  if (!(error instanceof Error)) return typeof error;
  const frames = (error.stack ?? "").slice(String(error).length);
  return `${error.name}${frames}`;
}
