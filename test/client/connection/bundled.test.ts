import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { GESSO, ROOT } from "../../support/daemon.mjs";
import { ownPlace, run } from "../../support/harness.js";

const APP = join(ROOT, "test/fixtures/bundled-app.mjs");
const WORKS = "• a -32602 function\n";
const HOW_TO_INSTALL = expect.stringContaining("npm install -g --install-links");

/** A place whose PATH has only Node. */
function machine() {
  const place = ownPlace();
  const bin = join(place.folder, "bin");
  mkdirSync(bin);
  mkdirSync(dirname(place.socket));
  symlinkSync(process.execPath, join(bin, "node"));
  place.env.PATH = bin;
  return {
    ...place,
    program: join(bin, "gesso"),
    node: async (...args) => (await run(process.execPath, args, { env: place.env, cwd: place.folder })).stdout,
    runs: () => readFileSync(`${place.socket}.runs`, "utf8").split("\n").length - 1,
  };
}

function bundle(outfile, options = {}) {
  buildSync({ entryPoints: [APP], outfile, bundle: true, platform: "node", logLevel: "error", ...options });
  return outfile;
}

test.each([
  ["cjs", false],
  ["cjs", true],
  ["esm", false],
  ["esm", true],
])("a bundle (%s, minified: %s) starts gesso from the PATH, or says how to install it", async (format, minify) => {
  const { folder, program, node, runs } = machine();
  const app = bundle(join(folder, format === "esm" ? "app.mjs" : "app.cjs"), { format, minify });
  expect(await node(app)).toEqual(HOW_TO_INSTALL);
  symlinkSync(GESSO, program);
  expect(await node(app)).toBe(WORKS);
  expect(runs()).toBe(2);
});

test.each([
  ["Electron", "process.versions.electron = '30.0.0'"],
  ["a compiled Bun program", "process.versions.bun = '1.2.0'"],
  ["a single executable", "require('node:sea').isSea = () => true"],
])("in %s, which is not Node, the daemon's files are not enough", async (_name, disguise) => {
  const { folder, env, program, node } = machine();
  writeFileSync(join(folder, "disguise.cjs"), disguise);
  env.NODE_OPTIONS = `--require ${join(folder, "disguise.cjs")}`;
  expect(await node(APP)).toEqual(HOW_TO_INSTALL);
  symlinkSync(GESSO, program);
  expect(await node(APP)).toBe(WORKS);
});

describe("the gesso on the PATH", () => {
  test("is not run if it is the user's own program", async () => {
    const { folder, program, node, runs } = machine();
    const app = bundle(join(folder, "app.cjs"), { banner: { js: "#!/usr/bin/env node" } });
    symlinkSync(app, program);
    expect([await node(app), runs()]).toEqual([HOW_TO_INSTALL, 1]);
  });

  test("is not looked for in the working folder", async () => {
    const { folder, env, node } = machine();
    symlinkSync(GESSO, join(folder, "gesso"));
    env.PATH = `.::${env.PATH}`;
    expect(await node(bundle(join(folder, "app.cjs")))).toEqual(HOW_TO_INSTALL);
  });

  test("has its complaint passed on", async () => {
    const { folder, socket, program, node } = machine();
    writeFileSync(program, "#!/bin/sh\necho 'gesso: no room' >&2; exit 1", { mode: 0o755 });
    expect(await node(bundle(join(folder, "app.cjs")))).toContain(`"${program} start" failed: no room`);
    expect(existsSync(socket)).toBe(false);
  });
});
