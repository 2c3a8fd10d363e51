// Turns the KEY=VALUE and JSON operands of the gesso_* functions into a method's params.

import { UsageError } from "../../../protocol/commands/arguments.js";
import { messageOf, quoted } from "../../../protocol/errors.js";
import type { MethodName, Params } from "../../../protocol/methods/index.js";
import { sessionOf } from "../runtime/drawing.js";
import type { Invocation } from "../runtime/invocation.js";
import { scalarOf } from "../runtime/style-flags.js";

type Fields = Record<string, unknown>;

export const SESSIONLESS = /^(theme\.(list|import|save|delete)|palette\.(load|list|delete))$/;

export function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`Parse error: ${messageOf(error)}`);
  }
}

export function fieldsOf(pairs: string[]): Fields {
  const entries = pairs.map((pair) => {
    const [, key, value = ""] = /^([^=]*)=(.*)$/s.exec(pair) ?? [];
    if (key === undefined) throw new UsageError(`expected KEY=VALUE, got ${quoted(pair)}`);
    if (/^(name|key|text)$/.test(key)) return [key, value];
    return [key, /^[[{]/.test(value) ? jsonOf(value) : scalarOf(value)];
  });
  return Object.fromEntries(entries);
}

export async function callInSession(cli: Invocation, method: string, fields: Fields): Promise<Fields> {
  const session = await sessionOf(cli);
  const params = SESSIONLESS.test(method) ? fields : { session, ...fields };
  return cli.callQuietly(method as MethodName, params as Params<MethodName>);
}
