import { StringDecoder } from "node:string_decoder";
import { type Limits, overLimit } from "../../protocol/limits.js";
import { ERASE_AREA, type Question, TERMINAL_NAME } from "../../protocol/names.js";
import { checkMethod, checkParams } from "../../protocol/validate/params.js";
import { reportFailure, runCommand } from "../commands/index.js";
import type {
  CommandClient,
  CommandHost,
  CommandStatus,
  QuestionDetails,
  Request,
  Stream,
} from "../commands/runtime/host.js";
import { InputQueue } from "../commands/runtime/input-queue.js";
import { Outgrown } from "../engine/budget.js";
import { isAreaOutput } from "../engine/encode/area.js";
import { sum } from "../engine/math.js";
import type { Daemon } from "../state/daemon.js";
import { internalPeer, type Peer } from "../state/peer.js";
import type { Area } from "../state/tasks.js";
import { Turns } from "../turns.js";
import { shared } from "../workers/jobs.js";
import { cancelled } from "../workers/pool.js";
import { assembled } from "../workers/slices.js";
import type { Finished, MainThread } from "./command-on-worker.js";
import type { Routing } from "./handler.js";
import type { Runner } from "./stateful.js";

/** A command with more arguments or input than this would hold up the main thread just by reading them. */
const INLINE_BYTES = 32 * 1024;
/** Output is handed over in pieces of this size, with other clients' turns between them. */
const WRITE_BYTES = 256 * 1024;
/** What an open command and each of its arguments cost, beyond their text. */
const COMMAND_BYTES = 8 * 1024;
const ARGUMENT_BYTES = 32;

/** One command, run for a client. It has a session of its own, as it would if it had connected by itself. */
export class RunningCommand implements CommandHost {
  readonly limits: Limits;
  private readonly peer: Peer;
  private readonly runner: Runner;
  private readonly inputs = new Map<string, Uint8Array>();
  private readonly answers = new Map<Question, Promise<string>>();
  private queue: InputQueue | undefined;
  private hasOpenedStdin = false;
  private held = 0;
  private readonly turns = new Turns();
  private isStopped = false;

  constructor(
    private readonly request: Request,
    private readonly port: CommandClient,
    private readonly daemon: Daemon,
    client: Runner,
  ) {
    this.limits = daemon.limits;
    this.peer = internalPeer();
    this.runner = client.onBehalfOf(this.peer);
  }

  /** `kept` is the bytes that the port holds for as long as the command is open. */
  async run(kept = 0): Promise<CommandStatus> {
    const { daemon, request } = this;
    daemon.counters.commands++;
    try {
      const size = sum(request.argv, (word) => word.length + 1);
      if (size > this.limits.commandBytes) throw overLimit("commandBytes", this.limits);
      this.hold(
        COMMAND_BYTES + kept + size + ARGUMENT_BYTES * request.argv.length + JSON.stringify(request.env ?? {}).length,
      );
      return await (size > INLINE_BYTES ? this.runOnWorker() : this.runHere());
    } catch (error) {
      return await reportFailure(error, this);
    } finally {
      daemon.counters.commands--;
      this.hold(-this.held);
      daemon.release(this.peer);
    }
  }

  /** Nobody wants its output any more. */
  stop(): void {
    this.isStopped = true;
    this.runner.interrupt();
    this.queue?.end(cancelled());
  }

  async call(method: string, params: unknown): Promise<object> {
    await this.takeTurn();
    if (this.isStopped) throw cancelled();
    checkMethod(method);
    return this.runner.call(method, checkParams(method, params, this.limits));
  }

  async write(stream: Stream, given: string): Promise<void> {
    const area = this.areaUnder(stream, given);
    const text = area ? await this.above(area, given) : given;
    if (text === "") return;
    if (text.length > WRITE_BYTES) await this.writeBytes(stream, Buffer.from(text));
    else if (!this.isStopped) await this.port.write(stream, text);
  }

  async open(name: string, follows: boolean): Promise<InputQueue> {
    // Stdin can be read only once, however often it is named.
    if (name === "-" && this.hasOpenedStdin) return new InputQueue().end();
    this.hasOpenedStdin ||= name === "-";
    this.queue = await this.port.open(name, follows);
    return this.isStopped ? this.queue.end(cancelled()) : this.queue;
  }

  async readWhole(name: string): Promise<Uint8Array> {
    const bytes = await this.gathered(name);
    if (sum([...this.inputs.values()], ({ length }) => length) > INLINE_BYTES) this.leaveMainThread();
    return bytes;
  }

  leaveMainThread(): void {
    throw new Outgrown();
  }

  ask(question: Question, details?: QuestionDetails): Promise<string> {
    if (this.isStopped) return Promise.reject(cancelled());
    if (details) return this.port.ask(question, details);
    const answer = this.answers.get(question) ?? this.port.ask(question);
    this.answers.set(question, answer);
    return answer;
  }

  save(name: string, text: string, appends?: boolean): Promise<void> | void {
    return this.port.save(name, text, appends);
  }

  closePrompt(prompt: string): void {
    this.runner.call("prompt.close", { prompt });
  }

  goLive(what?: "task"): void {
    this.port.goLive(what);
  }

  hold(bytes: number): void {
    this.daemon.sessions.charge(bytes);
    this.held += bytes;
  }

  /** The live area that this output has to go above, if there is one. */
  private areaUnder(stream: Stream, text: string): Area | undefined {
    const { request, daemon } = this;
    const isTerminal = stream === "stdout" ? request.tty : request.stderrTty;
    return isTerminal && !isAreaOutput(text) ? daemon.tasks.areaOn(request.env?.[TERMINAL_NAME]) : undefined;
  }

  /** Empty if an open prompt will print it. */
  private async above(area: Area, text: string): Promise<string> {
    if (area.leaveToPrompt(text)) return "";
    const erasure = await this.daemon.tasks.borrow(area, this.peer);
    return erasure + ERASE_AREA + area.takeWaiting() + text;
  }

  private runHere(): Promise<CommandStatus> {
    // Only reading throws Outgrown, and no command has done anything by then that it cannot do again.
    return runCommand(this.request, this).catch(() => this.runOnWorker());
  }

  private async runOnWorker(): Promise<CommandStatus> {
    if (this.isStopped) throw cancelled();
    const { daemon, peer } = this;
    const main: MainThread = {
      call: async (method, slices) => this.call(method, await assembled(slices)),
      settingOf: async (slices) => {
        const routing = await assembled<Routing>(slices);
        const { profile, theme } = daemon.settingOf(daemon.sessionOf(routing, peer), routing);
        await this.takeTurn();
        return { profile, theme };
      },
      read: (name) => this.gathered(name),
      ask: (question, details) => this.ask(question, details),
      save: (name, text, appends) => this.save(name, text, appends),
    };
    const { ending, writes }: Finished = await this.runner.runOnWorker("command", { request: this.request }, main);
    for (const [stream, bytes] of writes) {
      // Large output is too much to leave to a prompt, so this is at most an erasure.
      await this.write(stream, "");
      await this.writeBytes(stream, bytes);
    }
    return ending;
  }

  /** It is kept, since the command may start again. */
  private async gathered(name: string): Promise<Uint8Array> {
    const known = this.inputs.get(name);
    if (known) return known;
    const queue = await this.open(name, false);
    const pieces: Uint8Array[] = [];
    let size = 0;
    for (let piece = await queue.next(); piece; piece = await queue.next()) {
      size += piece.length;
      if (size > this.limits.inputBytes) throw overLimit("inputBytes", this.limits);
      this.hold(piece.length);
      if (piece.length > 0) pieces.push(piece);
    }
    const bytes = size > INLINE_BYTES ? shared(pieces) : Buffer.concat(pieces);
    this.inputs.set(name, bytes);
    return bytes;
  }

  private async writeBytes(stream: Stream, bytes: Uint8Array): Promise<void> {
    const decoder = new StringDecoder();
    for (let start = 0; start < bytes.length && !this.isStopped; start += WRITE_BYTES) {
      await this.port.write(stream, decoder.write(bytes.subarray(start, start + WRITE_BYTES)));
      await this.takeTurn();
    }
  }

  takeTurn(): Promise<void> {
    return this.turns.take();
  }
}
