import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { useDaemon } from "../support/harness.js";

const daemon = useDaemon();
const textOf = (file) => readFileSync(file, "utf8");
const jsonOf = (file) => JSON.parse(textOf(file));

test("every part has the package's version", async () => {
  const { version } = jsonOf("package.json");
  const lock = jsonOf("package-lock.json");
  const versions = {
    "the lock": lock.version,
    "the lock's own package": lock.packages[""].version,
    Python: textOf("client/python/pyproject.toml").match(/^version = "(.*)"$/m)[1],
    "the program": (await daemon.cli(["--version"])).stdout.trim(),
    "the daemon": (await daemon.call("server.info")).version,
    OpenRPC: (await daemon.call("rpc.discover")).info.version,
  };
  for (const [part, found] of Object.entries(versions)) expect(found, part).toBe(version);
});

test("the VS Code extension has no version of its own, since it is packed with the package's", () => {
  expect(jsonOf("client/vscode/manifest.json")).not.toHaveProperty("version");
});
