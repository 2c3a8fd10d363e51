import { statSync } from "node:fs";
import { ErrorCode, Fault } from "../protocol/errors.js";

function stamp(): string {
  try {
    const { ino, mtimeMs, birthtimeMs } = statSync(new URL(import.meta.url));
    return `${ino} ${mtimeMs} ${birthtimeMs}`;
  } catch {
    return "gone";
  }
}

const atStart = stamp();

/** Whether Gesso's files have been upgraded or removed, so that what is loaded on first use may be gone or not fit. */
export const isOutdated = (): boolean => stamp() !== atStart;

export function outdated(): Fault {
  const message = `Gesso's files have been replaced since this daemon started; run "gesso restart"`;
  return new Fault(ErrorCode.Outdated, message);
}
