import { existsSync, readdirSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { connect } from "../../../client/api/client.js";
import { MISTAKES, SAMPLES } from "../../../server/methods/samples.js";
import { GESSO, GESSOD } from "../../support/daemon.mjs";
import { ownDaemon, ownPlace, run } from "../../support/harness.js";

const gesso = (args, env) => run(process.execPath, [GESSO, ...args], { env });
const flagsIn = async (env) => JSON.parse((await gesso(["status", "--json"], env)).stdout).flags;

/** Logs each library as a thread first asks for it. It writes at once, which a worker's console does not. */
const SPY = `import Module from "node:module"; import { writeSync } from "node:fs";
  const load = Module._load;
  const seen = new Set();
  Module._load = (name, ...rest) => {
    if (!seen.has(name) && !name.startsWith("node:")) writeSync(2, "loads " + name + "\\n");
    seen.add(name);
    return load(name, ...rest);
  };`;

test("every sample is a call that succeeds", async () => {
  const wire = await (await ownDaemon()).open();
  for (const [method, params] of SAMPLES) expect((await wire.call(method, params)).status ?? 0, method).toBe(0);
});

test("every mistake is refused for its params", async () => {
  const wire = await (await ownDaemon()).open();
  for (const [method, params] of MISTAKES) expect((await wire.send(method, params)).error.code).toBe(-32602);
});

test("a preloaded daemon loads nothing for its first calls, on either thread", async () => {
  const command = [process.execPath, "--import", `data:text/javascript,${encodeURIComponent(SPY)}`, GESSOD];
  const daemon = await ownDaemon({ command, args: ["--preload"] });
  const wire = await daemon.open();
  for (const content of [
    { type: "markdown", content: "# Café :tada: <b>x</b>\n\n```python\nprint(1)\n```" },
    { type: "markdown", content: "Some *words*.\n\n".repeat(10_000) },
    { type: "diff", before: "a b\n", after: "a c\n" },
    { type: "terminal", content: "a\rb" },
  ])
    await wire.call("render", { content, profile: { color: "ansi256", columns: 20 } });
  const [before, after] = daemon.log.split("is listening");
  expect(before).toContain("loads @xterm/headless");
  expect(after).not.toContain("loads");
});

test("the samples leave nothing behind", async () => {
  const plain = await ownDaemon();
  const preloaded = await ownDaemon({ args: ["--preload"] });
  const countersOf = async (daemon) => (await (await daemon.open()).call("server.info")).counters;
  expect(await countersOf(preloaded)).toEqual(await countersOf(plain));
  expect(existsSync(preloaded.dataDir) ? readdirSync(preloaded.dataDir) : []).toEqual([]);
});

test("limits that refuse the samples do not keep the daemon from starting", async () => {
  const limits = ["--max-pieces=5", "--max-depth=2", "--max-job-seconds=0.001", "--max-state-bytes=10"];
  const wire = await (await ownDaemon({ args: ["--preload", ...limits] })).open();
  expect((await wire.call("server.info")).flags).toContain("--preload");
});

test("gessod, and a client that starts it, take GESSO_PRELOAD", async () => {
  expect(await flagsIn((await ownDaemon({ env: { GESSO_PRELOAD: "1" } })).env)).toContain("--preload");
  const { env } = ownPlace();
  await gesso(["print", "a"], { ...env, GESSO_PRELOAD: "1" });
  expect(await flagsIn(env)).toContain("--preload");
});

test("gesso start says if it is too late, and a restart keeps the option", async () => {
  const { env } = ownPlace();
  await gesso(["start"], env);
  expect((await gesso(["start", "--preload"], env)).stdout).toContain('"gesso restart --preload" replaces it');
  expect((await gesso(["restart", "--preload"], env)).stdout).toMatch(/, preloaded\n$/);
  expect((await gesso(["restart"], env)).stdout).toMatch(/, preloaded\n$/);
});

test("connect gives the option to a daemon that it starts", async () => {
  const { socket, env } = ownPlace();
  for (const name of ["HOME", "GESSO_DATA_DIR"]) vi.stubEnv(name, env[name]);
  onTestFinished(() => void vi.unstubAllEnvs());
  const client = await connect({ socket, preload: true, detect: false });
  expect((await client.call("server.info")).flags).toContain("--preload");
  await client.close();
});
