import type { Diagnostic } from "../../protocol/schemas/markup.js";

const warned = new Set<string>();

/** Warns once of each option that has no effect, for a result that the program never sees. */
export function warnOfIgnored({ diagnostics = [] }: { diagnostics?: Diagnostic[] | undefined }): void {
  for (const { ignored, message } of diagnostics) {
    if (!ignored || warned.has(message)) continue;
    warned.add(message);
    process.emitWarning(message, "GessoWarning");
  }
}
