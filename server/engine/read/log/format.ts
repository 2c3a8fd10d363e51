import type { Limits } from "../../../../protocol/limits.js";
import { LOG_HEAD, type LogFormat } from "../../../../protocol/names.js";
import { isRecording } from "./asciicast.js";
import { isGitHubLog } from "./github.js";
import { isGitLabLog } from "./gitlab.js";

export const headOf = (log: string): string => log.slice(0, LOG_HEAD).replace(/^\ufeff/, "");

/** Only the head counts, so that a log reads the same whole and in parts. */
export function formatOfLog(log: string): LogFormat {
  const head = headOf(log);
  if (isRecording(head)) return "asciicast";
  if (isGitHubLog(head)) return "github";
  return isGitLabLog(head) ? "gitlab" : "terminal";
}

/** Whether every line ends in CRLF. If only some do, the carriage returns are a program's own. */
export function hasCrlf(log: string): boolean {
  const head = headOf(log);
  return head.includes("\r\n") && !/(?<!\r)\n/.test(head);
}

/** How much of its end to show of a log that is too long to replay. Undefined for any other. */
export function tailOf(log: string, { replayBytes }: Limits): number | undefined {
  return Buffer.byteLength(log) > replayBytes ? Math.ceil(replayBytes / 8) : undefined;
}
