import { isUtf8 } from "node:buffer";
import { type ErrorBody, ErrorCode, Fault, messageOf, printable } from "./errors.js";
import { isObject } from "./explain.js";
import { type Limits, overLimit } from "./limits.js";

export type Id = string | number | null;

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

const LONGEST_ID = 4096;

export function bodyOf({ code, message, data }: Fault): ErrorBody {
  return { code, message, data };
}

export function resultReply(id: Id, result: object): Reply {
  const head = `{"jsonrpc":"2.0","id":${typeof id === "number" ? id : JSON.stringify(id)},"result":`;
  return result instanceof WrittenResult ? [head, ...result.parts, "}"] : `${head}${JSON.stringify(result)}}`;
}

export function lengthOf(reply: Reply): number {
  return typeof reply === "string" ? reply.length : reply.reduce((total, part) => total + part.length, 0);
}

export function errorReply(id: Id, error: ErrorBody): string {
  return JSON.stringify({ jsonrpc: "2.0", id, error });
}

export function parseMessage(bytes: Buffer, limits: Limits): unknown {
  const text = bytes.toString();
  if (text.includes("\uFFFD") && !isUtf8(bytes))
    throw new Fault(ErrorCode.ParseError, "Parse error: the message is not valid UTF-8");
  let message: unknown;
  try {
    message = JSON.parse(text);
  } catch (error) {
    throw new Fault(ErrorCode.ParseError, `Parse error: ${printable(messageOf(error), 200)}`);
  }
  if (!Array.isArray(message)) return message;
  if (message.length === 0) throw new Fault(ErrorCode.InvalidRequest, "Invalid request: the batch is empty");
  if (message.length > limits.batchCalls) throw overLimit("batchCalls", limits);
  return message;
}

function invalid(id: Id | undefined, reason: string): Refusal {
  return { id: id ?? null, error: { code: ErrorCode.InvalidRequest, message: `Invalid request: ${reason}` } };
}

function isId(id: unknown): id is Id | undefined {
  return Number.isFinite(id) || id === undefined || id === null || (typeof id === "string" && id.length <= LONGEST_ID);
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
    /^\{\s*(?:"(?:jsonrpc|method)"\s*:\s*"[^"\\]*"\s*,\s*)*"id"\s*:\s*(-?\d{1,15}|"[ !#-[\]-~]*")\s*,/.exec(head)?.[1];
  return written === undefined ? null : written.startsWith('"') ? written.slice(1, -1) : Number(written);
}
