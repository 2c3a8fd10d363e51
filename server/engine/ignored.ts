import type { Diagnostic } from "../../protocol/schemas/markup.js";

/** Says that the option at `path` has no effect. `reason` follows those words, as in "on a spinner". */
export function ignored(path: Diagnostic["path"], reason: string): Diagnostic {
  return { message: `${path.at(-1)} has no effect ${reason}`, path, start: 0, end: 0, ignored: true };
}

/** As a field of a result, which is left out if there are none. */
export function reported(diagnostics: Diagnostic[]): { diagnostics?: Diagnostic[] } {
  return diagnostics.length > 0 ? { diagnostics } : {};
}
