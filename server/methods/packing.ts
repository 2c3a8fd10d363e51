/** How the params of a large message, which a worker has checked, cross to the main thread without holding it up. */

import { type Limits, overLimit } from "../../protocol/limits.js";
import type { Bytes } from "../../protocol/methods/command.js";
import type { MethodName, Params } from "../../protocol/methods/index.js";
import { TERMINAL_VARIABLES } from "../../protocol/names.js";
import type { Profile } from "../../protocol/schemas/context.js";
import { outweighs } from "../../protocol/wire/weight.js";
import { checkFields } from "../engine/prompts/index.js";
import { packedItems } from "../engine/prompts/item-details.js";
import { LARGE_BYTES, LARGE_WEIGHT, shared } from "../workers/jobs.js";
import type { PackedParams } from "../workers/registry.js";
import { type Slice, sliced } from "../workers/slices.js";
import type { Routing } from "./handler.js";
import { isPure } from "./pure.js";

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

/** Its items cross as one text. So does its content, as JSON for a worker to draw, unless a view has to keep its nodes. */
function packedPrompt({ items, content, ...fields }: Params<"prompt.open">, limits: Limits): PackedParams {
  checkFields({ ...fields, content }, items?.length, limits);
  if (JSON.stringify(fields).length > limits.themeBytes) throw overLimit("themeBytes", limits);
  const checked = { items: items && packedItems(items) };
  if (fields.kind === "view") return { json: "", slices: sliced({ ...fields, content }), checked };
  const packedContent = content === undefined ? undefined : JSON.stringify({ content, markup: fields.markup });
  return { json: "", slices: sliced(fields), checked: { ...checked, packedContent } };
}

/** The main thread has to read these, so their size is bounded. */
export function routingOf({ session, profile, theme, frame }: Routing, limits: Limits): Slice[] {
  const routing = { session, profile: profile && withKnownVariables(profile), theme, frame };
  if (JSON.stringify(routing).length > limits.themeBytes) throw overLimit("themeBytes", limits);
  return sliced(routing);
}

function withKnownVariables(profile: Profile): Profile {
  const { env } = profile;
  const known = TERMINAL_VARIABLES.flatMap((name) => (env?.[name] === undefined ? [] : [[name, env[name]]]));
  return env ? { ...profile, env: Object.fromEntries(known) } : profile;
}

export function pack(method: MethodName, params: Routing, limits: Limits): PackedParams {
  if (method.startsWith("command.")) return { json: "", checked: withSharedInput(params as object) };
  if (params.profile) params.profile = withKnownVariables(params.profile);
  if (method === "prompt.open") return packedPrompt(params as Params<"prompt.open">, limits);
  const json = JSON.stringify(params);
  if (json.length <= LARGE_BYTES && !outweighs(params, LARGE_WEIGHT)) return { json };
  if (isPure(method)) return { json: shared([json]), routing: routingOf(params, limits) };
  const limit = method === "prompt.update" ? "viewBytes" : "themeBytes";
  if (json.length > Math.max(LARGE_BYTES, limits[limit])) throw overLimit(limit, limits);
  return { json: "", slices: sliced(params) };
}
