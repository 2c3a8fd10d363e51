import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { exchange, GESSO, openWire, request, startDaemon } from "../../support/daemon.mjs";
import { ownDaemon, ownPlace, run, useDaemon } from "../../support/harness.js";

test("the socket is private, in a private folder, and found by XDG_RUNTIME_DIR", async () => {
  const place = ownPlace();
  await ownDaemon({ place, env: { GESSO_SOCKET: "", XDG_RUNTIME_DIR: place.folder } });
  const socket = join(place.folder, "gesso/gesso.sock");
  expect([socket, dirname(socket)].map((path) => statSync(path).mode & 0o777)).toEqual([0o600, 0o700]);
});

test("a stale socket is replaced; a live one, and any other file, is left alone", async () => {
  const place = ownPlace();
  await (await startDaemon({ place })).stop();
  expect(existsSync(place.socket)).toBe(true);
  const daemon = await ownDaemon({ place });
  await expect(startDaemon({ place })).rejects.toThrow("already listening");
  expect((await (await daemon.open()).call("server.info")).pid).toBe(daemon.child.pid);
  const file = join(place.folder, "notes");
  writeFileSync(file, "mine");
  await expect(startDaemon({ place, args: ["--socket", file] })).rejects.toThrow("is not a socket");
  expect(readFileSync(file, "utf8")).toBe("mine");
});

test.each([
  [["--socket", `/tmp/${"x".repeat(120)}`], "too long"],
  [["--tcp", "0"], "needs a token"],
  [["--max-depth", "many"], "needs a number"],
])("gessod %j fails", async (args, message) => {
  await expect(startDaemon({ place: ownPlace(), args })).rejects.toThrow(message);
});

test.each(["SIGTERM", "SIGINT", "server.stop"])("%s answers what was received, then exits", async (how) => {
  const daemon = await ownDaemon();
  const [wire, idle] = [await daemon.open(), await daemon.open()];
  await wire.call("server.info");
  const calls = [
    wire.call("text.wrap", { text: "word ".repeat(20_000), width: 4 }),
    ...Array.from({ length: 500 }, (_, n) => wire.call("render", { content: n })),
  ];
  if (how === "server.stop") await idle.call(how);
  else daemon.child.kill(how);
  expect((await Promise.all(calls)).at(-1).output).toBe("499");
  expect([(await daemon.exited)[0], existsSync(daemon.socket)]).toEqual([0, false]);
});

test("an idle daemon exits, but not while it holds a named session", async () => {
  const daemon = await ownDaemon({ args: ["--idle-exit", "1"] });
  await exchange(daemon.socket, JSON.stringify(request("session.open", { name: "kept" })));
  await sleep(1500);
  expect(await exchange(daemon.socket, JSON.stringify(request("session.close", { session: "kept" })))).toContain(
    "result",
  );
  expect((await daemon.exited)[0]).toBe(0);
});

test("it runs from source, workers and all", async () => {
  const daemon = await ownDaemon({ command: [process.execPath, "--import", "tsx", "server/main.ts"] });
  expect((await (await daemon.open()).call("measure", { content: "a\n".repeat(200_000) })).height).toBe(200_001);
});

test("out of descriptors or disk, it says so and goes on", async () => {
  const place = ownPlace();
  mkdirSync(place.dataDir);
  const command = ["sh", "-c", 'ulimit -n 256; ulimit -f 1; exec "$@"', "sh", process.execPath, "dist/server/main.js"];
  const daemon = await ownDaemon({ place, command });
  const first = await daemon.open();
  const others = await Promise.all(Array.from({ length: 300 }, () => daemon.open()));
  await expect.poll(() => daemon.log).toContain("refused a connection");
  for (const wire of others) wire.close();
  await expect.poll(() => first.fail("theme.save", { name: "a", theme: { colors: { b: 1 } } })).toBeUndefined();
  expect(await first.fail("theme.save", { name: "a", theme: { meta: { notes: "x".repeat(5000) } } })).toMatchObject({
    code: 1005,
    data: { cause: "EFBIG" },
  });
  expect((await first.call("theme.get", { name: "a" })).theme.colors).toEqual({ b: 1 });
});

describe("TCP", () => {
  const token = "s3cret-token";
  const daemon = useDaemon({
    args: ["--tcp", "0", "--log-level", "debug", "--max-auth-seconds", "2"],
    env: { GESSO_TOKEN: token },
  });
  const address = async () => ({
    host: "127.0.0.1",
    port: Number((await daemon.call("server.info")).tcp.split(":")[1]),
  });
  const lines = (...calls) => calls.map((call) => JSON.stringify(call)).join("\n");

  test("binds loopback, and nothing works before auth", async () => {
    expect((await daemon.call("server.info")).tcp).toMatch(/^127\.0\.0\.1:/);
    const wire = await openWire(await address());
    for (const method of ["render", "server.info", "server.stop", "nope"])
      expect((await wire.fail(method, {})).code).toBe(1003);
    const [, { width }] = await Promise.all([
      wire.call("auth", { token }),
      wire.call("measure", { content: "x".repeat(9000) }),
    ]);
    expect(width).toBe(9000);
  });

  test("a wrong token, a large message, HTTP and silence each end the connection", async () => {
    const good = request("auth", { token });
    expect(
      (await exchange(await address(), lines(request("auth", { token: "guess" }), good))).match(/1003|result/g),
    ).toEqual(["1003"]);
    expect(
      (await exchange(await address(), lines(request("auth", { token: "x".repeat(5000) }), good))).match(
        /1002|result/g,
      ),
    ).toEqual(["1002"]);
    expect(await exchange(await address(), `POST / HTTP/1.1\r\nHost: a\r\n\r\n${lines(good)}\n`)).toBe("");
    const silent = connect(await address()).resume();
    await expect.poll(() => silent.closed).toBe(true);
  });

  test("the command line uses it, and the log holds neither token nor content", async () => {
    const env = { GESSO_TCP: String((await address()).port), GESSO_TOKEN: token };
    expect((await run(process.execPath, [GESSO, "style", "private words"], { env })).stdout).toBe("private words\n");
    expect(
      (await run(process.execPath, [GESSO, "style", "a"], { env: { ...env, GESSO_TOKEN: "guess" } })).stderr,
    ).toContain("token is wrong");
    await daemon.fail("private words", {});
    await daemon.fail("render", { content: "a", style: "private" });
    await expect.poll(() => daemon.log).toContain("debug a call failed with -32602");
    expect(daemon.log).not.toMatch(/private|s3cret|guess/);
  });
});
