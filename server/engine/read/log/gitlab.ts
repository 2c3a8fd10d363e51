// A GitLab job's log. A line may begin with a time, a stream, and a plus sign if it continues the line before:
//   2026-01-20T00:11:58.370370Z 00O section_start:1768867918:build[collapsed=true]␍
//   2026-01-20T00:11:58.370371Z 00O+␛[0KBuilding
import type { Entry, StoredLine } from "./entry.js";

const HEADER = /^\ufeff?(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6}Z) ([0-9a-f]{2}[EO])([+ ]|\r?$)/;
const MARKER = /section_(start|end):(\d{1,12}):([\w.-]{1,256})(?:\[([\w=, ]{1,256})\])?/.source;
const ERASURE = "\x1b[0K";
/** A carriage return and an erasure hide a marker on a terminal. With neither, it is only text that speaks of a section. */
const SECTION = new RegExp(`${MARKER}(?:\\r|(?=\\x1b\\[0K))`, "g");
const HIDDEN_SECTION = new RegExp(`${MARKER}(?:\\r[^\\r\\n]|\\r?\\n?\\x1b\\[0K)`);
/** An editor has made a line end of its carriage return. */
const BROKEN_SECTION = new RegExp(`${MARKER}$`);

export function isGitLabLog(head: string): boolean {
  return HIDDEN_SECTION.test(head) || head.split("\n").some((line) => HEADER.test(line));
}

/** Joins each continuation to its line. One from another stream would write over that line, so it stands alone. */
export function withContinuations(lines: readonly StoredLine[]): StoredLine[] {
  const joined: StoredLine[] = [];
  let lastStream: string | undefined;
  for (const line of lines) {
    const [header = "", , stream, sign] = HEADER.exec(line.text) ?? [];
    const last = joined.at(-1);
    const isBroken = last && line.text.startsWith(ERASURE) && BROKEN_SECTION.test(last.text.slice(-600));
    if (last && (isBroken || (sign === "+" && stream === lastStream))) last.text += line.text.slice(header.length);
    else joined.push({ ...line });
    lastStream = stream;
  }
  return joined;
}

/** The runner puts colours and erasures round its markers. */
const isBlank = (text: string): boolean => text.replace(/\r|\x1b\[[\d;]*[Km]/g, "") === "";

export function gitLabEntries(line: string): Entry[] {
  const [header = "", time, , sign] = HEADER.exec(line) ?? [];
  const rest = line.slice(header.length);
  const markers = rest.includes("section_") ? [...rest.matchAll(SECTION)] : [];
  const before = rest.slice(0, markers[0]?.index);
  const isWholeLine = markers.length === 0 && sign !== "+";
  const entries: Entry[] = isWholeLine || !isBlank(before) ? [{ kind: "text", text: before, time }] : [];
  for (const [index, marker] of markers.entries()) {
    const [{ length }, edge, at, name = "", options = ""] = marker;
    const text = rest.slice(marker.index + length, markers[index + 1]?.index);
    const section = { name, at: Number(at), isCollapsed: /\bcollapsed=true\b/.test(options) };
    if (edge === "start") entries.push({ kind: "open", text: isBlank(text) ? name : text, time, section });
    else entries.push({ kind: "close", text: "", time, section });
    if (edge === "end" && !isBlank(text)) entries.push({ kind: "text", text, time });
  }
  return entries;
}
