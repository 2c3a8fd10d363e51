/** A job is a call that runs on a worker. This is what goes there with it, and what comes back. */

import { type ErrorBody, ErrorCode, Fault } from "../../protocol/errors.js";
import { type Limits, overLimit } from "../../protocol/limits.js";
import { bodyOf, type Part } from "../../protocol/wire/envelope.js";
import { Budget } from "../engine/budget.js";
import { sum } from "../engine/math.js";
import { traceOf } from "../log.js";
import type { Start, WorkerRegistry } from "./registry.js";

/** A message over this size is not parsed on the main thread. */
export const LARGE_BYTES = 128 * 1024;
/** Nor is one checked there that weighs more than this, as a table of 1,300 rows by 5 does. */
export const LARGE_WEIGHT = 12_000;

/** A worker that has had no job for this long ends, unless it is the one that stays. */
export const IDLE_MS = 10_000;

/** What every job is given. */
export interface DaemonOptions {
  limits: Limits;
  dataDir: string;
}

export interface RunJob extends Start, DaemonOptions {
  method: string;
  json: string | Uint8Array;
  /** Whether the result goes straight to a client, and so is wanted as the bytes of its JSON. */
  writesJson: boolean;
}

export interface Failure {
  error: ErrorBody;
  trace?: string;
}

export interface Ran {
  result: object | Uint8Array;
  state: object;
}

export type Outcome = Ran | Failure;

export const INTERNAL_ERROR: ErrorBody = {
  code: ErrorCode.InternalError,
  message: "Internal error; the daemon's log has the details",
};

export function view(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function unpack(json: string | Uint8Array): object {
  return JSON.parse(typeof json === "string" ? json : view(json).toString());
}

/** In shared memory, which passes between threads without a copy. */
export function shared(parts: readonly Part[]): Uint8Array {
  const bytes = Buffer.from(new SharedArrayBuffer(sum(parts, (part) => Buffer.byteLength(part))));
  let end = 0;
  for (const part of parts) end += typeof part === "string" ? bytes.write(part, end) : view(part).copy(bytes, end);
  return new Uint8Array(bytes.buffer);
}

/** An error as data, since a class does not survive the way between threads. */
function failureOf(error: unknown, limits: Limits): Failure {
  if (error instanceof Fault) return { error: bodyOf(error) };
  const isTooLong = error instanceof RangeError && error.message.includes("string length");
  return isTooLong
    ? { error: bodyOf(overLimit("resultBytes", limits)) }
    : { error: INTERNAL_ERROR, trace: traceOf(error) };
}

export function runJob(
  registry: WorkerRegistry,
  params: object,
  { method, writesJson, setting, state, limits, dataDir }: Omit<RunJob, "json">,
): Outcome {
  try {
    const result = registry.runPure(method, params, { setting, state }, new Budget(limits), dataDir);
    if (!writesJson) return { result, state };
    const written = JSON.stringify(result);
    // A unit of UTF-16 takes three bytes at most, so most results need no counting.
    const mayBeTooLong = written.length * 3 > limits.resultBytes;
    if (mayBeTooLong && Buffer.byteLength(written) > limits.resultBytes) throw overLimit("resultBytes", limits);
    return { result: new TextEncoder().encode(written), state };
  } catch (error) {
    return failureOf(error, limits);
  }
}
