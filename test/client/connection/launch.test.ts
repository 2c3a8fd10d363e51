import { existsSync, readdirSync, readFileSync, readlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { NODE_RANGE, nodeVersionFault } from "../../../protocol/node-version.js";
import { GESSO, GESSOD, ROOT } from "../../support/daemon.mjs";
import { ownDaemon, ownPlace, run, testWith } from "../../support/harness.js";
import { LINUX } from "../../support/skips.js";

const LIBRARY = `import(process.argv[1]).then(async ({ connect }) => (await connect()).println("hi"))`;

/** Commands for bash that print "hi". */
const CLIENTS = {
  "the program": '"$NODE" "$GESSO" print hi',
  "the library": `"$NODE" -e '${LIBRARY}' "$ROOT/dist/client/index.js"`,
  "gesso.sh": '. "$ROOT/client/shell/gesso.sh"; gesso print hi',
  Python: `PYTHONPATH="$ROOT/client/python" python3 -B -c 'import gesso; gesso.print("hi")'`,
};
const PROGRAM = CLIENTS["the program"];

function bash({ folder, env }, script) {
  return run("bash", ["-c", script], { cwd: folder, env: { ...env, NODE: process.execPath, GESSO, ROOT } });
}

const pidAt = ({ socket }) => Number(readFileSync(`${socket}.pid`, "utf8"));

/** Node's arguments for running `code` before a program. */
function preloading({ folder }, code) {
  writeFileSync(join(folder, "preload.cjs"), code);
  return ["--require", join(folder, "preload.cjs")];
}

describe("the daemon takes nothing", () => {
  const filesOf = (pid) => readdirSync(`/proc/${pid}/fd`).map((name) => readlinkSync(`/proc/${pid}/fd/${name}`));
  const heldBy = (pid) => filesOf(pid).filter((file) => file.endsWith("held"));
  const HOLD = "exec 3>held 9>held 17>held 40>held 63>held 200>held";

  for (const [name, client] of Object.entries(CLIENTS)) {
    testWith(
      LINUX,
      "bash",
      ...(name === "Python" ? ["python3"] : []),
    )(`from ${name}`, async () => {
      const place = ownPlace();
      const script = `${HOLD}; export SECRET=1 GESSO_TOKEN=secret; umask 0; trap '' USR2 ALRM
        ulimit -S -t 100 -f 5000 -s 4000 -d 8000000; ${client}`;
      expect(await bash(place, script)).toEqual({ stdout: "hi\n", stderr: "", status: 0 });
      const pid = pidAt(place);
      const read = (file) => readFileSync(`/proc/${pid}/${file}`, "utf8");
      await expect.poll(() => heldBy(pid)).toEqual([]);
      expect(readlinkSync(`/proc/${pid}/cwd`)).toBe("/");
      // These come from the launcher, and from an sh that is bash.
      const added = ["GESSO_CLOSE_FDS", "_", "SHLVL"];
      const variables = read("environ").match(/(?<=^|\0)\w+/g);
      expect(variables.filter((name) => !added.includes(name)).sort()).toEqual(["GESSO_DATA_DIR", "HOME"]);
      expect(read("status")).toMatch(/Umask:\s+0077/);
      // Node ignores SIGPIPE and SIGXFSZ for itself.
      expect(read("status")).toMatch(/SigIgn:\s+0+1001000/);
      for (const limit of ["cpu time", "file size", "data size"])
        expect(read("limits")).toMatch(new RegExp(`Max ${limit} +(\\w+) +\\1 `));
      expect(read("limits")).toMatch(/Max stack size +8388608/);
    });
  }

  testWith(LINUX, "bash")("from a client whose descriptors are above its limit on open files", async () => {
    const place = ownPlace();
    expect((await bash(place, `${HOLD}; ulimit -n 128; ${PROGRAM}`)).stdout).toBe("hi\n");
    await expect.poll(() => heldBy(pidAt(place))).toEqual([]);
  });

  testWith(LINUX, "bash")("where descriptors cannot be listed", async () => {
    const place = ownPlace();
    const noProc = `const fs = require("node:fs"), list = fs.readdirSync;
      fs.readdirSync = (path, ...rest) => list(String(path).replace(/^.proc/, "/missing"), ...rest);`;
    const script = `${HOLD}; NODE_OPTIONS='${preloading(place, noProc).join(" ")}' ${PROGRAM}`;
    expect((await bash(place, script)).stdout).toBe("hi\n");
    await expect.poll(() => heldBy(pidAt(place))).toEqual([]);
  });

  testWith(LINUX, "python3")("from a client that has blocked signals", async () => {
    const place = ownPlace();
    const code = `import os, signal, sys
signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGTERM])
os.execv(sys.argv[1], sys.argv[1:])`;
    await run("python3", ["-c", code, process.execPath, GESSO, "start"], { env: place.env });
    process.kill(pidAt(place), "SIGTERM");
    await expect.poll(() => existsSync(place.socket)).toBe(false);
  });
});

testWith("bash")("a pipe that the client was given ends with the client", async () => {
  expect((await bash(ownPlace(), `${PROGRAM} 2> >(cat) 63>&1 | cat`)).stdout).toBe("hi\n");
});

for (const name of ["the program", "the library", "gesso.sh"]) {
  testWith("bash")(`${name} starts the daemon from a deleted folder`, async () => {
    const result = await bash(ownPlace(), `mkdir gone; cd gone; rmdir ../gone; ${CLIENTS[name]}`);
    expect(result).toMatchObject({ stdout: "hi\n", status: 0 });
  });
}

describe("under a hard limit on processor time", () => {
  testWith("bash")("the daemon makes way once it is idle", async () => {
    const place = ownPlace();
    expect((await bash(place, `ulimit -t 20; ${PROGRAM}`)).stdout).toBe("hi\n");
    await expect.poll(() => existsSync(place.socket), { timeout: 10_000 }).toBe(false);
    expect(readFileSync(`${place.socket}.log`, "utf8")).toContain("stopping: its hard limit on processor time");
  });

  test("one that has used half of its time sends a new client to start another", async () => {
    const place = ownPlace();
    // Each signal seems to cost 8 s, and the check for idleness never comes.
    const clock = `let user = 0; process.cpuUsage = () => ({ user, system: 0 });
      process.on("SIGUSR2", () => console.error("spent", (user += 8e6)));
      globalThis.setInterval = () => ({ unref() {} });`;
    const command = [process.execPath, ...preloading(place, clock), GESSOD];
    const daemon = await ownDaemon({ place, command, args: ["--idle-exit", "600"], env: { GESSO_CPU_LIMIT: "20" } });
    for (const [spent, isReplaced] of [
      [8, false],
      [16, true],
    ]) {
      daemon.child.kill("SIGUSR2");
      await expect.poll(() => daemon.log).toContain(`spent ${spent}000000`);
      expect((await run(process.execPath, [GESSO, "print", "hi"], { env: place.env })).stdout).toBe("hi\n");
      expect(pidAt(place) !== daemon.child.pid).toBe(isReplaced);
    }
  });
});

describe("when the daemon cannot start", () => {
  test.each([
    ["kill -SEGV $$", "it logged nothing (killed by SIGSEGV;"],
    ["echo no room >&2; exit 3", "no room (status 3;"],
  ])("after `%s`, the message says why", async (script, reason) => {
    const place = ownPlace();
    const node = join(place.folder, "node");
    writeFileSync(node, `#!/bin/sh\n${script}`, { mode: 0o755 });
    const args = [...preloading(place, `process.execPath = ${JSON.stringify(node)}`), GESSO, "start"];
    expect(await run(process.execPath, args, { env: place.env })).toEqual({
      stdout: "",
      stderr: `gesso: the daemon did not start: ${reason} Node ${process.versions.node}; log in ${place.socket}.log)\n`,
      status: 1,
    });
  });

  test("on a Node that is too old, the program, gessod and doctor name the versions that work", async () => {
    const place = ownPlace();
    const old = preloading(place, 'Object.defineProperty(process.versions, "node", { value: "22.11.0" })');
    const node = (...args) => run(process.execPath, [...old, ...args], { env: place.env });
    const refusal = {
      status: 1,
      stderr: expect.stringContaining(`needs Node ${NODE_RANGE}, and this is Node 22.11.0`),
    };
    expect(await node(GESSO, "print", "hi")).toMatchObject(refusal);
    expect(await node(GESSOD, "--stdio")).toMatchObject(refusal);
    const [client] = JSON.parse((await node(GESSO, "doctor", "--json")).stdout);
    expect(client.advice).toBe(`install Node ${NODE_RANGE}`);
  });
});

test("the package, the README and the check agree on the versions of Node", () => {
  expect(JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).engines.node).toBe(NODE_RANGE);
  expect(readFileSync(join(ROOT, "README.md"), "utf8")).toContain(NODE_RANGE);
  const versions = ["18.20.8", "20.18.3", "20.19.0", "21.7.3", "22.11.0", "22.12.0", "23.0.0", "24.1.0"];
  expect(versions.filter((version) => !nodeVersionFault(version))).toEqual(["20.19.0", "22.12.0", "23.0.0", "24.1.0"]);
});
