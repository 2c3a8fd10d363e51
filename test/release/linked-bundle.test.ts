import { build } from "esbuild";
import { expect, test } from "vitest";

// esbuild keeps quiet about files in node_modules, but a linked package's files are elsewhere.
test("a CommonJS bundle of the linked library is made without warnings", async () => {
  const { warnings } = await build({
    entryPoints: ["test/fixtures/bundled-app.mjs"],
    bundle: true,
    platform: "node",
    format: "cjs",
    write: false,
    logLevel: "silent",
  });
  expect(warnings).toEqual([]);
});
