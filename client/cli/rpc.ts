import type { ErrorBody } from "../../protocol/errors.js";
import { type DialOptions, dial, versionWarning } from "../dial.js";
import { warn } from "./output.js";

export interface Rpc {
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
export async function openRpc(options: DialOptions): Promise<Rpc> {
  const { socket, token } = await dial(options);
  // Replies come in the order of their requests.
  const waiting: { resolve(result: unknown): void; reject(error: Error): void }[] = [];
  let failure = new Error("the daemon closed the connection");
  let partial = "";
  socket.setEncoding("utf8").on("data", (chunk: string) => {
    const lines = chunk.split("\n");
    lines[0] = partial + lines[0];
    partial = lines.pop() ?? "";
    for (const line of lines) {
      let reply: { id?: unknown; method?: string; result?: unknown; error?: ErrorBody };
      try {
        reply = JSON.parse(line);
      } catch {
        failure = new Error("what answers there is not a Gesso daemon");
        socket.destroy();
        return;
      }
      // An error with no id is about the connection, and is why it is about to close.
      if (reply.error && reply.id === null) failure = new RpcError(reply.error);
      if (reply.error) waiting.shift()?.reject(new RpcError(reply.error));
      else if (!reply.method) waiting.shift()?.resolve(reply.result);
    }
  });
  const closed = new Promise((resolve) => socket.on("error", () => undefined).on("close", resolve));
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
  // Not waited for: it shares a round trip with the first real call, which reports any failure.
  call("server.info", {}).then(
    (info) => warn(versionWarning((info as { version?: string }).version)),
    () => undefined,
  );
  return { call, closed, close: () => socket.destroy() };
}
