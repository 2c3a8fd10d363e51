import { bodyOf, CANCEL, type Id, type Part, parseMessage, type Refusal, readCall } from "../../protocol/envelope.js";
import { type ErrorBody, ErrorCode, Fault } from "../../protocol/errors.js";
import { type Limits, overLimit } from "../../protocol/limits.js";
import type { Bytes } from "../../protocol/methods/command.js";
import type { MethodName, Params } from "../../protocol/methods/index.js";
import type { ContextParams } from "../../protocol/schemas/context.js";
import { checkMethod, checkParams } from "../../protocol/validate.js";
import { Budget } from "../engine/budget.js";
import type { Setting } from "../engine/context.js";
import type { Screen } from "../engine/encode/frame.js";
import { sum } from "../engine/math.js";
import { checkFields } from "../engine/prompts/index.js";
import { packedItems } from "../engine/prompts/items.js";
import type { Fields } from "../engine/prompts/prompt.js";
import { traceOf } from "../log.js";
import { isPure, type PureMethod, runPure } from "../methods/pure.js";
import { Themes } from "../state/themes.js";

/** How long one client may keep the main thread before others have their turn. */
export const TURN_MS = 2;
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
  /** In place of the JSON, for a command: its params, with their input as shared bytes. */
  checked?: object;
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

function withSharedInput({ stdin, files, ...rest }: Partial<Params<"command.run">>): object {
  const share = (input: Bytes): Uint8Array => shared([bytesOf(input)]);
  return {
    ...rest,
    ...(stdin !== undefined && { stdin: share(stdin) }),
    ...(files && { files: Object.fromEntries(Object.entries(files).map(([name, file]) => [name, share(file)])) }),
  };
}

/** Its items as one text, and its content as JSON: either crosses to the main thread without being taken apart. */
function packedPrompt({ items, content, ...fields }: Params<"prompt.open">, limits: Limits): Fields {
  checkFields({ ...fields, content }, items?.length, limits);
  if (JSON.stringify(fields).length > limits.themeBytes) throw overLimit("themeBytes", limits);
  const packedContent = content === undefined ? undefined : JSON.stringify({ content, markup: fields.markup });
  return { ...fields, packedContent, items: items && packedItems(items) };
}

function pack(id: Id | undefined, method: MethodName, given: unknown, limits: Limits): PackedCall {
  const params = checkParams(method, given, limits);
  if (method.startsWith("command.")) return { id, method, json: "", checked: withSharedInput(params) };
  if (method === "prompt.open")
    return { id, method, json: "", checked: packedPrompt(params as Params<"prompt.open">, limits) };
  const json = JSON.stringify(params);
  if (json.length <= LARGE_BYTES) return { id, method, json };
  const { session, profile, theme, frame } = params as Routing;
  const routing = { session, profile, theme, frame };
  if ((isPure(method) ? JSON.stringify(routing) : json).length > limits.themeBytes)
    throw overLimit("themeBytes", limits);
  return isPure(method) ? { id, method, json: shared([json]), routing } : { id, method, json };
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
      if (method === CANCEL) return { id, method, json: "{}" };
      checkMethod(method);
      return pack(id, method, params, limits);
    } catch (error) {
      return refusal(id, error);
    }
  });
  return { isBatch: Array.isArray(message), calls };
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

export function run({ method, json, writesJson, setting, screen, limits, dataDir }: RunTask): Ran | Failure {
  try {
    const frame = { screen };
    const result = runPure(method, unpack(json), setting, new Budget(limits), frame, themesIn(dataDir, limits).find);
    if (!writesJson) return { result, screen: frame.screen };
    const written = JSON.stringify(result);
    if (Buffer.byteLength(written) > limits.resultBytes) throw overLimit("resultBytes", limits);
    return { result: new TextEncoder().encode(written), screen: frame.screen };
  } catch (error) {
    return failureOf(error, limits);
  }
}
