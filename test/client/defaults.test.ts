// The clients' prompts, with nobody there to answer them.
import { PassThrough } from "node:stream";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { connect, input } from "../../dist/client/index.js";
import { ROOT } from "../support/daemon.mjs";
import { run, testWith, useDaemon } from "../support/harness.js";
import { FROM_SOURCE, PYTHON } from "../support/python.js";

const daemon = useDaemon();

const CLIENTS = {
  TypeScript: {
    command: [process.execPath, "--input-type=module", "-e"],
    prelude: `import * as g from "gesso"; const s = await g.connect();
      function* numbers() { for (let n = 0; ; n++) yield String(n); }`,
    all: `await g.pager(s, "page");
      console.log(JSON.stringify([await g.confirm(s, "?", { default: false }), await g.input(s, "?", { value: "a" }),
        await g.write(s, "?", { value: "b" }), await g.choose(s, ["x", "y"], { selected: 1 }),
        await g.filter(s, numbers(), { selected: 5000 }), await g.form(s, [{ name: "a", kind: "confirm" }])]))`,
    asked: 'await g.confirm(s, "?")',
    optedOut: 'await g.confirm(s, "?", { defaults: false })',
    refused: 'await g.input(s, "?", { defaults: true, value: "a", validate: () => "Taken" })',
    refusedField: 'await g.form(s, [{ name: "a", kind: "confirm", validate: () => "Taken" }], { defaults: true })',
    unmatched: 'await g.input(s, "?", { defaults: true, value: "a", pattern: "b", patternHint: "Taken" })',
  },
  Python: {
    command: [PYTHON, "-c"],
    prelude: "import gesso as g, itertools, json",
    all: `g.pager("page")
print(json.dumps([g.confirm("?", default=False), g.input(value="a"), g.write(value="b"), g.choose(["x", "y"], selected=1),
    g.filter(map(str, itertools.count()), selected=5000), g.form([{"name": "a", "kind": "confirm"}])], separators=(",", ":")))`,
    asked: 'g.confirm("?")',
    optedOut: 'g.confirm("?", defaults=False)',
    refused: 'g.input(defaults=True, value="a", validate=lambda _: "Taken")',
    refusedField: 'g.form([{"name": "a", "kind": "confirm", "validate": lambda *_: "Taken"}], defaults=True)',
    unmatched: 'g.input(defaults=True, value="a", pattern="b", pattern_hint="Taken")',
  },
};

describe.each(Object.entries(CLIENTS))("in %s", (_language, { command: [program, ...args], prelude, ...code }) => {
  const test = testWith(PYTHON);
  // A detached process has no terminal, even if the tests are run from one.
  const unattended = (source, GESSO_DEFAULTS) =>
    run(program, [...args, `${prelude}\n${source}`], {
      env: { ...daemon.env, ...FROM_SOURCE, GESSO_DEFAULTS },
      cwd: ROOT,
      detached: true,
    });

  test("GESSO_DEFAULTS answers every kind of prompt", async () => {
    const stdout = 'page\n[false,"a","b","y","5000",{"a":true}]\n';
    expect(await unattended(code.all, "yes")).toEqual({ stdout, stderr: "", status: 0 });
  });

  test.each([
    ["asked", ""],
    ["asked", "Off"],
    ["optedOut", "1"],
  ])("%s with GESSO_DEFAULTS=%s needs a terminal", async (name, value) => {
    expect((await unattended(code[name], value)).stderr).toMatch(/Error: a prompt needs a terminal.*GESSO_DEFAULTS=1/);
  });

  test.each(["refused", "refusedField", "unmatched"])("a default that is %s is an error", async (name) => {
    expect((await unattended(code[name], "")).stderr).toMatch(
      /Error: .*the default of .* did not pass validation.*Taken/,
    );
  });
});

test("GESSO_DEFAULTS does not answer for whoever is at the end of a stream", async () => {
  vi.stubEnv("GESSO_DEFAULTS", "1");
  onTestFinished(() => void vi.unstubAllEnvs());
  const client = await connect({ socket: daemon.socket, detect: false, autoStart: false });
  onTestFinished(() => client.close());
  const streams = () => ({ input: new PassThrough().end("b\r"), output: new PassThrough().resume() });
  const profile = { color: "ansi16" } as const;
  const visitor = await client.openSession({ ...streams(), profile });
  expect(await input(visitor, "?", { value: "a" })).toBe("ab");
  expect(await input(client, "?", { ...streams(), profile, value: "a" })).toBe("ab");
  expect(await input(visitor, "?", { value: "a", defaults: true })).toBe("a");
});
