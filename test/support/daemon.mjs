import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const GESSO = join(ROOT, "dist/client/gesso.cjs");
/** The words that run `gesso`. The project "linked" sets the variable, and so runs the same tests through a link. */
const PROGRAM = process.env.GESSO_TEST_LINK ? [process.env.GESSO_TEST_LINK] : [process.execPath, GESSO];
export const PROGRAM_LINE = PROGRAM.join(" ");
/** The first two arguments of `spawn`. */
export const program = (...args) => [PROGRAM[0], [...PROGRAM.slice(1), ...args]];
export const GESSOD = join(ROOT, "dist/server/main.js");

/** Collects its garbage on SIGUSR2, so that what it keeps can be told from what it has dropped. */
export const COLLECTING_DAEMON = [
  process.execPath,
  "--expose-gc",
  "--import",
  "data:text/javascript,process.on('SIGUSR2',()=>gc())",
  GESSOD,
];

export const request = (method, params, id = 1) => ({ jsonrpc: "2.0", id, method, params });

/** A folder of its own, and an environment that points there and says nothing of the real terminal. */
export function sandbox() {
  const folder = mkdtempSync(join(tmpdir(), "gesso-test-"));
  const [socket, dataDir] = [join(folder, "run/s.sock"), join(folder, "data")];
  const env = { PATH: process.env.PATH, HOME: folder, LANG: "C.UTF-8", GESSO_SOCKET: socket, GESSO_DATA_DIR: dataDir };
  return {
    folder,
    socket,
    dataDir,
    env,
    remove: () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }),
  };
}

/** A JSON-lines client that shares no code with the product. */
export async function openWire(address) {
  const socket = connect(address).setEncoding("utf8");
  await once(socket, "connect");
  const waiting = new Map();
  const notifications = [];
  let [partial, lastId] = ["", 0];
  socket.on("data", (chunk) => {
    const lines = chunk.split("\n");
    lines[0] = partial + lines[0];
    partial = lines.pop();
    for (const message of lines.map((line) => JSON.parse(line))) {
      if (message.method) notifications.push(message);
      waiting.get(message.id)?.(message);
      waiting.delete(message.id);
    }
  });
  socket.on("error", () => {});
  socket.on("close", () => {
    for (const settle of waiting.values()) settle({ error: { code: "closed", message: "the connection closed" } });
  });
  const send = (method, params, id = ++lastId) =>
    new Promise((resolve) => {
      if (socket.destroyed) return resolve({ error: { code: "closed", message: "the connection closed" } });
      waiting.set(id, resolve);
      socket.write(`${JSON.stringify(request(method, params, id))}\n`);
    });
  const call = async (method, params, id) => {
    const { result, error } = await send(method, params, id);
    if (error) throw Object.assign(new Error(error.message), error);
    return result;
  };
  const fail = async (method, params, id) => (await send(method, params, id)).error;
  return { socket, notifications, send, call, fail, close: () => socket.destroy() };
}

/** Sends bytes, half-closes, and returns all that comes back. */
export async function exchange(address, bytes) {
  const socket = connect(address).on("error", () => {});
  const chunks = [];
  socket.on("data", (chunk) => chunks.push(chunk)).end(bytes);
  await new Promise((resolve) => socket.on("close", resolve));
  return Buffer.concat(chunks).toString();
}

export async function startDaemon({
  args = [],
  env = {},
  place = undefined,
  command = [process.execPath, GESSOD],
} = {}) {
  const home = place ?? sandbox();
  const child = spawn(command[0], [...command.slice(1), ...args], {
    env: { ...home.env, ...env },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const exited = once(child, "exit");
  const daemon = { ...home, child, exited, log: "", open: () => openWire(home.socket) };
  daemon.stop = async () => {
    child.kill("SIGKILL");
    await exited;
    if (!place) home.remove();
  };
  await new Promise((resolve, reject) => {
    child.stderr.on("data", (chunk) => {
      daemon.log += chunk;
      if (daemon.log.includes("is listening")) resolve();
    });
    child.on("close", () => reject(new Error(daemon.log)));
  });
  return daemon;
}
