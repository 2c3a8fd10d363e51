import { ErrorCode, Fault } from "./errors.js";

const MiB = 1024 * 1024;

/** Each limit's default, and what it counts. Each has a gessod flag and is shown by server.info. */
export const LIMITS = {
  messageBytes: [16 * MiB, "bytes in a message"],
  batchCalls: [10_000, "calls in a batch"],
  depth: [100, "levels of nesting"],
  size: [10_000, "cells or items in any requested size"],
  cells: [20_000_000, "cells in a result"],
  pieces: [10_000_000, "spans, lines and nodes made for one call"],
  resultBytes: [128 * MiB, "bytes in a reply"],
  jobSeconds: [30, "seconds for one call"],
  connections: [4096, "connections"],
  sessions: [50_000, "sessions"],
  sessionIdleSeconds: [86_400, "seconds that a named session may be idle"],
  frames: [64, "frames in a session, and as many prompts"],
  tasks: [10_000, "tasks in a session, and as many on a terminal"],
  promptItems: [1_000_000, "items in a prompt"],
  viewBytes: [8 * MiB, "bytes of JSON in a view"],
  commands: [64, "open commands on a connection"],
  commandBytes: [4 * MiB, "bytes in a command line"],
  commandSeconds: [5, "seconds for a command line that has begun to be ended"],
  inputBytes: [128 * MiB, "bytes in a file that a command reads whole"],
  replayBytes: [8 * MiB, "bytes in a terminal node"],
  lineBytes: [16 * MiB, "bytes in a line that a command reads from a stream"],
  stateBytes: [256 * MiB, "bytes in all sessions' frames, tasks and themes, and in open commands"],
  themeEntries: [1000, "colours and styles in a theme"],
  themeBytes: [MiB, "bytes in a theme, a palette, or any call that changes state"],
  saved: [1000, "saved themes, and as many saved palettes"],
  unsentBytes: [8 * MiB, "bytes of unsent replies, at which a connection stops being served"],
  bufferedBytes: [384 * MiB, "bytes of unread input and unsent replies over all connections"],
  authSeconds: [5, "seconds for a TCP client to call auth"],
} as const satisfies Record<string, readonly [number, string]>;

export type LimitName = keyof typeof LIMITS;
export type Limits = Readonly<Record<LimitName, number>>;

export const LIMIT_NAMES = Object.keys(LIMITS) as LimitName[];

export const DEFAULT_LIMITS = Object.fromEntries(LIMIT_NAMES.map((name) => [name, LIMITS[name][0]])) as Limits;

export function limitFlag(name: LimitName): string {
  return `max-${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function overLimit(name: LimitName, limits: Limits): Fault {
  const message = `Over the limit of ${limits[name]} ${LIMITS[name][1]} (${name}; gessod --${limitFlag(name)})`;
  return new Fault(ErrorCode.OverLimit, message, { limit: name, max: limits[name] });
}
