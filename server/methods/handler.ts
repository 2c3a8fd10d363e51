/** What the handlers of pure methods have in common. */

import { ErrorCode, Fault } from "../../protocol/errors.js";
import type { MethodName, Params, Result } from "../../protocol/methods/index.js";
import type { ContextParams } from "../../protocol/schemas/context.js";
import type { Diagnostic } from "../../protocol/schemas/markup.js";
import type { Context } from "../engine/context.js";
import type { Screen } from "../engine/encode/frame.js";

/** The params that the main thread needs in order to start a pure call. */
export type Routing = ContextParams & { frame?: string | undefined };

/** A frame's screen before the call; `render` replaces it with the screen after. */
export interface FrameSlot {
  screen: Screen | undefined;
}

/** Methods that touch no state, and so can run on any thread, or be started again on another. */
export type PureHandlers<M extends MethodName> = {
  [Name in M]: (params: Params<Name>, context: Context, frame: FrameSlot) => Result<Name>;
};

export function withDiagnostics<T extends object>(
  result: T,
  { diagnostics, input }: Context,
): T & { diagnostics?: Diagnostic[] } {
  if (diagnostics.length === 0) return result;
  const first = diagnostics.find(({ hiddenColumns, ignored }) => hiddenColumns === undefined && !ignored);
  if (!first || !input.strict) return { ...result, diagnostics };
  throw new Fault(ErrorCode.BadMarkup, `Bad markup in ${first.path.join(".")} at ${first.start}: ${first.message}`, {
    diagnostics,
  });
}
