/** command.run and command.write: the commands of the gesso program, over JSON-RPC. */

import { ErrorCode, Fault, quoted } from "../../protocol/errors.js";
import { overLimit } from "../../protocol/limits.js";
import type { Params, Result } from "../../protocol/methods/index.js";
import type { Question } from "../../protocol/names.js";
import { type Part, WrittenResult } from "../../protocol/wire/envelope.js";
import {
  type CommandClient,
  type CommandStatus,
  LOCAL_MESSAGE,
  type QuestionDetails,
  type Request,
  type Stream,
} from "../commands/runtime/host.js";
import { InputQueue, type Timekeeper } from "../commands/runtime/input-queue.js";
import { sum } from "../engine/math.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import { cancelled } from "../workers/pool.js";
import { bytesOf } from "./packing.js";
import { RunningCommand } from "./running-command.js";
import type { Runner } from "./stateful.js";

type State = Omit<Result<"command.run">, Stream>;

/** A piece of output longer than this is put into JSON as it comes, rather than with all the rest at the end. */
const LONG_OUTPUT = 64 * 1024;
const PAGE = 256 * 1024;

/** A second connection, which brings the rest of an input and takes all that the command says meanwhile. */
export interface ByteStream extends Pick<CommandClient, "write"> {
  report(result: State): Promise<void> | void;
  /** The command has taken some input, so there may be room for more. */
  readOn(): void;
  /** The command has no more use for it. */
  detach(): void;
  /** The command has been stopped, and will report nothing. */
  close(): void;
}

/** A command, as its ByteStream sees it. */
export interface Attached {
  readonly input: InputQueue;
  stop(): void;
}

/** What an open command keeps of its first message, beside the command line. */
function sizeOf({ stdin, files = {} }: Params<"command.run">): number {
  return sum(
    [stdin ?? "", ...Object.values(files)],
    (bytes) => (typeof bytes === "object" && "base64" in bytes ? bytes.base64 : bytes).length,
  );
}

/** A command as command.run and command.write see it: each call lets it run until it ends or needs its client. */
class RpcCommand implements CommandClient {
  readonly id = crypto.randomUUID();
  private readonly running: RunningCommand;
  private readonly request: Request;
  /** What command.write feeds: stdin, or the file that is being streamed. */
  private stdin = this.newQueue();
  private isStreaming = false;
  /** The file that the client has been asked to stream next. */
  private awaited: string | undefined;
  private output = { stdout: [] as Part[], stderr: [] as Part[], size: 0 };
  private state: State = {};
  private settle: ((state: State) => void) | undefined;
  private answer: ((answer: string) => void) | undefined;
  private stream: ByteStream | undefined;

  constructor(
    private readonly params: Params<"command.run">,
    private readonly peer: Peer,
    private readonly daemon: Daemon,
    private readonly runner: Runner,
  ) {
    const { stdin: _stdin, files: _files, ...request } = params;
    this.request = request;
    this.running = new RunningCommand(request, this, daemon, runner);
  }

  start(signal: AbortSignal): Promise<object> {
    const { stdin, more } = this.params;
    return this.until(signal, () => {
      this.feed(stdin, !more);
      void this.running.run(sizeOf(this.params)).then((ending) => this.end(ending));
    });
  }

  resume(params: Params<"command.write">, signal: AbortSignal): Promise<object> {
    const { stdin, end, streamed, failure, answer, columns, rows } = params;
    return this.until(signal, () => {
      if (this.awaited !== undefined && streamed !== this.awaited)
        this.stdin.end(
          new Error(`the client did not send ${quoted(this.awaited)}; older clients can send only one file`),
        );
      this.awaited = undefined;
      Object.assign(this.request, { columns: columns ?? this.request.columns, rows: rows ?? this.request.rows });
      // Even an empty piece wakes a command that is waiting for one.
      if (failure === undefined) this.feed(this.answer ? stdin : (stdin ?? ""), end);
      else this.stdin.end(new Error(failure));
      this.answer?.(answer ?? "");
      this.answer = undefined;
      // What comes of it goes by the stream.
      if (this.stream) this.reply({ command: this.id });
    });
  }

  attach(stream: ByteStream): Attached {
    if (this.stream || this.settle || !this.stdin.isWaiting) throw new Error("the command is not waiting for input");
    this.stream = stream;
    return { input: this.stdin, stop: () => this.stop() };
  }

  stop(): void {
    this.peer.commands?.delete(this.id);
    this.running.stop();
    this.stream?.close();
    this.stream = undefined;
    this.answer?.("");
  }

  write(stream: Stream, text: string): Promise<void> | void {
    if (this.stream) return this.stream.write(stream, text);
    const { limits } = this.daemon;
    // The message that says so still has to get through.
    if (stream === "stdout" && this.output.size + text.length > limits.resultBytes)
      throw overLimit("resultBytes", limits);
    const written = JSON.stringify(text).slice(1, -1);
    this.output.size += written.length;
    this.output[stream].push(this.output.size > LONG_OUTPUT ? Buffer.from(written) : written);
    if (!this.params.paged || this.output.size < PAGE) return;
    this.pause({ command: this.id, hasMore: true });
    return new Promise((resolve) => (this.answer = () => resolve()));
  }

  async open(name: string): Promise<InputQueue> {
    const { stdin, more, streamed = "-", files = {} } = this.params;
    const file = Object.hasOwn(files, name) ? files[name] : undefined;
    if (name === streamed && !this.isStreaming && (more || stdin !== undefined)) {
      this.isStreaming = true;
      return this.stdin;
    }
    if (file !== undefined) return new InputQueue().push(bytesOf(file)).end();
    if (more && this.isStreaming) return this.openNext(name);
    this.stop();
    this.pause({ needs: [name] });
    throw cancelled();
  }

  ask(question: Question, details?: QuestionDetails): Promise<string> {
    this.pause({ command: this.id, asks: question, ...details });
    return new Promise((resolve) => (this.answer = resolve));
  }

  save(name: string, text: string, appends?: boolean): Promise<void> | void {
    if (this.stream) return this.stream.report({ command: this.id, files: { [name]: text }, appends });
    const { files } = this.state;
    this.state.appends = appends;
    this.state.files = { ...files, [name]: (appends && files && Object.hasOwn(files, name) ? files[name] : "") + text };
  }

  goLive(what?: "task"): void {
    this.state.hasTask = what === "task" || undefined;
    this.state.live = true;
  }

  private newQueue(): InputQueue {
    const onWant = (isWaiting: boolean, waitMs?: number): void => {
      if (this.stream) this.stream.readOn();
      else if (isWaiting) this.pause({ command: this.id, waitMs });
    };
    const timekeeper = (): Timekeeper => {
      if (this.stream) return "queue";
      return this.params.timed ? "client" : "nobody";
    };
    return new InputQueue(onWant, timekeeper);
  }

  /** What has been streamed cannot be sent again, so the command stays open for the next file. */
  private async openNext(name: string): Promise<InputQueue> {
    this.stdin = this.newQueue();
    this.awaited = name;
    this.pause({ command: this.id, needs: [name] });
    await new Promise((resolve) => (this.answer = resolve));
    return this.stdin;
  }

  private feed(stdin: Params<"command.write">["stdin"], isLast: boolean | undefined): void {
    if (stdin !== undefined) this.stdin.push(bytesOf(stdin));
    if (isLast) this.stdin.end();
  }

  private pause(state: State): void {
    if (this.stream) void this.stream.report(state);
    else this.reply(state);
    if (state.asks) return;
    this.stream?.detach();
    this.stream = undefined;
  }

  private reply(state: State): void {
    this.settle?.(state);
    this.settle = undefined;
  }

  private end(ending: CommandStatus): void {
    this.peer.commands?.delete(this.id);
    if (ending === "local") this.write("stderr", LOCAL_MESSAGE);
    this.pause(ending === "local" ? { status: 2, local: true } : { status: ending });
  }

  private async until(signal: AbortSignal, begin: () => void): Promise<object> {
    signal.addEventListener("abort", () => this.stop());
    const state = await new Promise<State>((resolve) => {
      this.settle = resolve;
      begin();
    });
    if (signal.aborted) throw cancelled();
    if (state.needs && !state.command) return state;
    const { stdout, stderr } = this.output;
    const rest = JSON.stringify({ ...state, ...this.state }).slice(1);
    this.output = { stdout: [], stderr: [], size: 0 };
    this.state = { live: this.state.live, hasTask: this.state.hasTask };
    const parts = ['{"stdout":"', ...stdout, '","stderr":"', ...stderr, `",${rest}`];
    return this.runner.writesJson ? new WrittenResult(parts) : JSON.parse(parts.join(""));
  }
}

export function runCommandLine(
  params: Params<"command.run">,
  peer: Peer,
  daemon: Daemon,
  runner: Runner,
): Promise<object> {
  peer.commands ??= new Map();
  if (peer.commands.size >= daemon.limits.commands) throw overLimit("commands", daemon.limits);
  const command = new RpcCommand(params, peer, daemon, runner);
  peer.commands.set(command.id, command);
  return runner.interruptible((signal) => command.start(signal));
}

/** A command's id cannot be guessed, so a connection that knows it belongs to the command's own client. */
export function attachToCommand(id: string, stream: ByteStream, daemon: Daemon): Attached {
  for (const peer of daemon.peers) {
    const command = peer.commands?.get(id);
    if (command instanceof RpcCommand) return command.attach(stream);
  }
  throw new Error("no such command is open");
}

export function writeToCommand(
  params: Params<"command.write">,
  peer: Peer,
  _daemon: Daemon,
  runner: Runner,
): Promise<object> {
  const command = peer.commands?.get(params.command);
  if (command instanceof RpcCommand) return runner.interruptible((signal) => command.resume(params, signal));
  throw new Fault(
    ErrorCode.NotFound,
    `No open command ${quoted(params.command)} on this connection; it may have ended`,
  );
}
