/** A worker's side of a command whose input is too large for the main thread. */

import type { MessagePort } from "node:worker_threads";
import { type Limits, overLimit } from "../../protocol/limits.js";
import type { Question } from "../../protocol/names.js";
import { checkMethod, checkParams } from "../../protocol/validate/params.js";
import { runCommand } from "../commands/index.js";
import type { CommandStatus, QuestionDetails, Request, Stream } from "../commands/runtime/host.js";
import { InputQueue } from "../commands/runtime/input-queue.js";
import { Budget } from "../engine/budget.js";
import type { Setting } from "../engine/context.js";
import { remote } from "../workers/bridge.js";
import { shared } from "../workers/jobs.js";
import { type Slice, sliced } from "../workers/slices.js";
import type { Routing } from "./handler.js";
import { isPure, runPure } from "./pure.js";
import { themesIn } from "./worker-registry.js";

/** What a command on a worker has to go back for. */
export interface MainThread {
  call(method: string, params: Slice[]): Promise<object>;
  settingOf(routing: Slice[]): Promise<Setting>;
  read(name: string): Promise<Uint8Array>;
  ask(question: Question, details?: QuestionDetails): Promise<string>;
  save(name: string, text: string, appends?: boolean): Promise<void> | void;
}

export interface LargeCommand {
  request: Request;
  port: MessagePort;
  limits: Limits;
  dataDir: string;
}

export interface Finished {
  ending: CommandStatus;
  /** Kept to the end, so that a client which is slow to read does not keep the worker. */
  writes: [Stream, Uint8Array][];
}

/** Runs a command whose input is large, so that what it reads never has to cross between threads. */
export async function runLargeCommand({ request, port, limits, dataDir }: LargeCommand): Promise<Finished> {
  const main = remote<MainThread>(port);
  const writes: Finished["writes"] = [];
  const ending = await runCommand(request, {
    limits,
    async call(method, given) {
      checkMethod(method);
      const params = checkParams(method, given, limits);
      const { session, profile, theme, frame } = params as Routing;
      const isHere = isPure(method) && frame === undefined;
      const routing = { session, profile, theme };
      if (JSON.stringify(isHere || method === "prompt.open" ? routing : params).length > limits.themeBytes)
        throw overLimit("themeBytes", limits);
      if (!isHere) return main.call(method, sliced(params));
      return runPure(
        method,
        params,
        await main.settingOf(sliced(routing)),
        new Budget(limits),
        { screen: undefined },
        themesIn(dataDir, limits).find,
      );
    },
    write: (stream, text) => void writes.push([stream, shared([text])]),
    readWhole: main.read,
    open: async (name) => new InputQueue().push(await main.read(name)).end(),
    ask: main.ask,
    save: main.save,
    closePrompt: (prompt) => void main.call("prompt.close", sliced({ prompt })).catch(() => undefined),
    // Its input is whole, and on the main thread's account.
    goLive: () => undefined,
    hold: () => undefined,
    leaveMainThread: () => undefined,
    takeTurn: async () => undefined,
  });
  port.close();
  return { ending, writes };
}
