// Where Gesso's own files are. In a user's bundle they are nowhere, and `import.meta.url` is the user's program.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A CommonJS bundle has no such URL. esbuild warns of that, except inside a `try`. */
function ownUrl(): string {
  try {
    return String(import.meta.url);
  } catch {
    return "";
  }
}

// The bundled command line stands beside this module, so these paths hold for it too.
const beside = (path: string): string => fileURLToPath(new URL(path, ownUrl()));

export const shellFile = (name: string): string => beside(`./shell/${name}`);
export const languageServerFile = (): string => beside("./lsp/server.js");

function daemonFiles(): string[] | undefined {
  const url = ownUrl();
  if (/^file:.*\/client\/(locations\.js|gesso\.cjs)$/.test(url)) return [beside("../server/gessod.cjs")];
  if (!/^file:.*\/client\/locations\.ts$/.test(url)) return undefined;
  return [beside("../node_modules/tsx/dist/cli.mjs"), beside("../server/main.ts")];
}

/** The arguments that make Node run the daemon; undefined if the client has been bundled without it. */
export function daemonArguments(): string[] | undefined {
  const files = daemonFiles();
  return files?.every((file) => existsSync(file)) ? files : undefined;
}
