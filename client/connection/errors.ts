// Not "vscode-jsonrpc/node", which requires modules of Node, as an ESM bundle cannot.
import { ResponseError } from "vscode-jsonrpc";
import { type Issue, ErrorCode as WireCode } from "../../protocol/errors.js";
import type { Diagnostic } from "../../protocol/schemas/markup.js";
import { builtin } from "../builtin.js";

export const ErrorCode = {
  ...WireCode,
  /** The client's own: the daemon could not be reached, or went away before it answered. */
  Disconnected: -32097,
} as const;

export interface ErrorData {
  /** With InvalidParams. */
  issues?: Issue[];
  /** With BadMarkup. */
  diagnostics?: Diagnostic[];
  /** With OverLimit. */
  limit?: string;
  max?: number;
}

let hasJoined = false;

/**
 * The library is built with its own copy of ResponseError. A language server tests errors against the installed one, so
 * the copy is made to inherit from that. It waits for the first error, since the package is slow to load.
 */
function joinInstalledClass(): void {
  hasJoined = true;
  try {
    const installed = builtin("node:module").createRequire(import.meta.url)("vscode-jsonrpc").ResponseError;
    if (installed !== ResponseError) Object.setPrototypeOf(ResponseError.prototype, installed.prototype);
  } catch {
    // A program that has been bundled has no installed package.
  }
}

export class GessoError extends ResponseError<ErrorData> {
  constructor(code: number, message: string, data?: ErrorData) {
    super(code, message, data);
    // ResponseError's constructor resets the prototype.
    Object.setPrototypeOf(this, new.target.prototype);
    this.name = "GessoError";
    if (!hasJoined) joinInstalledClass();
  }
}
