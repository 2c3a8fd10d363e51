// Not "vscode-jsonrpc/node", which requires modules of Node, as an ESM bundle cannot.
import { ResponseError } from "vscode-jsonrpc";
import { type Issue, ErrorCode as WireCode } from "../../protocol/errors.js";
import type { Diagnostic } from "../../protocol/schemas/markup.js";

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

export class GessoError extends ResponseError<ErrorData> {
  constructor(code: number, message: string, data?: ErrorData) {
    super(code, message, data);
    // ResponseError's constructor resets the prototype.
    Object.setPrototypeOf(this, new.target.prototype);
    this.name = "GessoError";
  }
}
