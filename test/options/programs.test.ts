// The flags that command.run never sees: gessod's, and those that the gesso program reads for itself.

import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { CONNECTION_FLAGS } from "../../protocol/commands/flags.js";
import { COMMANDS } from "../../protocol/commands/table.js";
import { USAGE } from "../../server/options.js";
import { exchange, GESSO, GESSOD, openWire, request } from "../support/daemon.mjs";
import { ownDaemon, ownPlace, run, useDaemon } from "../support/harness.js";

const TOKEN = { GESSO_TOKEN: "secret" };
const line = (method, params) => `${JSON.stringify(request(method, params))}\n`;
const gessod = (args, { env }, input = "") => run(process.execPath, [GESSOD, ...args], { env, input });
const gesso = (args, env) => run(process.execPath, [GESSO, ...args], { env });
const infoOf = async (daemon) => (await daemon.open()).call("server.info");

async function tcpOf(daemon) {
  const [host, port] = (await infoOf(daemon)).tcp.split(":");
  return { host, port: Number(port) };
}

const usual = useDaemon();

/** A limit that these bytes go over when it is this low, and not when it has its default. */
const overBy = (most, bytes) => async (flag) => {
  const limited = await ownDaemon({ args: [`${flag}=${most}`] });
  expect(await exchange(limited.socket, bytes)).toContain(`gessod ${flag})`);
  expect(await exchange(usual.socket, bytes)).not.toContain("Over the limit");
};
const rendering = (content, params = {}) => line("render", { content, ...params });
const running = (argv, params = {}) => line("command.run", { argv, ...params });
const LONG = "a".repeat(3000);

/** What shows that each flag of gessod has been obeyed. */
const DAEMON_FLAGS = {
  async "--socket"(flag) {
    const place = ownPlace();
    const socket = join(place.folder, "other.sock");
    await ownDaemon({ place, args: [flag, socket] });
    expect([existsSync(socket), existsSync(place.socket)]).toEqual([true, false]);
  },
  async "--tcp"(flag) {
    const daemon = await ownDaemon({ args: [flag, "0"], env: TOKEN });
    expect(await (await openWire(await tcpOf(daemon))).fail("auth", { token: "secret" })).toBeUndefined();
  },
  async "--token-file"(flag) {
    const file = join(ownPlace().folder, "token");
    writeFileSync(file, "other");
    const daemon = await ownDaemon({ args: ["--tcp=0", flag, file], env: TOKEN });
    expect(await (await openWire(await tcpOf(daemon))).fail("auth", { token: "other" })).toBeUndefined();
  },
  "--stdio": async (flag) => expect((await gessod([flag], ownPlace(), rendering("Hi"))).stdout).toContain('"Hi"'),
  async "--data-dir"(flag) {
    const folder = join(ownPlace().folder, "other");
    await exchange((await ownDaemon({ args: [flag, folder] })).socket, line("theme.save", { name: "a", theme: {} }));
    expect(existsSync(folder)).toBe(true);
  },
  "--idle-exit": async (flag) => expect((await gessod([flag, "0.05"], ownPlace())).status).toBe(0),
  async "--preload"(flag) {
    // It logs each library that it loads.
    const spy = `import M from "node:module"; const load = M._load;
      M._load = (name, ...rest) => { console.error("loads " + name); return load(name, ...rest); };`;
    const command = [process.execPath, "--import", `data:text/javascript,${encodeURIComponent(spy)}`, GESSOD];
    expect((await ownDaemon({ command, args: [flag] })).log).toMatch(/loads markdown-it\n.*is listening/s);
    expect((await ownDaemon({ command })).log).not.toContain("loads markdown-it");
  },
  "--log-level": async (flag) =>
    expect((await gessod([flag, "error", "--idle-exit=0.05"], ownPlace())).stderr).toBe(""),
  "--help": async (flag) => expect((await gessod([flag], ownPlace())).stdout).toBe(USAGE),
  "--version": async (flag) => expect((await gessod([flag], ownPlace())).stdout).toMatch(/^\d+\.\d+/),
  "--max-message-bytes": overBy(1000, rendering(LONG)),
  "--max-batch-calls": overBy(1, `${JSON.stringify([request("theme.list", {}), request("theme.list", {}, 2)])}\n`),
  "--max-depth": overBy(3, running(["json"], { stdin: "[[[[[1]]]]]" })),
  "--max-size": overBy(5, rendering("a", { style: { width: 9 } })),
  "--max-cells": overBy(5, rendering(LONG)),
  "--max-pieces": overBy(5, rendering("a\n".repeat(50))),
  "--max-result-bytes": overBy(1000, rendering(LONG)),
  "--max-job-seconds": overBy(0.001, rendering({ type: "code", language: "js", content: "a" })),
  "--max-sessions": overBy(1, line("session.open", {}).repeat(2)),
  "--max-frames": overBy(1, rendering("a", { frame: "a" }) + rendering("a", { frame: "b" })),
  "--max-tasks": overBy(1, line("task.start", { label: "a" }).repeat(2)),
  "--max-prompt-items": overBy(1, line("prompt.open", { kind: "choose", items: ["a", "b"] })),
  "--max-view-bytes": overBy(1000, line("prompt.open", { kind: "view", content: LONG })),
  "--max-commands": overBy(1, running(["strip"], { more: true }).repeat(2)),
  "--max-command-bytes": overBy(1000, running(["strip", LONG])),
  "--max-input-bytes": overBy(1000, running(["style"], { stdin: LONG })),
  "--max-replay-bytes": overBy(1000, rendering({ type: "terminal", content: LONG })),
  "--max-line-bytes": overBy(1000, running(["strip"], { stdin: LONG, more: true })),
  "--max-state-bytes": overBy(1000, rendering(LONG, { frame: "a" })),
  "--max-theme-entries": overBy(1, line("theme.define", { colors: { a: 1, b: 2 } })),
  "--max-theme-bytes": overBy(1000, line("theme.set", { theme: { meta: { notes: LONG } } })),
  "--max-saved": overBy(1, ["a", "b"].map((name) => line("theme.save", { name, theme: {} })).join("")),
  "--max-buffered-bytes": overBy(1000, `{"a": "${LONG}`),
  async "--max-connections"(flag) {
    const daemon = await ownDaemon({ args: [flag, "1"] });
    await infoOf(daemon);
    expect(await exchange(daemon.socket, "")).toContain(flag);
  },
  async "--max-session-idle-seconds"(flag) {
    const daemon = await ownDaemon({ args: [flag, "0.05"] });
    expect(await exchange(daemon.socket, line("session.open", { name: "a" }))).toContain('"result"');
    await expect.poll(async () => (await infoOf(daemon)).counters.sessions).toBe(0);
  },
  async "--max-command-seconds"(flag) {
    const socket = connect((await ownDaemon({ args: [flag, "0.05"] })).socket);
    socket.write("gesso style 'a");
    expect(String(await once(socket, "data"))).toContain("limit of 0.05 seconds");
    socket.destroy();
  },
  async "--max-auth-seconds"(flag) {
    const wire = await openWire(await tcpOf(await ownDaemon({ args: ["--tcp=0", flag, "600"], env: TOKEN })));
    const hurried = await openWire(await tcpOf(await ownDaemon({ args: ["--tcp=0", flag, "0.05"], env: TOKEN })));
    await Promise.race([once(hurried.socket, "close"), setTimeout(4000)]);
    expect([wire.socket.destroyed, hurried.socket.destroyed]).toEqual([false, true]);
  },
  async "--max-unsent-bytes"(flag) {
    // By default, a client that does not read is served until 8 MiB are waiting for it.
    const daemon = await ownDaemon({ args: [flag, "100000000"] });
    const deaf = connect(daemon.socket).pause();
    deaf.on("error", () => {}).write(rendering("", { style: { width: 1000, height: 1000 } }).repeat(16));
    await expect.poll(async () => (await infoOf(daemon)).counters.bufferedBytes).toBeGreaterThan(14e6);
    deaf.destroy();
  },
};

test("every flag in gessod's help is tried", () => {
  const declared = [...USAGE.matchAll(/(?:^ {2}|, )(--[a-z-]+)/gm)].map(([, flag]) => flag);
  expect(Object.keys(DAEMON_FLAGS).sort()).toEqual(declared.sort());
});

test.each(Object.keys(DAEMON_FLAGS))("gessod obeys %s", (flag) => DAEMON_FLAGS[flag](flag));

/** Editors pass these to every language server. This one speaks only on stdin and stdout, and ends when they close. */
const EXCEPTIONS = ["lsp --stdio", "lsp --clientProcessId"];

test("no flag of a command that the program runs itself is ignored", async () => {
  const place = ownPlace();
  const env = { ...place.env, PATH: `${place.folder}/.local/bin:${place.env.PATH}` };
  const outcomeOf = async (...args) => JSON.stringify(await gesso(args, env)).replace(/[\d.]+/g, "0");
  const ignored = [];
  await gesso(["start"], env);
  for (const [name, { isLocal, flags }] of Object.entries(COMMANDS)) {
    if (!isLocal || Object.keys(flags).length === 0) continue;
    const plain = await outcomeOf(name);
    for (const [flag, { value }] of Object.entries(flags)) {
      const tried = await outcomeOf(name, value ? `--${flag}=${process.pid}` : `--${flag}`);
      if (tried === plain || tried.includes('"stderr":"gesso: ')) ignored.push(`${name} --${flag}`);
    }
  }
  expect(ignored).toEqual(EXCEPTIONS);
});

test("the flags that every command has are obeyed", async () => {
  const other = await ownDaemon({ args: ["--tcp=0"], env: TOKEN });
  const { pid, tcp } = await infoOf(other);
  const tries = {
    socket: [`--socket=${other.socket}`, `"pid": ${pid}`],
    tcp: [`--tcp=${tcp}`, `"pid": ${pid}`],
    help: ["--help", "Usage:"],
  };
  expect(Object.keys(tries)).toEqual(Object.keys(CONNECTION_FLAGS));
  for (const [flag, shown] of Object.values(tries))
    expect((await gesso(["call", flag, "server.info"], { ...usual.env, ...TOKEN })).stdout).toContain(shown);
});
