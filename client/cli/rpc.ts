// The gesso program's own small JSON-RPC client.
import type { ErrorBody } from "../../protocol/errors.js";
import type { Result } from "../../protocol/methods/index.js";
import { type Dialled, type DialOptions, dial } from "../connection/dial.js";
import { NotGesso, readJsonLines } from "../connection/json-lines.js";
import type { Predecessor } from "../connection/launch.js";
import { Unresponsive, watchOver } from "../connection/watchdog.js";

export interface Rpc {
  /** As it was on connecting. */
  info: Result<"server.info">;
  call(method: string, params: unknown): Promise<unknown>;
  /** Resolves when the daemon has closed the connection. */
  closed: Promise<unknown>;
  close(): void;
}

export class RpcError extends Error {
  constructor(readonly body: ErrorBody) {
    super(body.message);
  }
}

/** JSON lines on a socket and no more, because loading a JSON-RPC library would double a command's run time. */
async function greet({ socket, target, token }: Dialled): Promise<Rpc> {
  // Replies come in the order of their requests.
  const waiting: { resolve(result: unknown): void; reject(error: Error): void }[] = [];
  let failure = new Error("the daemon closed the connection");
  readJsonLines(socket, ({ id, method, result, error }) => {
    // An error with no id is about the connection, and is why it is about to close.
    if (error && id === null) failure = new RpcError(error);
    if (error) waiting.shift()?.reject(new RpcError(error));
    else if (!method) waiting.shift()?.resolve(result);
  });
  watchOver(socket, target, () => waiting.length > 0);
  socket.on("error", (error) => {
    if (error instanceof Unresponsive || error instanceof NotGesso) failure = error;
  });
  const closed = new Promise((resolve) => socket.on("close", resolve));
  void closed.then(() => {
    for (const { reject } of waiting.splice(0)) reject(failure);
  });
  const call = (method: string, params: unknown): Promise<unknown> =>
    new Promise((resolve, reject) => {
      if (socket.destroyed) return reject(failure);
      waiting.push({ resolve, reject });
      socket.write(`${JSON.stringify({ jsonrpc: "2.0", id: 1, method, params })}\n`);
    });

  if (token) await call("auth", { token });
  const info = (await call("server.info", {})) as Rpc["info"];
  return { info, call, closed, close: () => socket.destroy() };
}

/** A daemon that was just stopping, as for an upgrade, closes the connection; the second try starts another. */
export async function openRpc(options: DialOptions, like?: Predecessor): Promise<Rpc> {
  const first = await dial(options, like);
  return greet(first).catch(async (error) => {
    first.socket.destroy();
    if (error instanceof Unresponsive || first.token) throw error;
    return greet(await dial(options, like));
  });
}
