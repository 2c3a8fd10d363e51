import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { GESSO } from "../../support/daemon.mjs";
import { ownDaemon, ownPlace, run } from "../../support/harness.js";

test("a relative XDG_DATA_HOME is ignored", async () => {
  const daemon = await ownDaemon({ env: { GESSO_DATA_DIR: "", XDG_DATA_HOME: "share" } });
  expect((await (await daemon.open()).call("server.info")).dataDir).toBe(join(daemon.folder, ".local/share/gesso"));
});

test("locks that were left empty do not stop a start", async () => {
  const { socket, env } = ownPlace();
  mkdirSync(dirname(socket));
  for (const ending of ["lock", "start"]) writeFileSync(`${socket}.${ending}`, "");
  expect((await run(process.execPath, [GESSO, "style", "a"], { env })).stdout).toBe("a\n");
});

test("it starts where no file can be written to", async () => {
  const { env } = ownPlace();
  const script = 'ulimit -f 0; exec "$@"';
  expect((await run("sh", ["-c", script, "sh", process.execPath, GESSO, "style", "a"], { env })).stdout).toBe("a\n");
});
