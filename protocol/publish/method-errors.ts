// The errors that each method may give.

import { ErrorCode } from "../errors.js";
import { METHODS, type MethodName } from "../methods/index.js";

type ErrorName = keyof typeof ErrorCode;

/** The codes that are left out answer a message that names no method. */
const MEANINGS = {
  InvalidParams: "The params are invalid. data.issues has the path and message of each mistake.",
  InternalError: "A bug in Gesso. The daemon's log has the details.",
  Cancelled: "The client cancelled the call.",
  NotFound: "Something that the call names or needs does not exist.",
  OverLimit: "The call exceeds a limit. data.limit names the limit, and data.max is its value.",
  NotAuthorised: "The connection has not called auth with the correct token.",
  BadMarkup: "The markup has a mistake, and strict is set. data.diagnostics says where.",
  StorageFailed: "A saved theme or palette cannot be read or written.",
  Outdated: "Gesso was upgraded while the daemon was running. Run gesso restart.",
} satisfies Partial<Record<ErrorName, string>>;
type MethodError = keyof typeof MEANINGS;

const OF_EVERY_METHOD: MethodError[] = [
  "InvalidParams",
  "InternalError",
  "Cancelled",
  "OverLimit",
  "NotAuthorised",
  "Outdated",
];

/** What a method may give because it has this param. A session may have a saved theme, which is read again. */
const BY_PARAM: Record<string, MethodError[]> = {
  session: ["NotFound", "StorageFailed"],
  theme: ["NotFound", "StorageFailed"],
  prompt: ["NotFound"],
  task: ["NotFound"],
  command: ["NotFound"],
  strict: ["BadMarkup"],
};

/** What a method's params do not show. */
const BY_METHOD: Partial<Record<MethodName, MethodError[]>> = {
  "palette.load": ["NotFound", "StorageFailed"],
  "palette.list": ["StorageFailed"],
  "palette.delete": ["NotFound", "StorageFailed"],
  "theme.list": ["StorageFailed"],
  "theme.delete": ["NotFound", "StorageFailed"],
  "server.prove": ["NotFound"],
};

export const ERRORS = Object.fromEntries(
  Object.entries(MEANINGS).map(([name, message]) => [name, { code: ErrorCode[name as MethodError], message }]),
);

export function errorsOf(method: MethodName): MethodError[] {
  const { shape } = METHODS[method].params;
  // A filter's strict is not about markup.
  const params = Object.keys(shape).filter((param) => param !== "strict" || method !== "prompt.open");
  const own = [...params.flatMap((param) => BY_PARAM[param] ?? []), ...(BY_METHOD[method] ?? [])];
  return [...new Set([...own, ...OF_EVERY_METHOD])];
}
