import { spawn, spawnSync } from "node:child_process";
import { afterAll, beforeAll, onTestFinished, test } from "vitest";
import { GESSO, program, sandbox, startDaemon } from "./daemon.mjs";
import { LINUX } from "./skips.js";

/** One daemon for the tests of a file, with a connection to it. Its fields are there once the tests run. */
export function useDaemon(options = {}) {
  const daemon = {} as Awaited<ReturnType<typeof startDaemon>>;
  beforeAll(async () => {
    Object.setPrototypeOf(daemon, await startDaemon(options));
    const { call, fail, send } = await daemon.open();
    Object.assign(daemon, { call, fail, send });
    daemon.ansi = async (content, params = {}) => (await call("render", { content, ...params })).output;
    daemon.plain = (content, params = {}) => daemon.ansi(content, { format: "plain", ...params });
    daemon.cli = (args, runOptions = {}) =>
      run(...program(...args), { ...runOptions, env: { ...daemon.env, ...runOptions.env } });
  });
  afterAll(() => daemon.stop());
  return daemon;
}

/** A daemon for one test. */
export async function ownDaemon(options = {}) {
  const daemon = await startDaemon(options);
  onTestFinished(() => daemon.stop());
  return daemon;
}

/** A folder for one test. A daemon that a client starts there is stopped afterwards. */
export function ownPlace() {
  const place = sandbox();
  onTestFinished(async () => {
    await run(process.execPath, [GESSO, "stop"], { env: place.env });
    place.remove();
  });
  return place;
}

export function run(command, args, { input = "", ...options } = {}) {
  const child = spawn(command, args, options);
  const result = { stdout: "", stderr: "", status: null };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (result[name] += text));
  child.stdin.on("error", () => {}).end(input);
  return new Promise<typeof result>((resolve, reject) =>
    child.on("error", reject).on("close", (status) => resolve({ ...result, status })),
  );
}

/** `test`, if nothing is missing. Otherwise its tests are skipped, and the run ends by saying so; under CI they fail. */
export function testLacking(missing) {
  if (missing.length === 0) return test;
  const skip = !process.env.CI || missing.includes(LINUX);
  return (name, _body?) =>
    test(name, { skip, meta: { needs: missing } }, () => {
      throw new Error(`This test needs ${missing.join(" and ")}`);
    });
}

function isPresent(need) {
  if (need === LINUX) return process.platform === "linux";
  return spawnSync("sh", ["-c", 'command -v "$0"', need]).status === 0;
}

export const missingOf = (...needs) => needs.filter((need) => !isPresent(need));

/** `test`, for tests that need these programs, or `LINUX`. */
export function testWith(...programs) {
  return testLacking(missingOf(...programs));
}

/** An expected picture: the lines of a template, less their indentation. `·` is a space. */
export function picture({ raw: [text] }: TemplateStringsArray) {
  const lines = text.replaceAll("\\`", "`").split("\n").slice(1, -1);
  const indent = Math.min(...lines.filter(Boolean).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indent).replaceAll("·", " ")).join("\n");
}
