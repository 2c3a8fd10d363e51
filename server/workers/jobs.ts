import { type ErrorBody, ErrorCode, Fault } from "../../protocol/errors.js";
import { type Limits, overLimit } from "../../protocol/limits.js";
import type { Bytes } from "../../protocol/methods/command.js";
import type { ContextParams } from "../../protocol/schemas/context.js";
import { bodyOf, type Part } from "../../protocol/wire/envelope.js";
import { Budget } from "../engine/budget.js";
import type { Setting } from "../engine/context.js";
import type { Screen } from "../engine/encode/frame.js";
import { sum } from "../engine/math.js";
import { traceOf } from "../log.js";
import { type PureMethod, runPure } from "../methods/pure.js";
import { Themes } from "../state/themes.js";

/** How long one client may keep the main thread before others have their turn. */
export const TURN_MS = 2;
/** A message over this size is not parsed on the main thread. */
export const LARGE_BYTES = 128 * 1024;
/** Nor is one checked there that weighs more than this, as a table of 1,300 rows by 5 does. */
export const LARGE_WEIGHT = 12_000;

/** The params that the main thread needs in order to start a pure call. */
export type Routing = ContextParams & { frame?: string | undefined };

/** All that a pure call takes from the daemon's state. */
export interface Start {
  setting: Setting;
  screen: Screen | undefined;
}

export interface RunJob extends Start {
  method: PureMethod;
  json: string | Uint8Array;
  /** Whether the result goes straight to a client, and so is wanted as the bytes of its JSON. */
  writesJson: boolean;
  limits: Limits;
  dataDir: string;
}

export interface Failure {
  error: ErrorBody;
  trace?: string;
}

export interface Ran {
  result: object | Uint8Array;
  screen: Screen | undefined;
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

/** A command's input. That of a large message has been made into bytes already, by `pack`. */
export function bytesOf(input: Bytes | Uint8Array): Uint8Array {
  if (input instanceof Uint8Array) return input;
  return typeof input === "string" ? Buffer.from(input) : Buffer.from(input.base64, "base64");
}

/** An error as data, since a class does not survive the way between threads. */
function failureOf(error: unknown, limits: Limits): Failure {
  if (error instanceof Fault) return { error: bodyOf(error) };
  const isTooLong = error instanceof RangeError && error.message.includes("string length");
  return isTooLong
    ? { error: bodyOf(overLimit("resultBytes", limits)) }
    : { error: INTERNAL_ERROR, trace: traceOf(error) };
}

let themes: Themes | undefined;

/** A worker reads saved themes for itself, since a node may name one. It serves only one daemon. */
export function themesIn(dataDir: string, limits: Limits): Themes {
  themes ??= new Themes(dataDir, limits);
  return themes;
}

export function runOn(
  params: object,
  { method, writesJson, setting, screen, limits, dataDir }: Omit<RunJob, "json">,
): Outcome {
  try {
    const frame = { screen };
    const result = runPure(method, params, setting, new Budget(limits), frame, themesIn(dataDir, limits).find);
    if (!writesJson) return { result, screen: frame.screen };
    const written = JSON.stringify(result);
    if (Buffer.byteLength(written) > limits.resultBytes) throw overLimit("resultBytes", limits);
    return { result: new TextEncoder().encode(written), screen: frame.screen };
  } catch (error) {
    return failureOf(error, limits);
  }
}
