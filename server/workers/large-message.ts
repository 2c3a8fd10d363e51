import type { MessagePort } from "node:worker_threads";
import { Fault } from "../../protocol/errors.js";
import { type Limits, overLimit } from "../../protocol/limits.js";
import type { Bytes } from "../../protocol/methods/command.js";
import type { MethodName, Params } from "../../protocol/methods/index.js";
import { TERMINAL_VARIABLES } from "../../protocol/names.js";
import type { Profile } from "../../protocol/schemas/context.js";
import { checkMethod, checkParams } from "../../protocol/validate/params.js";
import {
  bodyOf,
  CANCEL,
  type Call,
  type Id,
  parseMessage,
  type Refusal,
  readCall,
} from "../../protocol/wire/envelope.js";
import { outweighs } from "../../protocol/wire/weight.js";
import { checkFields } from "../engine/prompts/index.js";
import { packedItems } from "../engine/prompts/items.js";
import type { Fields } from "../engine/prompts/prompt.js";
import { isPure, type PureMethod } from "../methods/pure.js";
import { remote } from "./bridge.js";

import {
  bytesOf,
  INTERNAL_ERROR,
  LARGE_BYTES,
  LARGE_WEIGHT,
  type Outcome,
  type Routing,
  runOn,
  type Start,
  shared,
  view,
} from "./jobs.js";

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

/** What a worker asks before it runs a call that it has parsed. */
export interface Starter {
  begin(id: Id | undefined, method: PureMethod, routing: Routing): Start;
}

export interface OpenJob {
  bytes: Uint8Array;
  port: MessagePort;
  limits: Limits;
  dataDir: string;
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

/** These cross to the main thread as objects, so their size is bounded. */
function routingOf({ session, profile, theme, frame }: Routing, limits: Limits): Routing {
  const routing = { session, profile: profile && withKnownVariables(profile), theme, frame };
  if (JSON.stringify(routing).length > limits.themeBytes) throw overLimit("themeBytes", limits);
  return routing;
}

function withKnownVariables(profile: Profile): Profile {
  const { env } = profile;
  const known = TERMINAL_VARIABLES.flatMap((name) => (env?.[name] === undefined ? [] : [[name, env[name]]]));
  return env ? { ...profile, env: Object.fromEntries(known) } : profile;
}

function pack(id: Id | undefined, method: MethodName, given: unknown, limits: Limits): PackedCall {
  const params: Routing = checkParams(method, given, limits);
  if (method.startsWith("command.")) return { id, method, json: "", checked: withSharedInput(params as object) };
  if (params.profile) params.profile = withKnownVariables(params.profile);
  if (method === "prompt.open")
    return { id, method, json: "", checked: packedPrompt(params as Params<"prompt.open">, limits) };
  const json = JSON.stringify(params);
  if (json.length <= LARGE_BYTES && !outweighs(params, LARGE_WEIGHT)) return { id, method, json };
  if (isPure(method)) return { id, method, json: shared([json]), routing: routingOf(params, limits) };
  if (json.length > Math.max(LARGE_BYTES, limits.themeBytes)) throw overLimit("themeBytes", limits);
  return { id, method, json };
}

function refusal(id: Id | undefined, error: unknown): Refusal {
  return { id, error: error instanceof Fault ? bodyOf(error) : INTERNAL_ERROR };
}

function packed(call: Call | Refusal, limits: Limits): PackedCall | Refusal {
  if ("error" in call) return call;
  const { id, method, params } = call;
  try {
    if (method === CANCEL) return { id, method, json: "{}" };
    checkMethod(method);
    return pack(id, method, params, limits);
  } catch (error) {
    return refusal(id, error);
  }
}

/** Parses and checks a large message. One pure call is run as well, so that it need not be parsed again. */
export async function open({ bytes, port, limits, dataDir }: OpenJob): Promise<Opened | Outcome> {
  let id: Id | undefined = null;
  try {
    const message = parseMessage(view(bytes), limits);
    if (Array.isArray(message)) return { isBatch: true, calls: message.map((call) => packed(readCall(call), limits)) };
    const call = readCall(message);
    if ("error" in call || !isPure(call.method)) return { isBatch: false, calls: [packed(call, limits)] };
    id = call.id;
    const { method } = call;
    checkMethod(method);
    const params = checkParams(method, call.params, limits);
    const start = await remote<Starter>(port).begin(id, method, routingOf(params, limits));
    return runOn(params, { method, writesJson: true, ...start, limits, dataDir });
  } catch (error) {
    return { isBatch: false, calls: [refusal(id, error)] };
  } finally {
    port.close();
  }
}
