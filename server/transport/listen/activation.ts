/** Socket activation: listens on descriptors that a service manager has opened. */

import { once } from "node:events";
import { fstatSync, readFileSync } from "node:fs";
import type { Socket } from "node:net";
import { messageOf } from "../../../protocol/errors.js";
import { BACKLOG, type Listener, notePid, serverFor, tcpName } from "./listeners.js";

/** Node cannot name a Unix socket that it did not bind. One with no file begins with @. */
function unixName(descriptor: number): string {
  const inode = String(fstatSync(descriptor).ino);
  for (const row of readFileSync("/proc/net/unix", "utf8").split("\n")) {
    const [, id, name] = /^(?:\S+ +){6}(\d+) (.+)$/.exec(row) ?? [];
    if (id === inode && name) return name;
  }
  return "@";
}

/**
 * Listens on a socket that a service manager has passed. It stays the manager's, and is never removed. Only a socket
 * file has permissions, so the clients of any other need the token.
 */
export async function listenOnInherited(
  descriptor: number,
  accept: (socket: Socket, isPrivate: boolean) => void,
): Promise<Listener & { isPrivate: boolean }> {
  let isPrivate = false;
  const server = serverFor((socket) => accept(socket, isPrivate));
  try {
    await once(server.listen({ fd: descriptor }, BACKLOG), "listening");
  } catch (error) {
    throw new Error(
      `descriptor ${descriptor} of LISTEN_FDS is not a stream socket with Accept=no: ${messageOf(error)}`,
    );
  }
  const address = server.address() ? tcpName(server) : unixName(descriptor);
  isPrivate = address.startsWith("/");
  const forgetPid = isPrivate ? notePid(address) : undefined;
  const close = (): void => {
    forgetPid?.();
    server.close();
  };
  return { server, address, isPrivate, close };
}
