// The interface between a command and what runs it: the daemon, and the client behind it.

import type { Limits } from "../../../protocol/limits.js";
import type { Params, Result } from "../../../protocol/methods/index.js";
import type { Question } from "../../../protocol/names.js";
import type { InputQueue } from "./input-queue.js";

/** A command line, and what its client has said of itself. */
export interface Request extends Omit<Params<"command.run">, "stdin" | "files" | "more" | "streamed"> {
  /** Nothing is known of the terminal, so it is taken to have true colour. */
  isBare?: boolean;
}

/** A status, or word that only the gesso program can run the command. */
export type CommandStatus = number | "local";

export type Stream = "stdout" | "stderr";

/** What a question is about. */
export type QuestionDetails = Pick<Result<"command.run">, "step" | "child" | "folder" | "menu">;

/** What a command can ask of its client. Each wire has its own way. */
export interface CommandClient {
  /** Resolves once the client can take more. */
  write(stream: Stream, text: string): Promise<void> | void;
  /** A file on the command line, or `-`. A command that `follows` it writes as it reads. */
  open(name: string, follows: boolean): Promise<InputQueue>;
  /** Only for the questions in the request's `answers`. */
  ask(question: Question, details?: QuestionDetails): Promise<string>;
  save(name: string, text: string, appends?: boolean): Promise<void> | void;
  /** From now on, it wants an empty piece of input now and then, so that it can redraw. */
  goLive(what?: "task"): void;
}

/** All that a command can reach. */
export interface CommandHost extends CommandClient {
  readonly limits: Limits;
  /** Checks the params, as for any client. */
  call(method: string, params: unknown): Promise<object>;
  /**
   * On the main thread, large input throws Outgrown, and the command starts again on a worker. So a command reads
   * all its files, one after another, before it writes.
   */
  readWhole(name: string): Promise<Uint8Array>;
  /** Does the same for input that is small, but much work. */
  leaveMainThread(): void;
  /** Tells the daemon's account that the input which the command keeps has grown or shrunk. */
  hold(bytes: number): void;
  /** Works even once the command has been stopped. */
  closePrompt(id: string): void;
  /** Lets other clients be served, if the command has worked for long. Every call does so too. */
  takeTurn(): Promise<void>;
}

export const LOCAL_MESSAGE = "gesso: only the gesso program can run that, since it needs your terminal or processes\n";
