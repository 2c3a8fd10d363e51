import type { Socket } from "node:net";
import type { ErrorBody } from "../../protocol/errors.js";

export interface Incoming {
  id?: unknown;
  method?: string;
  result?: unknown;
  error?: ErrorBody;
}

export class NotGesso extends Error {}

function parsed(line: string): Incoming | undefined {
  try {
    return JSON.parse(line) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Gives each message that the daemon sends. A line that is not JSON destroys the socket. */
export function readJsonLines(socket: Socket, receive: (message: Incoming) => void): void {
  let partial = "";
  socket.setEncoding("utf8").on("data", (chunk: string) => {
    const lines = chunk.split("\n");
    lines[0] = partial + lines[0];
    partial = lines.pop() ?? "";
    for (const line of lines) {
      const message = parsed(line);
      if (!message) return void socket.destroy(new NotGesso("the program at that address is not a Gesso daemon"));
      receive(message);
    }
  });
}
