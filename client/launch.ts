import { spawn } from "node:child_process";
import { closeSync, openSync, readFileSync, rmSync } from "node:fs";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";
import { join, parse, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type SocketAddress, usesNamedPipes } from "../protocol/address.js";
import { prepareSocketFolder, withLock } from "../protocol/socket-folder.js";
import { daemonCommand } from "./locations.js";

const START_TIMEOUT_MS = 15_000;
const POLL_MS = 4;
export const IDLE_EXIT_SECONDS = "600";

type Connect = (path: string) => Promise<Socket | undefined>;

/** The settings of a daemon that is being replaced. */
export interface Predecessor {
  flags: string[];
  dataDir: string;
}

async function start(path: string, log: string, tryConnect: Connect, like?: Predecessor): Promise<Socket> {
  // Reading certificates doubles the time that Node takes to start, and the daemon has no use for them.
  const { NODE_OPTIONS: _ofThisProcess, NODE_EXTRA_CA_CERTS: _unused, ...env } = process.env;
  if (like) env.GESSO_DATA_DIR ||= like.dataDir;
  // The daemon starts in the root folder, so that it keeps none in use.
  if (env.GESSO_DATA_DIR) env.GESSO_DATA_DIR = resolve(env.GESSO_DATA_DIR);
  const idleExit = env.GESSO_IDLE_EXIT || (like ? undefined : IDLE_EXIT_SECONDS);
  const args = [
    ...daemonCommand(),
    "--socket",
    path,
    ...(like?.flags ?? []),
    ...(idleExit ? ["--idle-exit", idleExit] : []),
  ];
  rmSync(log, { force: true });
  const stderr = openSync(log, "wx", 0o600);
  const child = spawn(process.execPath, args, {
    cwd: parse(process.cwd()).root,
    env,
    detached: true,
    windowsHide: true,
    stdio: ["ignore", "ignore", stderr],
  });
  closeSync(stderr);
  let ended = false;
  for (const event of ["exit", "error"]) child.on(event, () => (ended = true));
  child.unref();
  for (const deadline = Date.now() + START_TIMEOUT_MS; Date.now() < deadline; await sleep(POLL_MS)) {
    const hadEnded = ended;
    const socket = await tryConnect(path);
    if (socket) return socket;
    if (hadEnded) throw new Error(`the daemon did not start: ${readFileSync(log, "utf8").trim()}`);
  }
  child.kill();
  throw new Error(`the daemon did not answer within ${START_TIMEOUT_MS / 1000} s; see ${log}`);
}

/** Starts the daemon and connects to it. Of many clients that try at once, one starts it and the rest wait. */
export function launch(address: SocketAddress, tryConnect: Connect, like?: Predecessor): Promise<Socket> {
  const { path } = address;
  if (!usesNamedPipes) prepareSocketFolder(address);
  const stem = usesNamedPipes ? join(tmpdir(), parse(path).base) : path;
  return withLock(
    `${stem}.start`,
    async () => (await tryConnect(path)) ?? start(path, `${stem}.log`, tryConnect, like),
  );
}
