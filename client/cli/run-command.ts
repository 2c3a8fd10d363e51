// Sends a command line to the daemon, and passes its input and output until it ends.
import { isUtf8 } from "node:buffer";
import type { Readable } from "node:stream";
import { isatty } from "node:tty";
import { ErrorCode, messageOf } from "../../protocol/errors.js";
import type { Bytes } from "../../protocol/methods/command.js";
import type { Params, Result } from "../../protocol/methods/index.js";
import { COMMAND_VARIABLES, FACTS, type Fact, GUM_VARIABLE, QUESTIONS, TERMINAL_NAME } from "../../protocol/names.js";
import { type DialOptions, versionWarning } from "../connection/dial.js";
import { terminalName } from "../terminal/name.js";
import type { ByteStream } from "./byte-stream.js";
import { findFact, guardArea, hideCursor, terminalSize } from "./facts.js";
import { InputReader, type Piece, writeOutputFile } from "./files.js";
import type { Guard } from "./guard.js";
import { isClosed, warn, write, writeError } from "./output.js";
import type { RequestHandler } from "./requests.js";
import { openRpc, type Rpc, RpcError } from "./rpc.js";

const TICK_MS = 100;

interface CommandState {
  requests?: RequestHandler;
  /** Carries the present input, once that has proved large. */
  stream?: ByteStream | undefined;
}

const isFact = (question: unknown): question is Fact => FACTS.includes(question as Fact);

const asSent = (bytes: Buffer): Bytes => (isUtf8(bytes) ? bytes.toString() : { base64: bytes.toString("base64") });

function variablesFor(argv: string[]): Record<string, string> {
  const env: Record<string, string> = {};
  for (const name of COMMAND_VARIABLES) if (process.env[name]) env[name] = process.env[name];
  if (!argv.includes("gum")) return env;
  for (const [name, value] of Object.entries(process.env)) if (value && GUM_VARIABLE.test(name)) env[name] = value;
  return env;
}

function requestFor(argv: string[]): Params<"command.run"> {
  const env = variablesFor(argv);
  const terminals = { stdinTty: isatty(0), tty: isatty(1), stderrTty: isatty(2) };
  const name = terminalName();
  if (name) env[TERMINAL_NAME] = name;
  return { argv, env, ...terminals, ...terminalSize(), answers: [...QUESTIONS], paged: true };
}

/** Loaded on first need, since most commands only print. */
async function guardFor(argv: string[]): Promise<Guard> {
  const { permissionsOf } = await import("../../protocol/commands/permissions.js");
  const { Guard } = await import("./guard.js");
  return new Guard(permissionsOf(argv, variablesFor(argv)));
}

function sentPiece({ bytes, end }: Piece, guard: Guard | undefined): object {
  guard?.noteInput(bytes, end);
  return { stdin: asSent(bytes), end };
}

/** A command that has other inputs is told of one that cannot be read, since it may go on without it. */
async function nextPiece(
  reader: InputReader,
  patienceMs: number | undefined,
  guard: Guard | undefined,
): Promise<object> {
  const hasOthers = (guard?.permissions.reads.length ?? 0) > 1;
  try {
    return sentPiece(await reader.next(patienceMs), guard);
  } catch (error) {
    if (!hasOthers) throw error;
    return { failure: messageOf(error) };
  }
}

/** What a terminal shows has to follow its size and keys, and only command.write carries those. */
const suitsStream = (guard: Guard | undefined, isLive: boolean | undefined): boolean =>
  !isLive && !isatty(1) && !guard?.permissions.readsKeys;

/** Does what each result asks, until one has a status. */
async function followResults(
  rpc: Rpc,
  argv: string[],
  options: DialOptions,
  before: string,
  state: CommandState,
  stdin?: Readable,
): Promise<number | "local"> {
  const call = (method: string, params: object) => rpc.call(method, params) as Promise<Result<"command.run">>;
  // An older daemon refuses `timed`.
  const runWithInput = (streamed: string): Promise<Result<"command.run">> => {
    const params = { ...requestFor(argv), more: true, streamed };
    return call("command.run", { ...params, timed: true }).catch((error) => {
      if (error instanceof RpcError && error.body.code === ErrorCode.InvalidParams) return call("command.run", params);
      throw error;
    });
  };
  let reader: InputReader | undefined;
  let guard: Guard | undefined;
  let hasTriedStream = false;
  let endLive: (() => void) | undefined;
  for (let result = await call("command.run", requestFor(argv)); ; ) {
    const { stdout = "", stderr = "", status, needs: [name] = [], command, asks, live, local, files = {} } = result;
    if (local) return "local";
    if (status !== undefined) state.requests?.release(false);
    if (live) endLive ??= await (result.hasTask ? guardArea() : hideCursor());
    writeError(stderr);
    write(stdout && before + stdout, guard?.permissions.readsKeys);
    for (const [file, text] of Object.entries(files)) {
      guard ??= await guardFor(argv);
      writeOutputFile(file, text, reader?.name, guard.checkWrite(file));
    }
    // With no reader left there is no more to do, which is no failure.
    const isUnread = isClosed(1) || (isClosed(2) && guard?.permissions.logsToStderr);
    if (status !== undefined || isUnread) {
      endLive?.();
      reader?.close();
      return (await state.requests?.status()) ?? status ?? 0;
    }
    if (name !== undefined && (!reader || command)) {
      guard ??= await guardFor(argv);
      guard.checkRead(name);
      reader?.close();
      state.stream?.close();
      state.stream = undefined;
      hasTriedStream = false;
      reader = new InputReader(name, rpc.closed, stdin);
      if (command) result = await call("command.write", { command, streamed: name });
      else result = await runWithInput(name);
    } else if (result.hasMore) result = await call("command.write", { command });
    else if (isFact(asks)) result = await call("command.write", { command, answer: await findFact(asks) });
    else if (asks) {
      guard ??= await guardFor(argv);
      state.requests ??= new (await import("./requests.js")).RequestHandler(guard, rpc.closed);
      const { piece, ...reply } = await state.requests.reply(result, reader);
      result = await call("command.write", { command, ...reply, ...(piece && sentPiece(piece, guard)) });
    } else if (reader && command) {
      // A stream carries no empty piece, which a timed wait may need.
      const mayAttach = result.waitMs === undefined || reader.hasNews;
      if (reader.isLarge && mayAttach && !hasTriedStream && suitsStream(guard, live)) {
        hasTriedStream = true;
        state.stream = await (await import("./byte-stream.js")).ByteStream.attach(command, reader, options);
      }
      if (state.stream) result = await state.stream.nextResult(command);
      else {
        const piece = await nextPiece(reader, result.waitMs ?? (live ? TICK_MS : undefined), guard);
        result = await call("command.write", { command, ...piece, ...terminalSize() });
      }
    } else throw new Error('the daemon made a request that this client does not support; try "gesso restart"');
  }
}

function explained(error: unknown): unknown {
  if (!(error instanceof RpcError && error.body.code === ErrorCode.MethodNotFound)) return error;
  return new Error('the daemon is from an older Gesso, and runs no commands; run "gesso restart" to replace it');
}

/** A command under spin, or data under a bar, does not depend on the daemon. Undefined for any other command line. */
async function runUnwatched(argv: string[], reason?: unknown): Promise<number | undefined> {
  const guard = await guardFor(argv).catch(() => undefined);
  if (!guard?.hasWorkOfItsOwn) return undefined;
  if (reason) warn(messageOf(reason));
  const requests = new (await import("./requests.js")).RequestHandler(guard);
  requests.startUnwatched();
  return requests.status();
}

/**
 * Has the daemon run a command line, and moves bytes between it and this process's files and terminal.
 * `before` is written ahead of any output, and `stdin` stands in for this process's.
 */
export async function runCommand(
  argv: string[],
  options: DialOptions,
  before = "",
  stdin?: Readable,
): Promise<number | "local"> {
  const state: CommandState = {};
  let rpc: Rpc | undefined;
  try {
    rpc = await openRpc(options);
    // One that is too old to say whether it is outdated runs no commands, which is reported below.
    if ("outdated" in rpc.info) warn(versionWarning(rpc.info));
    const ending = await followResults(rpc, argv, options, before, state, stdin);
    const wasRefused = ending !== 0 && ending !== "local" && !state.requests;
    return (wasRefused ? await runUnwatched(argv) : undefined) ?? ending;
  } catch (error) {
    state.requests?.release(true);
    const status = (await state.requests?.status()) ?? (await runUnwatched(argv, explained(error)));
    if (status !== undefined) return status;
    throw explained(error);
  } finally {
    state.stream?.close();
    rpc?.close();
  }
}
