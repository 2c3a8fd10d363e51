import type { Socket } from "node:net";
import type { ErrorBody } from "../protocol/errors.js";
import type { ThemeChange } from "../protocol/methods/index.js";
import { type Dialled, type DialOptions, dial } from "./dial.js";
import { type ErrorData, GessoError } from "./errors.js";
import { watchOver } from "./watchdog.js";

export interface WireEvents {
  onTheme?(change: ThemeChange): void;
  onLost(wire: Wire): void;
}

interface Message {
  id?: number | null;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: ErrorBody;
}

interface Call {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

function parseMessage(line: string): Message | undefined {
  try {
    return JSON.parse(line) ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * One connection to the daemon, which answers its calls in order. It speaks JSON lines for itself, because
 * vscode-jsonrpc's half for Node cannot be loaded from an ESM bundle.
 */
export class Wire {
  readonly socket: Socket;
  private readonly calls = new Map<number, Call>();
  private lastId = 0;
  private partialLine = "";

  private constructor(
    { socket, target }: Dialled,
    private readonly events: WireEvents,
  ) {
    this.socket = socket;
    watchOver(socket, target, () => this.calls.size > 0);
    socket.setEncoding("utf8").on("data", (chunk: string) => this.read(chunk));
    for (const event of ["end", "error", "close"]) socket.on(event, () => events.onLost(this));
    // The replies that have arrived are handed over first.
    socket.on("close", () => setImmediate(() => this.rejectAll()));
  }

  static async open(options: DialOptions, events: WireEvents): Promise<Wire> {
    const dialled = await dial(options);
    const { socket, token } = dialled;
    const wire = new Wire(dialled, events);
    try {
      if (token) await wire.send("auth", { token });
    } catch (error) {
      socket.destroy();
      throw error;
    }
    return wire;
  }

  readonly send = async (method: string, params: object, signal?: AbortSignal): Promise<unknown> => {
    if (this.socket.destroyed) throw this.failure();
    const id = ++this.lastId;
    this.write({ id, method, params });
    const cancel = (): void => this.write({ method: "$/cancelRequest", params: { id } });
    signal?.addEventListener("abort", cancel);
    try {
      return await new Promise((resolve, reject) => this.calls.set(id, { resolve, reject }));
    } finally {
      signal?.removeEventListener("abort", cancel);
    }
  };

  private write(message: Message): void {
    this.socket.write(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
  }

  private read(chunk: string): void {
    const lines = chunk.split("\n");
    lines[0] = this.partialLine + lines[0];
    this.partialLine = lines.pop() ?? "";
    for (const line of lines) {
      const message = parseMessage(line);
      // Each has a turn of its own, so that whoever awaits a reply acts on it before the next message is seen.
      if (message) setImmediate(() => this.receive(message));
      else this.socket.destroy(new Error("what answers there is not a Gesso daemon"));
    }
  }

  private receive({ id, method, params, result, error }: Message): void {
    if (method === "theme.changed") this.events.onTheme?.(params as ThemeChange);
    if (method !== undefined) return;
    // A reply has no id if the daemon could not read the call, which is then the oldest.
    const answered = id ?? this.calls.keys().next().value ?? 0;
    const call = this.calls.get(answered);
    this.calls.delete(answered);
    if (error) call?.reject(new GessoError(error.code, error.message, error.data as ErrorData));
    else call?.resolve(result);
  }

  private failure(): Error {
    return this.socket.errored ?? new Error("it closed the connection");
  }

  private rejectAll(): void {
    for (const call of this.calls.values()) call.reject(this.failure());
    this.calls.clear();
  }
}
