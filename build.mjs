// Builds dist/, first installing the dependencies if they are missing. With --if-stale, only if a source has changed.
import { execFileSync, execSync } from "node:child_process";
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { bundleLibrary } from "./build-library.mjs";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));

const STAMP = "dist/.built";
const TSC = "node_modules/typescript/bin/tsc";
/** The daemon's bytecode is saved after these. */
const FIRST_CALLS = [
  ["server.info", {}],
  ["command.run", { argv: ["style", "--border", "rounded", "--foreground", "#f80", "a"], tty: true }],
  ["command.run", { argv: ["print", "<bold>a</bold>"] }],
  ["command.run", { argv: ["table"], stdin: "a,b\n1,2\n" }],
];
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const NODE_STAMP = `${process.version} ${modified(process.execPath)}`;

function isStale() {
  // The bytecode is for one Node only.
  if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== NODE_STAMP) return true;
  const sources = ["protocol", "server", "client"].flatMap((folder) => [
    folder,
    ...readdirSync(folder, { recursive: true }).map((file) => join(folder, file)),
  ]);
  return [...sources, "tsconfig.json", "build.mjs", "build-library.mjs"].some(
    (path) => modified(path) > modified(STAMP),
  );
}

/** See server/bundle.cts. Libraries that load on first use stay outside, as does the worker pool. */
function bundleDaemon(esbuild) {
  esbuild.buildSync({
    stdin: {
      contents: `export const daemon = () => require("./main.js"), worker = () => require("./workers/worker.js");`,
      resolveDir: "dist/server",
    },
    outfile: "dist/server/bundle.js",
    bundle: true,
    platform: "node",
    format: "iife",
    globalName: "bundle",
    external: ["piscina"],
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "bundleUrl" },
    banner: {
      js: `/* Includes zod.\n${readFileSync("node_modules/zod/LICENSE")}*/\n(function (require, bundleUrl) { "use strict";`,
    },
    footer: { js: "return bundle; })" },
    minifyWhitespace: true,
    lineLimit: 120,
    logLevel: "error",
  });
  const program = (code) => `#!/usr/bin/env node\n${code}\n`;
  writeFileSync("dist/server/gessod.cjs", program('require("./bundle.cjs")().daemon();'));
  writeFileSync("dist/server/main.js", program('import "./gessod.cjs";'));
  writeFileSync(
    "dist/server/worker.js",
    'import load from "./bundle.cjs";\nexport const { open, run, command, readTheme, preload } = load().worker();\n',
  );
}

/** From a file, because bytecode is used only under the flags that Node had when it was made, and -e is one. */
function saveBytecode() {
  const saver = "dist/server/save-bytecode.cjs";
  writeFileSync(
    saver,
    'const bundle = require("./bundle.cjs")(); process.on("exit", bundle.saveBytecode); bundle.daemon();',
  );
  const calls = FIRST_CALLS.map(([method, params]) => JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }));
  // With a home that is a file, it neither reads nor writes the user's cache.
  const env = { HOME: resolve(saver), LOCALAPPDATA: resolve(saver) };
  execFileSync(process.execPath, [saver, "--stdio", "--data-dir=dist/none"], {
    input: calls.join("\n"),
    stdio: "pipe",
    env,
  });
  rmSync(saver);
}

if (!existsSync(TSC)) {
  // Installing from git with --global passes that flag down to this install.
  execSync("npm ci --include=dev --ignore-scripts --global=false --loglevel=error", { stdio: ["ignore", 2, 2] });
}
if (!process.argv.includes("--if-stale") || isStale()) {
  rmSync("dist", { recursive: true, force: true });
  execFileSync(process.execPath, [TSC], { stdio: ["ignore", 2, 2] });
  const esbuild = await import("esbuild");
  bundleDaemon(esbuild);
  saveBytecode();
  // As one CommonJS file, the command line adds half as much to Node's own start-up.
  esbuild.buildSync({
    entryPoints: ["dist/client/cli/main.js"],
    outfile: "dist/client/gesso.cjs",
    bundle: true,
    platform: "node",
    packages: "external",
    minifyWhitespace: true,
    lineLimit: 120,
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "bundle.url" },
    banner: {
      js: '"use strict"; const bundle = { get url() { return require("node:url").pathToFileURL(__filename).href; } };',
    },
  });
  rmSync("dist/client/cli", { recursive: true });
  await bundleLibrary(esbuild);
  const { fileSchema } = await import("./dist/protocol/publish/json-schema.js");
  mkdirSync("dist/schemas");
  for (const kind of ["document", "theme", "form"])
    writeFileSync(`dist/schemas/${kind}.json`, JSON.stringify(fileSchema(kind)));
  cpSync("client/shell", "dist/client/shell", { recursive: true });
  for (const program of ["dist/client/gesso.cjs", "dist/server/main.js", "dist/server/gessod.cjs"])
    chmodSync(program, 0o755);
  writeFileSync(STAMP, NODE_STAMP);
}
