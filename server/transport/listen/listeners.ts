/** What every listening socket has in common, and listening on TCP. */

import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import type { TcpAddress } from "../../../protocol/socket/address.js";

export const BACKLOG = 4096;

export interface Listener {
  readonly server: Server;
  readonly address: string;
  close(): void;
}

export function serverFor(accept: (socket: Socket) => void): Server {
  // Without allowHalfOpen, a client's end of input would cut off the replies that it is owed.
  return createServer({ allowHalfOpen: true, noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 }, accept);
}

export function tcpName(server: Server): string {
  const { family, address, port } = server.address() as AddressInfo;
  return `${family === "IPv6" ? `[${address}]` : address}:${port}`;
}

export async function listenOnTcp({ host, port }: TcpAddress, accept: (socket: Socket) => void): Promise<Listener> {
  const server = serverFor(accept);
  await once(server.listen({ host, port, backlog: BACKLOG }), "listening");
  return { server, address: tcpName(server), close: () => server.close() };
}

/** Writes SOCKET.pid, by which clients find a daemon that is suspended. Returns a function that removes it. */
export function notePid(socket: string): () => void {
  const file = `${socket}.pid`;
  const text = `${process.pid}\n`;
  const attempt = (action: () => void): void => {
    try {
      action();
    } catch {
      // It only makes a message better, so a full disk or a folder that is read-only is no failure.
    }
  };
  attempt(() => {
    rmSync(file, { force: true });
    writeFileSync(file, text, { flag: "wx", mode: 0o600 });
  });
  return () => attempt(() => readFileSync(file, "utf8") === text && rmSync(file));
}
