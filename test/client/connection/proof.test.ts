// A Unix socket stands in for the named pipe, so that the proof is tested on every system.
import { createHash, createHmac } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { dirname, join } from "node:path";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { dial, NotRunning } from "../../../client/connection/dial.js";
import { parseOptions } from "../../../server/options.js";
import { Service } from "../../../server/transport/service.js";
import { openWire, sandbox } from "../../support/daemon.mjs";
import { ownDaemon } from "../../support/harness.js";

vi.mock("../../../protocol/socket/address.js", async (original) => ({ ...(await original()), usesNamedPipes: true }));

const KEY = "ab".repeat(32);
const hmac = (key, challenge) => createHmac("sha256", key).update(challenge).digest("hex");
const provingWith = (key) => (challenge) => `${JSON.stringify({ id: 0, result: { proof: hmac(key, challenge) } })}\n`;

let place;
let pipe;
let keyFile;

beforeEach(() => {
  place = sandbox();
  pipe = join(place.folder, "Pipe");
  keyFile = join(place.folder, "gesso/run", `${createHash("sha256").update(pipe.toLowerCase()).digest("hex")}.key`);
  vi.stubEnv("LOCALAPPDATA", place.folder);
  return place.remove;
});

const dialPipe = () => dial({ socket: pipe, autoStart: false });

async function serve(...flags) {
  const service = new Service(parseOptions(["--socket", pipe, "--log-level=error", ...flags], place.env), () => {});
  await service.start();
  onTestFinished(() => service.stop("the test is over"));
  return service;
}

/** Another program on the pipe. Returns the methods that it was sent. */
async function impostor(answer, key = undefined) {
  mkdirSync(dirname(keyFile), { recursive: true });
  if (key !== undefined) writeFileSync(keyFile, key);
  const methods = [];
  const server = createServer((socket) => {
    socket.on("error", () => {});
    socket.on("data", (line) => {
      const { method, params } = JSON.parse(line);
      methods.push(method);
      socket.write(answer(params.challenge, server));
    });
  });
  await once(server.listen(pipe), "listening");
  onTestFinished(() => void server.close());
  return methods;
}

test("the daemon proves itself with a key that is new at each start, and removed when it stops", async () => {
  const first = await serve();
  const key = readFileSync(keyFile, "utf8");
  expect(key).toMatch(/^[\da-f]{64}$/);
  const wire = await openWire(pipe);
  expect(await wire.call("server.prove", { challenge: "é" })).toEqual({ proof: hmac(key, "é") });
  wire.close();
  first.stop("to be replaced");
  expect(existsSync(keyFile)).toBe(false);
  await serve();
  expect(readFileSync(keyFile, "utf8")).not.toBe(key);
});

test("a client connects to its own daemon, even after the key's folder was deleted", async () => {
  await serve();
  rmSync(dirname(keyFile), { recursive: true });
  const { socket } = await dialPipe();
  socket.write('{"jsonrpc":"2.0","id":1,"method":"render","params":{"content":"Hi"}}\n');
  expect(JSON.parse(await once(socket, "data")).result.output).toContain("Hi");
  socket.destroy();
});

test("a second daemon leaves the first one's key alone", async () => {
  await serve();
  const key = readFileSync(keyFile, "utf8");
  await expect(serve()).rejects.toThrow("another program is already listening");
  expect(readFileSync(keyFile, "utf8")).toBe(key);
});

test("connections that never write are sent nothing, and take no client's place", async () => {
  await serve("--max-connections=1");
  const readers = [connect(pipe).resume(), connect(pipe).resume()];
  await Promise.all(readers.map((reader) => once(reader, "connect")));
  const { socket } = await dialPipe();
  await expect(dialPipe()).rejects.toThrow("too many connections");
  expect(readers.map((reader) => reader.bytesRead)).toEqual([0, 0]);
  for (const each of [socket, ...readers]) each.destroy();
});

test.each([
  ["a wrong proof", provingWith("cd".repeat(32)), KEY, "its proof is wrong"],
  ["a proof of another challenge", () => provingWith(KEY)("old"), KEY, "its proof is wrong"],
  ["no key", provingWith(KEY), undefined, "there is no key"],
  ["an empty key", provingWith(""), "", "there is no key"],
  ["an error", () => '{"error":{"code":-32601,"message":"\\u001b[2J"}}\n', KEY, "it gave no proof"],
  ["a flood", () => "\x1b".repeat(100_000), KEY, "it gave no proof"],
  ["silence", () => "", KEY, "it did not answer within 5 s"],
])("%s is refused, and nothing more is sent", async (_name, answer, key, reason) => {
  const methods = await impostor(answer, key);
  const { message } = await dialPipe().catch((error) => error);
  expect(message).toContain(`cannot trust ${pipe}: ${reason}`);
  expect(message).toContain("set GESSO_SOCKET");
  expect(message).not.toContain("\x1b");
  expect(methods).toEqual(["server.prove"]);
});

test("a daemon that is stopping counts as none", async () => {
  await impostor((_challenge, server) => {
    server.close();
    return '{"id":null,"error":{"code":1006,"data":{"isStopping":true}}}\n';
  });
  await expect(dialPipe()).rejects.toThrow(NotRunning);
});

test("a daemon on a Unix socket has no key", async () => {
  const wire = await (await ownDaemon()).open();
  expect(await wire.fail("server.prove", { challenge: "a" })).toMatchObject({ code: 1001 });
});
