import { fileURLToPath } from "node:url";

// The bundled command line stands beside this module, so these paths hold for it too.
const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export const shellFile = (name: string): string => beside(`./shell/${name}`);
export const languageServerFile = (): string => beside("./lsp/server.js");

/** The arguments that make Node run the daemon. */
export function daemonCommand(): string[] {
  const fromSource = import.meta.url.endsWith(".ts");
  return fromSource
    ? [beside("../node_modules/tsx/dist/cli.mjs"), beside("../server/main.ts")]
    : [beside("../server/gessod.cjs")];
}
