/** JSON-RPC's envelope: reads the id, method and params of a message, and writes replies. */

import { isAscii, isUtf8 } from "node:buffer";
import { type ErrorBody, ErrorCode, Fault, messageOf, printable } from "../errors.js";
import { type Limits, overLimit } from "../limits.js";
import { isObject } from "../validate/explain.js";

/** A bigint only where a number would lose digits. */
export type Id = string | number | bigint | null;

/** A request, or with no id a notification. */
export interface Call {
  id: Id | undefined;
  method: string;
  params: unknown;
}

/** What stands in for a call that cannot be made. With no id, it was a notification and gets no reply. */
export interface Refusal {
  id: Id | undefined;
  error: ErrorBody;
}

export type Part = string | Uint8Array;

/** A whole JSON-RPC response. A large one is in parts, which are sent without being joined. */
export type Reply = string | Part[];

/** A result that is JSON already, because writing it all at once would hold up the main thread. */
export class WrittenResult {
  constructor(readonly parts: Part[]) {}
}

export const CANCEL = "$/cancelRequest";
const LONGEST_ID = 4096;
const LONG_MESSAGE = 2048;
let decoder: InstanceType<typeof TextDecoder> | undefined;
const LONG_ID = /("id"\s*:\s*)(-?\d{16,300})(?![\d.eE])/g;

export function bodyOf({ code, message, data }: Fault): ErrorBody {
  return { code, message, data };
}

const headOf = (id: Id): string => `{"jsonrpc":"2.0","id":${typeof id === "string" ? JSON.stringify(id) : id},`;

export function resultReply(id: Id, result: object): Reply {
  const head = `${headOf(id)}"result":`;
  return result instanceof WrittenResult ? [head, ...result.parts, "}"] : `${head}${JSON.stringify(result)}}`;
}

export function lengthOf(reply: Reply): number {
  return typeof reply === "string" ? reply.length : reply.reduce((total, part) => total + part.length, 0);
}

export function errorReply(id: Id, error: ErrorBody): string {
  return `${headOf(id)}"error":${JSON.stringify(error)}}`;
}

/** What has the id that a message is about: a cancellation's is in its params. */
function idHolder(message: unknown): Record<string, unknown> | undefined {
  if (!isObject(message)) return undefined;
  return message.method === CANCEL && message.id === undefined && isObject(message.params) ? message.params : message;
}

function hasRoundedId(message: unknown): boolean {
  const id = idHolder(message)?.id;
  return typeof id === "number" && Math.abs(id) > Number.MAX_SAFE_INTEGER;
}

/** JSON.parse rounds 9007199254740993, so the text is read again with long ids in quotes. */
function restoreIds(messages: unknown[], text: string): void {
  const quoted = [JSON.parse(text.replace(LONG_ID, '$1"$2"'))].flat();
  for (const [index, message] of messages.entries()) {
    const holder = idHolder(message);
    const digits = idHolder(quoted[index])?.id;
    if (holder && hasRoundedId(message) && typeof digits === "string") holder.id = BigInt(digits);
  }
}

/** Undefined if it is not UTF-8. */
function textOf(bytes: Buffer): string | undefined {
  if (bytes.length < LONG_MESSAGE || isAscii(bytes)) {
    const text = bytes.toString();
    return text.includes("\uFFFD") && !isUtf8(bytes) ? undefined : text;
  }
  // As a stream, Node decodes with ICU, which is twice as fast as V8 on anything but ASCII.
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return isUtf8(bytes) ? decoder.decode(bytes, { stream: true }) : undefined;
}

export function parseMessage(bytes: Buffer, limits: Limits): unknown {
  const text = textOf(bytes);
  if (text === undefined) throw new Fault(ErrorCode.ParseError, "Parse error: the message is not valid UTF-8");
  let message: unknown;
  try {
    message = JSON.parse(text);
  } catch (error) {
    throw new Fault(ErrorCode.ParseError, `Parse error: ${printable(messageOf(error), 200)}`);
  }
  if (!Array.isArray(message)) {
    if (hasRoundedId(message)) restoreIds([message], text);
    return message;
  }
  if (message.length === 0) throw new Fault(ErrorCode.InvalidRequest, "Invalid request: the batch is empty");
  if (message.length > limits.batchCalls) throw overLimit("batchCalls", limits);
  if (message.some(hasRoundedId)) restoreIds(message, text);
  return message;
}

function invalid(id: Id | undefined, reason: string): Refusal {
  return { id: id ?? null, error: { code: ErrorCode.InvalidRequest, message: `Invalid request: ${reason}` } };
}

function isId(id: unknown): id is Id | undefined {
  if (typeof id === "string") return id.length <= LONGEST_ID;
  return Number.isFinite(id) || id === undefined || id === null || typeof id === "bigint";
}

export function readCall(message: unknown): Call | Refusal {
  if (!isObject(message)) return invalid(null, "expected an object");
  const { jsonrpc, id, method, params } = message;
  if (!isId(id)) return invalid(null, "id must be a number, a short string or null");
  if (jsonrpc !== "2.0") return invalid(id, 'jsonrpc must be "2.0"');
  if (typeof method !== "string") return invalid(id, "method must be a string");
  if (params !== undefined && (typeof params !== "object" || params === null))
    return invalid(id, "params must be an object");
  return { id, method, params };
}

/** The id of a message that is too large to parse, if it comes first, as most clients put it. */
export function idInHead(head: string): Id {
  const written =
    /^\{\s*(?:"(?:jsonrpc|method)"\s*:\s*"[^"\\]*"\s*,\s*)*"id"\s*:\s*(-?\d{1,40}|"[ !#-[\]-~]*")\s*,/.exec(head)?.[1];
  if (written === undefined) return null;
  if (written.startsWith('"')) return written.slice(1, -1);
  return Number.isSafeInteger(Number(written)) ? Number(written) : BigInt(written);
}
