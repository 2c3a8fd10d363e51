import { bodyOf, type Id, parseMessage, type Refusal, readCall } from "../../protocol/envelope.js";
import { type ErrorBody, ErrorCode, Fault } from "../../protocol/errors.js";
import { type Limits, overLimit } from "../../protocol/limits.js";
import type { MethodName } from "../../protocol/methods/index.js";
import type { ContextParams } from "../../protocol/schemas/context.js";
import { checkMethod, checkParams } from "../../protocol/validate.js";
import { Budget } from "../engine/budget.js";
import type { Setting } from "../engine/context.js";
import type { Screen } from "../engine/encode/frame.js";
import { traceOf } from "../log.js";
import { isPure, type PureMethod, runPure } from "../methods/pure.js";

/** A message over this size is not parsed on the main thread. */
export const LARGE_BYTES = 256 * 1024;

/** The params that the main thread needs in order to start a pure call. */
export type Routing = ContextParams & { frame?: string | undefined };

/** A call from a large message, with its params still as JSON: text crosses between threads far faster than objects. */
export interface PackedCall {
  id: Id | undefined;
  method: string;
  json: string | Uint8Array;
  /** Present if the call is itself large; its params have then been checked. */
  routing?: Routing;
}

export interface OpenTask {
  bytes: Uint8Array;
  limits: Limits;
}

export interface Opened {
  isBatch: boolean;
  calls: (PackedCall | Refusal)[];
}

export interface RunTask {
  method: PureMethod;
  json: string | Uint8Array;
  /** Whether the result goes straight to a client, and so is wanted as the bytes of its JSON. */
  writesJson: boolean;
  setting: Setting;
  screen: Screen | undefined;
  limits: Limits;
}

export interface Failure {
  error: ErrorBody;
  trace?: string;
}

export interface Ran {
  result: object | Uint8Array;
  screen: Screen | undefined;
}

export const INTERNAL_ERROR: ErrorBody = {
  code: ErrorCode.InternalError,
  message: "Internal error; the daemon's log has the details",
};

function view(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function unpack(json: string | Uint8Array): object {
  return JSON.parse(typeof json === "string" ? json : view(json).toString());
}

/** In shared memory, which passes between threads without a copy. */
export function shared(source: string | Uint8Array): Uint8Array {
  const bytes = Buffer.from(new SharedArrayBuffer(Buffer.byteLength(source)));
  if (typeof source === "string") bytes.write(source);
  else bytes.set(source);
  return new Uint8Array(bytes.buffer);
}

function pack(id: Id | undefined, method: MethodName, given: unknown, limits: Limits): PackedCall {
  const params = checkParams(method, given, limits);
  const json = JSON.stringify(params);
  if (json.length <= LARGE_BYTES) return { id, method, json };
  const { session, profile, theme, frame } = params as Routing;
  const routing = { session, profile, theme, frame };
  if ((isPure(method) ? JSON.stringify(routing) : json).length > limits.themeBytes)
    throw overLimit("themeBytes", limits);
  return isPure(method) ? { id, method, json: shared(json), routing } : { id, method, json };
}

function refusal(id: Id | undefined, error: unknown): Refusal {
  return { id, error: error instanceof Fault ? bodyOf(error) : INTERNAL_ERROR };
}

/** Parses and checks a large message. */
export function open({ bytes, limits }: OpenTask): Opened {
  let message: unknown;
  try {
    message = parseMessage(view(bytes), limits);
  } catch (error) {
    return { isBatch: false, calls: [refusal(null, error)] };
  }
  const calls = (Array.isArray(message) ? message : [message]).map(readCall).map((call) => {
    if ("error" in call) return call;
    const { id, method, params } = call;
    try {
      if (method === "$/cancelRequest") return { id, method, json: "{}" };
      checkMethod(method);
      return pack(id, method, params, limits);
    } catch (error) {
      return refusal(id, error);
    }
  });
  return { isBatch: Array.isArray(message), calls };
}

/** An error as data, since a class does not survive the way between threads. */
export function failureOf(error: unknown, limits: Limits): Failure {
  if (error instanceof Fault) return { error: bodyOf(error) };
  const isTooLong = error instanceof RangeError && error.message.includes("string length");
  return isTooLong
    ? { error: bodyOf(overLimit("resultBytes", limits)) }
    : { error: INTERNAL_ERROR, trace: traceOf(error) };
}

export function run({ method, json, writesJson, setting, screen, limits }: RunTask): Ran | Failure {
  try {
    const frame = { screen };
    const result = runPure(method, unpack(json), setting, new Budget(limits), frame);
    if (!writesJson) return { result, screen: frame.screen };
    const written = JSON.stringify(result);
    if (Buffer.byteLength(written) > limits.resultBytes) throw overLimit("resultBytes", limits);
    return { result: new TextEncoder().encode(written), screen: frame.screen };
  } catch (error) {
    return failureOf(error, limits);
  }
}
