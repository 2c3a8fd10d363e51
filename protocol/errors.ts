export const ErrorCode = {
  ParseError: -32700,
  InvalidRequest: -32600,
  MethodNotFound: -32601,
  InvalidParams: -32602,
  InternalError: -32603,
  Cancelled: -32800,
  NotFound: 1001,
  OverLimit: 1002,
  NotAuthorised: 1003,
  BadMarkup: 1004,
  StorageFailed: 1005,
  Outdated: 1006,
} as const;

export type PathKey = string | number;

export interface Issue {
  path: PathKey[];
  message: string;
}

export interface ErrorBody {
  code: number;
  message: string;
  data?: unknown;
}

/** A failure that is meant for the client. Anything else that is thrown is a fault in Gesso. */
export class Fault extends Error {
  constructor(
    readonly code: number,
    message: string,
    readonly data?: unknown,
  ) {
    super(message);
  }
}

/** A place in the params, as a linked list: going down a tree then costs one small object a step. */
export type Path = { readonly parent: Path; readonly key: PathKey } | undefined;

export function at(parent: Path, key: PathKey): Path {
  return { parent, key };
}

export function pathKeys(path: Path): PathKey[] {
  const keys: PathKey[] = [];
  for (let step = path; step; step = step.parent) keys.push(step.key);
  return keys.reverse();
}

export function invalidParams(issues: Issue[]): Fault {
  const [first] = issues;
  const place = first?.path.length ? `${printable(first.path.join("."), 200)}: ` : "";
  const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : "";
  return new Fault(ErrorCode.InvalidParams, `Invalid params: ${place}${first?.message}${more}`, { issues });
}

export function invalidAt(path: Path, message: string): Fault {
  return invalidParams([{ path: pathKeys(path), message }]);
}

/** Undefined unless the error says which params are wrong. */
export function issuesOf(error: unknown): Issue[] | undefined {
  return error instanceof Fault ? (error.data as { issues?: Issue[] } | undefined)?.issues : undefined;
}

/** For work that reports its mistakes as if its input were the params: they are moved to `path`. */
export function located<T>(path: Path, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const issues = issuesOf(error);
    throw issues
      ? invalidParams(issues.map((issue) => ({ ...issue, path: [...pathKeys(path), ...issue.path] })))
      : error;
  }
}

/** Makes a user's text safe to show in a terminal as part of a message. */
export function printable(text: string, longest = 60): string {
  const short = text.length > longest ? `${text.slice(0, longest)}...` : text;
  return short
    .toWellFormed()
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function quoted(text: string): string {
  return `"${printable(text)}"`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a failed system call, such as ENOENT. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}
