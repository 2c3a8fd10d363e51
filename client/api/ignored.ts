// Tells a program of options that have no effect.
import type { Diagnostic } from "../../protocol/schemas/markup.js";

const warned = new Set<string>();

export function warnOnce(message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  process.emitWarning(message, "GessoWarning");
}

/** For a result that the program never sees. */
export function warnOfIgnored({ diagnostics = [] }: { diagnostics?: Diagnostic[] | undefined }): void {
  for (const { ignored, message } of diagnostics) if (ignored) warnOnce(message);
}
