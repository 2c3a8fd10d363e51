import { once } from "node:events";
import { lstatSync, unlinkSync, utimesSync } from "node:fs";
import { connect, type Socket } from "node:net";
import { type SocketAddress, usesNamedPipes } from "../../protocol/address.js";
import { systemCode } from "../../protocol/errors.js";
import { prepareSocketFolder, withLock } from "../../protocol/socket-folder.js";
import { BACKLOG, type Listener, serverFor } from "./listeners.js";

/** XDG_RUNTIME_DIR may be swept of files that have not been touched for six hours. */
const TOUCH_MS = 60 * 60 * 1000;

async function answers(path: string): Promise<boolean> {
  const probe = connect(path);
  try {
    await once(probe, "connect");
    return true;
  } catch (error) {
    // EAGAIN is a live daemon with a full backlog.
    return systemCode(error) !== "ECONNREFUSED" && systemCode(error) !== "ENOENT";
  } finally {
    probe.destroy();
  }
}

async function removeStaleSocket(path: string): Promise<void> {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return;
  if (!stats.isSocket()) throw new Error(`${path} exists and is not a socket; it has been left alone`);
  if (stats.uid !== process.getuid?.()) throw new Error(`${path} belongs to another user`);
  if (await answers(path)) throw new Error(`another daemon is already listening on ${path}`);
  unlinkSync(path);
}

export async function listenOnSocket(address: SocketAddress, accept: (socket: Socket) => void): Promise<Listener> {
  const { path } = address;
  const server = serverFor(accept);
  if (usesNamedPipes) {
    await once(server.listen(path), "listening");
    return { server, address: path, close: () => server.close() };
  }
  prepareSocketFolder(address);
  // Two daemons could otherwise both find the socket stale, and one remove the other's.
  await withLock(`${path}.lock`, async () => {
    await removeStaleSocket(path);
    const umask = process.umask(0o177);
    server.listen({ path, backlog: BACKLOG });
    process.umask(umask);
    await once(server, "listening");
  });
  const { ino } = lstatSync(path);
  const isOurs = (): boolean => lstatSync(path, { throwIfNoEntry: false })?.ino === ino;
  setInterval(() => isOurs() && utimesSync(path, new Date(), new Date()), TOUCH_MS).unref();
  // Closing removes the path, even if a newer daemon has bound it since.
  return { server, address: path, close: () => (isOurs() ? server.close() : server.unref()) };
}
