import { chownSync, cpSync, existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/daemon.mjs";
import { ownDaemon, ownPlace, run } from "../support/harness.js";

/** A copy of the build, which a test may change. */
function installation() {
  const place = ownPlace();
  const server = join(place.folder, "dist/server");
  for (const name of ["bundle.cjs", "bytecode.cjs", "bundle.js", "bundle.bytecode", "gessod.cjs"])
    cpSync(join(ROOT, "dist/server", name), join(server, name));
  symlinkSync(join(ROOT, "node_modules"), join(place.folder, "node_modules"));

  /** Loads the daemon after running `before`, and tells what V8 was given. */
  async function load(before = "", flags = []) {
    const probe = join(place.folder, "probe.cjs");
    writeFileSync(
      probe,
      `const vm = require("node:vm");
      vm.Script = class extends vm.Script {
        constructor(source, options) {
          super(source, options);
          console.log(!options.cachedData ? "source" : this.cachedDataRejected ? "rejected" : "bytecode");
        }
      };
      ${before};
      require("./dist/server/bundle.cjs")();`,
    );
    return (await run(process.execPath, [...flags, probe], { env: place.env })).stdout.trim();
  }
  return { place, server, load, cache: join(place.folder, ".cache/gesso/daemon.bytecode") };
}

/** An installation with no bytecode from the build, whose daemon has run once. */
async function afterFirstRun() {
  const installed = installation();
  const { place, server, cache } = installed;
  rmSync(join(server, "bundle.bytecode"));
  const daemon = await ownDaemon({ place, command: [process.execPath, join(server, "gessod.cjs")] });
  await expect.poll(() => existsSync(cache), { timeout: 10_000 }).toBe(true);
  await daemon.stop();
  return installed;
}

test("the build's bytecode is used by the Node that built it", async () => {
  expect(await installation().load()).toBe("bytecode");
});

test("a daemon that has no bytecode caches its own, which the next one uses", async () => {
  expect(await (await afterFirstRun()).load()).toBe("bytecode");
});

test("bytecode is kept from any other Node", async () => {
  const { place, load } = await afterFirstRun();
  const other = join(place.folder, "node");
  writeFileSync(other, "");
  const changes = [
    'Object.defineProperty(process.versions, "node", { value: "20.0.0" })',
    'Object.defineProperty(process.versions, "v8", { value: "1" })',
    'Object.defineProperty(process, "platform", { value: "aix" })',
    'Object.defineProperty(process, "arch", { value: "mips" })',
    `process.execPath = ${JSON.stringify(other)}`,
    'const fs = require("node:fs"), stat = fs.statSync; fs.statSync = (path) => ({ ...stat(path), mtimeMs: 1 })',
    'process.env.NODE_OPTIONS = "--jitless"',
  ];
  for (const change of changes) expect(await load(change), change).toBe("source");
  expect(await load("", ["--no-opt"])).toBe("source");
});

test("bytecode is kept from other source, even of the same length", async () => {
  const { server, load } = await afterFirstRun();
  const file = join(server, "bundle.js");
  writeFileSync(file, readFileSync(file, "utf8").replace("is listening", "IS LISTENING"));
  expect(await load()).toBe("source");
});

test("a file that has been cut short is not run", async () => {
  const { cache, load } = await afterFirstRun();
  const whole = readFileSync(cache);
  writeFileSync(cache, whole.subarray(0, -1000));
  expect(await load()).toBe("rejected");
  writeFileSync(cache, whole.subarray(0, 1000));
  expect(await load()).toBe("source");
});

test.runIf(process.getuid?.() === 0)("another user's cache is not run, as under sudo", async () => {
  const { place, load } = await afterFirstRun();
  chownSync(join(place.folder, ".cache"), 65534, 65534);
  expect(await load()).toBe("source");
});
