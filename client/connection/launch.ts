// Starts the daemon for a client that found none.
import type { ChildProcess } from "node:child_process";
import { closeSync, mkdirSync, openSync, readFileSync, rmSync } from "node:fs";
import type { Socket } from "node:net";
import { basename, dirname, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../protocol/errors.js";
import { nodeVersionFault } from "../../protocol/node-version.js";
import { type SocketAddress, usesNamedPipes } from "../../protocol/socket/address.js";
import { prepareSocketFolder, withLock } from "../../protocol/socket/folder.js";
import { pipeFile } from "../../protocol/socket/pipe.js";
import { daemonArguments } from "../locations.js";
import { spawnClean } from "./clean-spawn.js";
import { startByInstalledProgram } from "./installed.js";

const START_TIMEOUT_MS = 15_000;
/** Preloading is over a second of processor time, which a busy machine is slow to give. */
const PRELOAD_TIMEOUT_MS = 60_000;
const POLL_MS = 4;
const LOG_LINES_SHOWN = 20;
export const IDLE_EXIT_SECONDS = "600";

/** The variables that say where the daemon's folders are, and those without which some builds of Node do not run. */
const DAEMON_VARIABLES = [
  "HOME",
  "XDG_DATA_HOME",
  "XDG_CACHE_HOME",
  "USERPROFILE",
  "APPDATA",
  "LOCALAPPDATA",
  "LD_LIBRARY_PATH",
  "DYLD_LIBRARY_PATH",
  "NODE_ICU_DATA",
];

type Connect = (path: string) => Promise<Socket | undefined>;

/** The settings of a daemon that is being replaced. */
export interface Predecessor {
  flags: string[];
  dataDir: string;
}

/** False where `process.execPath` is the user's own program: Electron, a single executable, or a compiled Bun program. */
function canRunScripts(): boolean {
  const { versions, execPath } = process;
  if (versions.bun) return /^bun(\.exe)?$/.test(basename(execPath));
  if (versions.electron || versions.nw || versions.deno || "pkg" in process) return false;
  return !process.getBuiltinModule?.("node:sea")?.isSea();
}

function daemonEnvironment(like?: Predecessor): NodeJS.ProcessEnv {
  const env = Object.fromEntries(DAEMON_VARIABLES.map((name) => [name, process.env[name]]));
  const dataDir = process.env.GESSO_DATA_DIR || like?.dataDir;
  // The daemon starts in the root folder, where a relative path would mean something else.
  if (dataDir) env.GESSO_DATA_DIR = resolve(dataDir);
  if (like?.flags.some((flag) => flag.startsWith("--tcp="))) env.GESSO_TOKEN = process.env.GESSO_TOKEN;
  return env;
}

function daemonFlags(path: string, like: Predecessor | undefined, preload: boolean): string[] {
  const idleExit = process.env.GESSO_IDLE_EXIT || (like ? undefined : IDLE_EXIT_SECONDS);
  const flags = ["--socket", path, ...(like?.flags ?? [])];
  if (idleExit) flags.push("--idle-exit", idleExit);
  if (preload) flags.push("--preload");
  return flags;
}

function spawnDaemon(args: string[], log: string, like?: Predecessor): ChildProcess {
  // Windows may keep the name of a removed file until the last daemon has closed it. The folder there is private.
  if (!usesNamedPipes) rmSync(log, { force: true });
  const stderr = openSync(log, usesNamedPipes ? "w" : "wx", 0o600);
  try {
    return spawnClean(process.execPath, args, daemonEnvironment(like), stderr);
  } finally {
    closeSync(stderr);
  }
}

function startFailure(ending: string, log: string): Error {
  const lines = readFileSync(log, "utf8").trim().split("\n");
  const logged = lines.slice(0, LOG_LINES_SHOWN).join("\n") || "it logged nothing";
  return new Error(`the daemon did not start: ${logged} (${ending}; Node ${process.versions.node}; log in ${log})`);
}

async function waitForDaemon(child: ChildProcess, path: string, log: string, tryConnect: Connect): Promise<Socket> {
  let ending: string | undefined;
  child.on("exit", (status, signal) => (ending = signal ? `killed by ${signal}` : `status ${status}`));
  child.on("error", (error) => (ending = messageOf(error)));
  child.unref();
  const timeout = child.spawnargs.includes("--preload") ? PRELOAD_TIMEOUT_MS : START_TIMEOUT_MS;
  for (const deadline = Date.now() + timeout; Date.now() < deadline; await sleep(POLL_MS)) {
    // A daemon also ends because another has just taken the socket, so there is one more try after its end.
    const endedBefore = ending;
    const socket = await tryConnect(path);
    if (socket) return socket;
    if (endedBefore) throw startFailure(endedBefore, log);
  }
  child.kill();
  throw startFailure(`no answer within ${timeout / 1000} s`, log);
}

function fileBeside(socket: string, ending: "start" | "log"): string {
  return usesNamedPipes ? pipeFile(socket, ending) : `${socket}.${ending}`;
}

/** Starts the daemon and connects to it. Of many clients that try at once, one starts it and the rest wait. */
export async function launch(
  address: SocketAddress,
  tryConnect: Connect,
  like?: Predecessor,
  preload = false,
): Promise<Socket> {
  const { path } = address;
  if (usesNamedPipes) mkdirSync(dirname(fileBeside(path, "log")), { recursive: true });
  else prepareSocketFolder(address);
  const files = canRunScripts() ? daemonArguments() : undefined;
  if (!files) {
    await startByInstalledProgram(path, preload);
    const socket = await tryConnect(path);
    if (socket) return socket;
    throw new Error(`"gesso start" succeeded, but no daemon answers on ${path}`);
  }
  const fault = nodeVersionFault();
  if (fault) throw new Error(`the daemon cannot start: ${fault}`);
  const log = fileBeside(path, "log");
  return withLock(fileBeside(path, "start"), async () => {
    const socket = await tryConnect(path);
    if (socket) return socket;
    const child = spawnDaemon([...files, ...daemonFlags(path, like, preload)], log, like);
    return waitForDaemon(child, path, log, tryConnect);
  });
}
