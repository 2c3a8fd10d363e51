import { once } from "node:events";
import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import type { TcpAddress } from "../../protocol/address.js";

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

export async function listenOnTcp({ host, port }: TcpAddress, accept: (socket: Socket) => void): Promise<Listener> {
  const server = serverFor(accept);
  await once(server.listen({ host, port, backlog: BACKLOG }), "listening");
  const bound = server.address() as AddressInfo;
  const address = `${bound.family === "IPv6" ? `[${bound.address}]` : bound.address}:${bound.port}`;
  return { server, address, close: () => server.close() };
}
