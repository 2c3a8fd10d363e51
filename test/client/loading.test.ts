// The library as the build bundles it.
import { expect, test } from "vitest";
import { ROOT } from "../support/daemon.mjs";
import { run, useDaemon } from "../support/harness.js";

const daemon = useDaemon();

async function printedBy(program) {
  const options = { env: daemon.env, cwd: ROOT };
  const { stdout, stderr } = await run(process.execPath, ["--input-type=module", "-e", program], options);
  return stdout + stderr;
}

test("a print loads none of Node's slow modules", async () => {
  const program = `const before = new Set(process.moduleLoadList);
    const { connect } = await import("gesso");
    await (await connect()).println("a");
    const loaded = process.moduleLoadList.filter((name) => !before.has(name));
    console.log(loaded.filter((name) => /^NativeModule (net|crypto|child_process|perf_hooks)$/.test(name)));`;
  expect(await printedBy(program)).toBe("a\n[ 'NativeModule net' ]\n");
});

test("it works in a Node that has no getBuiltinModule, as an editor's may be", async () => {
  const program = `delete process.getBuiltinModule;
    const { connect } = await import("gesso");
    await (await connect()).println("a");`;
  expect(await printedBy(program)).toBe("a\n");
});

test("a GessoError keeps its class's name, and is a ResponseError of the installed vscode-jsonrpc", async () => {
  const program = `import { connect, GessoError } from "gesso";
    import { ResponseError } from "vscode-jsonrpc/node";
    const error = await (await connect()).render({ content: { type: "nope" } }).catch((error) => error);
    console.log(error instanceof GessoError, error instanceof ResponseError, error.constructor.name);`;
  expect(await printedBy(program)).toBe("true true GessoError\n");
});
