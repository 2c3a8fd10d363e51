import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { FRAME, opening, textFrame } from "../../../protocol/wire/stream-framing.js";
import { exchange, GESSO } from "../../support/daemon.mjs";
import { ownDaemon, run, testWith, useDaemon } from "../../support/harness.js";

const TOKEN = "a token with spaces";
const daemon = useDaemon({ args: ["--tcp", "127.0.0.1:0"], env: { GESSO_TOKEN: TOKEN } });

const linesOf = (line) => Array.from({ length: 100_000 }, (_, number) => line(number)).join("");
const LOG = linesOf((number) => `${number} \x1b[31m春夏\x1b[m 😀\n`);
const PLAIN = linesOf((number) => `${number} 春夏 😀\n`);

function expectStripped({ stdout, ...rest }) {
  expect(rest).toEqual({ stderr: "", status: 0 });
  expect(stdout === PLAIN).toBe(true);
}

/** Passes each connection that it `admits` on to the daemon, and counts the bytes that clients send on each. */
async function relay(name, admits) {
  const path = join(daemon.folder, name);
  const sent = [];
  const server = createServer((client) => {
    const number = sent.push(0) - 1;
    client.on("error", () => {}).on("data", (bytes) => (sent[number] += bytes.length));
    if (admits(number)) client.pipe(connect(daemon.socket).on("error", () => {})).pipe(client);
    else client.write('{"jsonrpc":"2.0","id":null,"error":{"code":-32700,"message":"Parse error"}}\n');
  }).listen(path);
  onTestFinished(() => void server.close());
  await once(server, "listening");
  return { env: { GESSO_SOCKET: path }, sent };
}

/** A `strip` that has been given the log and has answered it, and whose input is still open. */
async function following({ env }) {
  const child = spawn(process.execPath, [GESSO, "strip"], { env });
  onTestFinished(() => void child.kill());
  const seen = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (seen[name] += text));
  child.stdin.on("error", () => {}).write(LOG);
  await expect.poll(() => seen.stdout.length, { timeout: 20_000 }).toBe(PLAIN.length);
  return { child, seen, closed: once(child, "close") };
}

/** Never through a link, whose connections are the shell's. */
const byProgram = (input, env) => run(process.execPath, [GESSO, "strip"], { input, env: { ...daemon.env, ...env } });

test("large input goes as it is, by a second connection", async () => {
  const { env, sent } = await relay("large", () => true);
  expectStripped(await byProgram(LOG, env));
  expect(sent[0]).toBeLessThan(200_000);
  expect(sent[1]).toBeLessThan(Buffer.byteLength(LOG));
});

test("small input takes one connection", async () => {
  const { env, sent } = await relay("small", () => true);
  expect((await byProgram("\x1b[1ma\n", env)).stdout).toBe("a\n");
  expect(sent).toHaveLength(1);
});

test("a daemon that refuses the second connection is sent it all as JSON", async () => {
  const { env, sent } = await relay("older", (number) => number === 0);
  expectStripped(await byProgram(LOG, env));
  expect(sent).toHaveLength(2);
});

test("it goes over TCP too", async () => {
  const { tcp, counters } = await daemon.call("server.info");
  expectStripped(await daemon.cli(["strip", "--tcp", tcp], { input: LOG, env: { GESSO_TOKEN: TOKEN } }));
  expect((await daemon.call("server.info")).counters.requests - counters.requests).toBeLessThan(15);
});

test("bytes that are not UTF-8 are reported, and fail the command", async () => {
  const { stdout, ...rest } = await daemon.cli(["strip"], {
    input: Buffer.from(`${"a\n".repeat(1e6)}\xe9\n`, "latin1"),
  });
  expect(stdout.slice(-4)).toBe("a\n\uFFFD\n");
  expect(rest).toEqual({ stderr: expect.stringContaining("not valid UTF-8"), status: 1 });
});

test("a command can ask a question once it has had the input", async () => {
  const input = JSON.stringify({ content: "Hi", style: { bold: true } }) + " ".repeat(1e6);
  expect(await daemon.cli(["render", "--color", "always"], { input })).toEqual({
    stdout: "\x1b[1mHi\x1b[0m\n",
    stderr: "",
    status: 0,
  });
});

test("a log is added to its file", async () => {
  const input = `${"a".repeat(99)}\n`.repeat(5000);
  expect((await daemon.cli(["log", "-o", "log.txt"], { input, cwd: daemon.folder })).status).toBe(0);
  expect(readFileSync(join(daemon.folder, "log.txt"), "utf8").match(/a{99}\n/g)).toHaveLength(5000);
});

test("a command may end before its input does", async () => {
  writeFileSync(join(daemon.folder, "long.csv"), `a,b\n${"1,2\n".repeat(5e6)}`);
  const { stdout, ...rest } = await daemon.cli(["table", "--height", "8", "long.csv"], { cwd: daemon.folder });
  expect(stdout.trimEnd().split("\n")).toHaveLength(8);
  expect(rest).toEqual({ stderr: "", status: 0 });
});

test("input that slows down is still followed", async () => {
  const { child, seen, closed } = await following(daemon);
  child.stdin.write("\x1b[1mlate\n");
  await expect.poll(() => seen.stdout.slice(PLAIN.length)).toBe("late\n");
  child.stdin.end();
  expect(await closed).toEqual([0, null]);
});

testWith("yes", "head")("a reader that stops early ends it quietly", async () => {
  const code = 'yes | { "$0" "$1" strip; echo "status $?" >&2; } | head -c 3000000 | wc -c';
  const { stdout, stderr } = await run("sh", ["-c", code, process.execPath, GESSO], { env: daemon.env });
  expect([Number(stdout), stderr]).toEqual([3e6, "status 0\n"]);
  await expect.poll(async () => (await daemon.call("server.info")).counters.commands).toBe(0);
});

test("output that nobody takes holds the input back, and goes on once it is taken", async () => {
  const child = spawn(process.execPath, [GESSO, "strip"], { env: daemon.env });
  onTestFinished(() => void child.kill());
  const megabyte = `${"a".repeat(99)}\n`.repeat(10_000);
  let taken = 0;
  const feeding = (async () => {
    for (; taken < 40; taken++) await new Promise((resolve) => child.stdin.write(megabyte, resolve));
    child.stdin.end();
  })();
  await sleep(2000);
  expect(taken).toBeLessThan(20);
  let length = 0;
  for await (const chunk of child.stdout) length += chunk.length;
  await feeding;
  expect(length).toBe(40e6);
});

test.each(["SIGKILL", "SIGTERM"])("a daemon that gets %s midway is a failure", async (signal) => {
  const own = await ownDaemon();
  const { seen, closed } = await following(own);
  own.child.kill(signal);
  expect(await closed).toEqual([1, null]);
  expect(seen.stderr).toMatch(/^gesso: the daemon (closed the connection|is stopping)\n$/);
  await own.exited;
});

test("a connection that names no open command, or sends nonsense, is closed", async () => {
  expect(await exchange(daemon.socket, opening("none", undefined))).toBe("");
  expect(await exchange(daemon.socket, Buffer.from("\x01\xff\xff\xff\xff", "latin1"))).toBe("");
  const { command } = await daemon.call("command.run", { argv: ["strip"], more: true });
  const cutShort = Buffer.concat([opening(command, undefined), textFrame(FRAME.input, "a\n")]);
  expect(await exchange(daemon.socket, cutShort)).toMatch(/a\n.*the input was cut short.*"status":1/s);
});

test("over TCP, a command's id does not stand in for the token", async () => {
  const { tcp } = await daemon.call("server.info");
  const address = { host: "127.0.0.1", port: Number(tcp.split(":")[1]) };
  const { command } = await daemon.call("command.run", { argv: ["strip"], more: true });
  expect(await exchange(address, opening(command, "wrong"))).toBe("");
  expect(await daemon.call("command.write", { command, stdin: "a\n", end: true })).toMatchObject({ stdout: "a\n" });
});
