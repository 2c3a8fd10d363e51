import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { CLIENTS } from "../../support/clients.js";
import { exchange, GESSO, GESSOD, openWire, ROOT, request, startDaemon } from "../../support/daemon.mjs";
import { ownDaemon, ownPlace, run, testWith } from "../../support/harness.js";

const gesso = (place, args, env = {}) => run(process.execPath, [GESSO, ...args], { env: { ...place.env, ...env } });
const infoAt = async (socket) => JSON.parse(await exchange(socket, JSON.stringify(request("server.info")))).result;
const CLIENT_STARTED = ["--idle-exit", "600"];

describe("when its socket is removed", () => {
  test("it listens again, and keeps its sessions", async () => {
    const place = ownPlace();
    Object.assign(place.env, { GESSO_SOCKET: "", XDG_RUNTIME_DIR: place.folder });
    const socket = join(place.folder, "gesso/gesso.sock");
    const daemon = await ownDaemon({ place });
    const wire = await openWire(socket);
    for (const path of [socket, dirname(socket)]) {
      rmSync(path, { recursive: true });
      await expect.poll(() => existsSync(`${socket}.pid`) && existsSync(socket)).toBe(true);
      expect((await infoAt(socket)).pid).toBe(daemon.child.pid);
    }
    expect((await wire.call("server.info")).pid).toBe(daemon.child.pid);
  });

  test("it exits if another has the path, and leaves that one's files", async () => {
    const place = ownPlace();
    const old = await ownDaemon({ place });
    old.child.kill("SIGSTOP");
    rmSync(place.socket);
    const fresh = await ownDaemon({ place });
    old.child.kill("SIGCONT");
    expect((await old.exited)[0]).toBe(0);
    expect((await infoAt(place.socket)).pid).toBe(fresh.child.pid);
    expect(Number(readFileSync(`${place.socket}.pid`, "utf8"))).toBe(fresh.child.pid);
  });

  test("it exits if the folder that it was given has gone", async () => {
    const daemon = await ownDaemon();
    rmSync(dirname(daemon.socket), { recursive: true });
    expect([(await daemon.exited)[0], existsSync(dirname(daemon.socket))]).toEqual([0, false]);
  });
});

describe("when Gesso's files are replaced", () => {
  function installed() {
    const place = ownPlace();
    const dist = join(place.folder, "gesso/dist");
    const install = () => {
      rmSync(dist, { recursive: true, force: true });
      cpSync(join(ROOT, "dist"), dist, { recursive: true, filter: (path) => !path.endsWith(".d.ts") });
    };
    install();
    for (const name of ["node_modules", "package.json"]) symlinkSync(join(ROOT, name), join(dist, "..", name));
    return { place, dist, install, command: [process.execPath, join(dist, "server/main.js")] };
  }

  const NEEDS = { "the program": [], "the library": [], dash: ["dash", "nc"], Python: ["python3"] };
  for (const [name, programs] of Object.entries(NEEDS))
    testWith(...programs)(`${name} replaces one that holds nothing`, async () => {
      const { place, install, command } = installed();
      const daemon = await ownDaemon({ place, command, args: CLIENT_STARTED });
      install();
      expect(await CLIENTS[name]("hello", place.env)).toEqual({ stdout: "hello\n", stderr: "", status: 0 });
      expect((await daemon.exited)[0]).toBe(0);
    });

  testWith(
    "python3",
    "dash",
    "nc",
  )("one that holds something goes on, and says to restart when it cannot", async () => {
    const { place, dist, command } = installed();
    const wire = await (await ownDaemon({ place, command, args: CLIENT_STARTED })).open();
    await wire.call("session.open", { name: "kept" });
    rmSync(dist, { recursive: true });
    const restart = expect.stringContaining('run "gesso restart"');
    expect(await wire.fail("measure", { content: "a\n".repeat(200_000) })).toMatchObject({
      code: 1006,
      message: restart,
    });
    expect(await gesso(place, ["print", "a"])).toEqual({ stdout: "a\n", stderr: restart, status: 0 });
    expect((await CLIENTS.Python("a", place.env)).stderr).toEqual(restart);
    expect((await CLIENTS.dash("a ".repeat(20_000), place.env)).stderr).toEqual(restart);
  });
});

describe("gesso restart", () => {
  test("keeps the daemon's options", async () => {
    const place = ownPlace();
    writeFileSync(join(place.folder, "token"), "secret");
    const flags = ["--data-dir", "mine", "--max-depth", "50", "--tcp", "0", "--token-file", "token"];
    const command = ["sh", "-c", 'cd "$HOME" && exec "$@"', "sh", process.execPath, GESSOD];
    const old = await ownDaemon({ place, command, args: flags });
    const before = await infoAt(place.socket);
    const after = JSON.parse((await gesso(place, ["restart", "--json"])).stdout);
    expect(after.pid).not.toBe(old.child.pid);
    expect(after).toMatchObject({ dataDir: join(place.folder, "mine"), limits: { depth: 50 }, flags: before.flags });
  });

  test("leaves a daemon running whose token it could not pass on", async () => {
    const daemon = await ownDaemon({ args: ["--tcp", "0"], env: { GESSO_TOKEN: "secret" } });
    expect(await gesso(daemon, ["restart"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("GESSO_TOKEN"),
    });
    expect(JSON.stringify(await infoAt(daemon.socket))).not.toContain("secret");
  });
});

test("gessod takes over from a daemon that a client started, once that is idle", async () => {
  const place = ownPlace();
  const first = await ownDaemon({ place, args: CLIENT_STARTED });
  const wire = await first.open();
  await expect(startDaemon({ place })).rejects.toThrow("it has clients");
  await wire.call("session.open", { name: "kept" });
  await expect(startDaemon({ place })).rejects.toThrow("it holds a named session");
  await wire.call("session.close", { session: "kept" });
  wire.close();
  const second = await ownDaemon({ place });
  expect([(await first.exited)[0], (await infoAt(place.socket)).pid]).toEqual([0, second.child.pid]);
});

describe("under systemd", () => {
  async function activator(place, addresses, env = []) {
    mkdirSync(dirname(place.socket));
    const passed = [...Object.entries(place.env).map((pair) => pair.join("=")), ...env].flatMap((pair) => ["-E", pair]);
    const args = [...addresses.flatMap((address) => ["-l", address]), ...passed, process.execPath, GESSOD];
    const child = spawn("systemd-socket-activate", args);
    onTestFinished(() => void child.kill("SIGKILL"));
    const started = { child, exited: once(child, "close"), log: "" };
    child.stderr.on("data", (text) => (started.log += text));
    await expect.poll(() => started.log.match(/Listening on/g)?.length).toBe(addresses.length);
    return started;
  }

  testWith("systemd-socket-activate", "nc")(
    "bare nc starts the daemon, which leaves the socket when it stops",
    async () => {
      const place = ownPlace();
      const { child, exited } = await activator(place, [place.socket]);
      const input = "gesso style --border ascii a\n";
      expect((await run("nc", ["-NU", place.socket], { input })).stdout).toBe("+-+\n|a|\n+-+\n");
      expect(await infoAt(place.socket)).toMatchObject({ pid: child.pid, socket: place.socket });
      child.kill();
      expect([(await exited)[0], existsSync(place.socket)]).toEqual([0, true]);
    },
  );

  testWith("systemd-socket-activate", "socat")("a socket that has no permissions needs the token", async () => {
    const [bare, guarded] = [ownPlace(), ownPlace()];
    const refused = await activator(bare, [bare.socket, `@${bare.socket}`]);
    await exchange(bare.socket, "");
    expect([(await refused.exited)[0], refused.log]).toEqual([1, expect.stringContaining("needs a token")]);
    await activator(guarded, [`@${guarded.socket}`], ["GESSO_TOKEN=secret"]);
    const input = JSON.stringify(request("server.info"));
    expect((await run("socat", ["-t", "30", "-", `ABSTRACT-CONNECT:${guarded.socket}`], { input })).stdout).toContain(
      "1003",
    );
  });

  testWith("systemd-analyze")("the units are sound", async () => {
    const { folder } = ownPlace();
    const units = ["gessod.service", "gessod.socket"].map((name) => {
      writeFileSync(
        join(folder, name),
        readFileSync(`docs/examples/${name}`, "utf8").replace("/usr/local/bin/gessod", GESSOD),
      );
      return join(folder, name);
    });
    const env = { PATH: process.env.PATH, HOME: folder, XDG_RUNTIME_DIR: folder };
    expect(await run("systemd-analyze", ["--user", "verify", ...units], { env })).toEqual({
      stdout: "",
      stderr: "",
      status: 0,
    });
  });
});
