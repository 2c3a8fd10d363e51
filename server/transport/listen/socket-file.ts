/** Takes the Unix socket's path, and keeps it for as long as the daemon runs. */

import { once } from "node:events";
import { existsSync, lstatSync, unlinkSync, utimesSync } from "node:fs";
import { connect, type Server, type Socket } from "node:net";
import { dirname } from "node:path";
import { messageOf, systemCode } from "../../../protocol/errors.js";
import type { SocketAddress } from "../../../protocol/socket/address.js";
import { prepareSocketFolder, withLock } from "../../../protocol/socket/folder.js";
import { BACKLOG, type Listener, notePid, serverFor } from "./listeners.js";

/** XDG_RUNTIME_DIR may be swept of files that have not been touched for six hours. */
const TOUCH_MS = 60 * 60 * 1000;
const CHECK_MS = 500;
const HANDOVER_MS = 5000;
const MAKE_WAY = `${JSON.stringify({ jsonrpc: "2.0", id: 1, method: "server.stop", params: { ifIdle: true } })}\n`;

export interface SocketFileOptions {
  /** Whether to ask a daemon that has the path, and is idle, to give it up. */
  takesOver: boolean;
  onRestored(): void;
  /** The path has gone, or is another's, and cannot be had back. */
  onLost(reason: string): void;
}

/** Resolves to why the daemon stays, or to nothing once it has let go of its socket. */
async function askToMakeWay(other: Socket): Promise<string | undefined> {
  let reply = "";
  other.setEncoding("utf8").setTimeout(HANDOVER_MS, () => other.destroy());
  other.on("data", (text) => (reply += text)).end(MAKE_WAY);
  await new Promise((resolve) => other.on("error", resolve).on("close", resolve));
  try {
    const { result, error } = JSON.parse(reply);
    return result ? result.stays : error.data?.isStopping ? undefined : "it is from an older Gesso, or is full";
  } catch {
    return "it does not answer";
  }
}

async function checkVacant(path: string, takesOver: boolean): Promise<void> {
  const other = connect(path);
  const failure = await once(other, "connect").then(() => undefined, systemCode);
  // EAGAIN is a live daemon with a full backlog.
  if (failure === "ECONNREFUSED" || failure === "ENOENT") return;
  const taken = `another daemon is already listening on ${path}`;
  try {
    if (failure || !takesOver) throw new Error(taken);
    const stays = await askToMakeWay(other);
    if (stays) throw new Error(`${taken}, and ${stays}; "gesso stop" ends it`);
  } finally {
    other.destroy();
  }
}

async function clearPath(path: string, takesOver: boolean): Promise<void> {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return;
  if (!stats.isSocket()) throw new Error(`${path} exists and is not a socket; it has been left alone`);
  if (stats.uid !== process.getuid?.()) throw new Error(`${path} belongs to another user`);
  await checkVacant(path, takesOver);
  if (existsSync(path)) unlinkSync(path);
}

/** Resolves to the new file's inode. */
function bind(server: Server, address: SocketAddress, takesOver: boolean): Promise<number> {
  const { path } = address;
  prepareSocketFolder(address);
  // Two daemons could otherwise both find the socket stale, and one remove the other's.
  return withLock(`${path}.lock`, async () => {
    await clearPath(path, takesOver);
    if (server.listening) server.close();
    const umask = process.umask(0o177);
    server.listen({ path, backlog: BACKLOG });
    process.umask(umask);
    await once(server, "listening");
    return lstatSync(path).ino;
  });
}

function isStill(path: string, ino: number): boolean {
  try {
    const stats = lstatSync(path);
    if (stats.ino === ino && Date.now() - stats.mtimeMs > TOUCH_MS) utimesSync(path, new Date(), new Date());
    return stats.ino === ino;
  } catch {
    return false;
  }
}

/** Listens on a path, and again whenever its file is removed. */
export async function listenOnSocket(
  address: SocketAddress,
  accept: (socket: Socket) => void,
  { takesOver, onRestored, onLost }: SocketFileOptions,
): Promise<Listener> {
  const { path } = address;
  const server = serverFor(accept);
  let ino = await bind(server, address, takesOver);
  let forgetPid = notePid(path);
  const restore = async (): Promise<void> => {
    // A folder that is not Gesso's own was removed on purpose, and is not brought back.
    const needed = address.isDefault ? dirname(dirname(path)) : dirname(path);
    if (!existsSync(needed)) throw new Error(`${needed} has been removed`);
    ino = await bind(server, address, false);
    forgetPid = notePid(path);
    onRestored();
  };
  const check = async (): Promise<void> => {
    try {
      if (!isStill(path, ino)) await restore();
      timer.refresh();
    } catch (error) {
      onLost(messageOf(error));
    }
  };
  const timer = setTimeout(check, CHECK_MS).unref();
  const close = (): void => {
    clearTimeout(timer);
    forgetPid();
    // Closing removes the path, even if a newer daemon has bound it since.
    if (isStill(path, ino)) server.close();
    else server.unref();
  };
  return { server, address: path, close };
}
