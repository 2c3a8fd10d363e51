// A GitHub Actions log, as the runner writes it. Azure Pipelines has the same format.
//   2026-01-20T00:11:58.3703701Z ##[group]Run npm test
// `gh run view --log` puts the job and the step before that, each followed by a tab.
import type { Entry } from "./entry.js";

const HEADER = /^([^\t\n]{1,300}\t[^\t\n]{1,300}\t)?\ufeff?(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{7}Z)(?: |\r?$)/;
const MARKER = /^(?:##\[(group|endgroup|error|warning|notice|debug|section|command)\]|\[command\])/;

export function isGitHubLog(head: string): boolean {
  return head.split("\n").some((line, index) => {
    const header = HEADER.exec(line);
    return header !== null && (index === 0 || MARKER.test(line.slice(header[0].length)));
  });
}

/** gh writes each escape as ^[, so that a log cannot drive the terminal. */
const withColors = (text: string): string => text.replace(/\^\[(\[[\d;:]*[mK])/g, "\x1b$1");

/** The later lines of a message have no time, but do have its `lastOrigin`. */
export function gitHubEntries(line: string, lastOrigin: string): Entry[] {
  const header = HEADER.exec(line);
  if (!header && lastOrigin !== "" && line.startsWith(lastOrigin))
    return [{ kind: "text", text: withColors(line.slice(lastOrigin.length)), origin: lastOrigin }];
  if (!header) return [{ kind: "text", text: line }];
  const [{ length }, origin, time = ""] = header;
  const rest = origin ? withColors(line.slice(length)) : line.slice(length);
  const marker = MARKER.exec(rest);
  if (!marker) return [{ kind: "text", text: rest, origin, time }];
  const name = marker[1] ?? "command";
  const text = rest.slice(marker[0].length);
  const section = { name: "", at: Date.parse(time) / 1000, isCollapsed: true };
  const close: Entry = { kind: "close", text: "", origin, time, section };
  // Groups do not nest: one ends where the next begins.
  if (name === "group") return [close, { kind: "open", text, origin, time, section }];
  if (name !== "endgroup")
    return [{ kind: name === "section" ? "heading" : (name as Entry["kind"]), text, origin, time }];
  return text.trim() === "" ? [{ ...close, text: marker[0] }] : [{ kind: "text", text: rest, origin, time }];
}
