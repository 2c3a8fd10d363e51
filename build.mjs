// Builds dist/, first installing the dependencies if they are missing. With --if-stale, only if a source has changed.
import { execFileSync, execSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));

const STAMP = "dist/.built";
const TSC = "node_modules/typescript/bin/tsc";
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function isStale() {
  const sources = ["protocol", "server", "client"].flatMap((folder) => [
    folder,
    ...readdirSync(folder, { recursive: true }).map((file) => join(folder, file)),
  ]);
  return [...sources, "tsconfig.json"].some((path) => modified(path) > modified(STAMP));
}

if (!existsSync(TSC)) {
  // Installing from git with --global passes that flag down to this install.
  execSync("npm ci --include=dev --ignore-scripts --global=false --loglevel=error", { stdio: ["ignore", 2, 2] });
}
if (!process.argv.includes("--if-stale") || isStale()) {
  rmSync("dist", { recursive: true, force: true });
  execFileSync(process.execPath, [TSC], { stdio: ["ignore", 2, 2] });
  // As one CommonJS file, the command line adds half as much to Node's own start-up.
  (await import("esbuild")).buildSync({
    entryPoints: ["dist/client/cli/main.js"],
    outfile: "dist/client/gesso.cjs",
    bundle: true,
    platform: "node",
    packages: "external",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "bundle.url" },
    banner: {
      js: '"use strict"; const bundle = { get url() { return require("node:url").pathToFileURL(__filename).href; } };',
    },
  });
  rmSync("dist/client/cli", { recursive: true });
  const { fileSchema } = await import("./dist/protocol/json-schema.js");
  mkdirSync("dist/schemas");
  for (const kind of ["document", "theme"])
    writeFileSync(`dist/schemas/${kind}.json`, JSON.stringify(fileSchema(kind)));
  cpSync("client/shell", "dist/client/shell", { recursive: true });
  for (const program of ["dist/client/gesso.cjs", "dist/server/main.js"]) chmodSync(program, 0o755);
  writeFileSync(STAMP, "");
}
