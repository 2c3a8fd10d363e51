import { bodyOf, CANCEL, type Id, parseMessage, type Refusal, readCall } from "../../protocol/envelope.js";
import { Fault } from "../../protocol/errors.js";
import { type Limits, overLimit } from "../../protocol/limits.js";
import type { Bytes } from "../../protocol/methods/command.js";
import type { MethodName, Params } from "../../protocol/methods/index.js";
import { checkMethod, checkParams } from "../../protocol/validate.js";
import { checkFields } from "../engine/prompts/index.js";
import { packedItems } from "../engine/prompts/items.js";
import type { Fields } from "../engine/prompts/prompt.js";
import { isPure } from "../methods/pure.js";

import { bytesOf, INTERNAL_ERROR, LARGE_BYTES, type Routing, shared, view } from "./tasks.js";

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
