// Bundles `gesso` and `gesso/ssh` in place, since reading their modules one by one took most of a short program's time.
// The result is plain ESM, so that users' own bundlers can take it.
import { readFileSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";

const CLIENT = "dist/client";
const JSONRPC = "node_modules/vscode-jsonrpc";

/** What starts the daemon loads on first use. It stays as tsc wrote it, and finds the daemon's files from there. */
function leaveOutDynamicImports(build) {
  build.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
    if (kind !== "dynamic-import") return undefined;
    const fromBundle = relative(CLIENT, join(resolveDir, path));
    return { path: `./${fromBundle.replaceAll(sep, "/")}`, external: true };
  });
}

/** Takes only the names that are used from each of Node's modules. See client/builtin.ts. */
function narrowBuiltins(build) {
  build.onResolve({ filter: /^node:/ }, ({ path }) =>
    path === "node:module" ? undefined : { path, namespace: "builtin" },
  );
  build.onLoad({ filter: /./, namespace: "builtin" }, async ({ path }) => {
    const names = Object.keys(await import(path)).filter((name) => name !== "default");
    const lines = names.map((name) => `export const ${name} = /* @__PURE__ */ (() => builtin("${path}").${name})();`);
    return { contents: ['import { builtin } from "./builtin.js";', ...lines].join("\n"), resolveDir: resolve(CLIENT) };
  });
}

/** Its entry is CommonJS, from which a bundler can drop nothing, and it loads readers and writers that go unused. */
function narrowJsonRpc(build) {
  const contents = `
    export { CancellationTokenSource } from "./cancellation.js";
    export { createMessageConnection } from "./connection.js";
    export { Event } from "./events.js";
    export { ErrorCodes, ResponseError } from "./messages.js";
    export { default as RAL } from "./ral.js";`;
  build.onResolve({ filter: /^vscode-jsonrpc$/ }, ({ path }) => ({ path, namespace: "jsonrpc" }));
  build.onLoad({ filter: /./, namespace: "jsonrpc" }, () => ({ contents, resolveDir: resolve(JSONRPC, "lib/common") }));
}

/** The two entries share a chunk, so there is one copy of each class and of each module's state. */
export async function bundleLibrary(esbuild) {
  await esbuild.build({
    entryPoints: [`${CLIENT}/index.js`, `${CLIENT}/ssh/index.js`],
    outdir: CLIENT,
    allowOverwrite: true,
    bundle: true,
    splitting: true,
    chunkNames: "shared-[hash]",
    platform: "node",
    format: "esm",
    plugins: [leaveOutDynamicImports, narrowBuiltins, narrowJsonRpc].map((setup) => ({ name: setup.name, setup })),
    banner: { js: `/*! Includes vscode-jsonrpc.\n${readFileSync(`${JSONRPC}/License.txt`)}*/` },
    minifyWhitespace: true,
    lineLimit: 120,
    logLevel: "error",
  });
}
