import { expect, test } from "vitest";
import { ROOT } from "../../support/daemon.mjs";
import { run } from "../../support/harness.js";

test("the compiler refuses a flag that a command does not declare, and a handler under another name", async () => {
  const flags = "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target esnext --types node";
  const args = ["node_modules/typescript/bin/tsc", ...flags.split(" "), "test/fixtures/typed-flags.ts"];
  expect(await run(process.execPath, args, { cwd: ROOT })).toEqual({ stdout: "", stderr: "", status: 0 });
}, 60_000);
