import { chownSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { inAll, sayInAll, testWithClients } from "../../support/clients.js";
import { GESSO } from "../../support/daemon.mjs";
import { ownDaemon, ownPlace, run } from "../../support/harness.js";

for (const kind of ["gone", "relative", "another user's"])
  testWithClients(`every client takes the temporary folder if XDG_RUNTIME_DIR is ${kind}`, async () => {
    const { folder, env } = ownPlace();
    const foreign = join(folder, "foreign");
    mkdirSync(foreign);
    if (process.getuid() === 0) chownSync(foreign, 65534, 65534);
    const runtime = {
      gone: join(folder, "gone"),
      relative: ".",
      "another user's": process.getuid() === 0 ? foreign : "/",
    }[kind];
    Object.assign(env, { GESSO_SOCKET: "", TMPDIR: folder, XDG_RUNTIME_DIR: runtime });
    expect(await sayInAll("hello", env)).toEqual(inAll({ stdout: "hello\n", stderr: "", status: 0 }));
    expect(existsSync(join(folder, `gesso-${process.getuid()}/gesso.sock`))).toBe(true);
    expect([readdirSync(foreign), existsSync(join(folder, "gone"))]).toEqual([[], false]);
  });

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
