/**
 * Every method's handler. A pure handler needs only its params and a context, and is listed in pure.ts, so that a
 * worker can load those alone. Every other method of the protocol must be listed here, or this file does not compile.
 */

import type { MethodName, Params } from "../../protocol/methods/index.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import type { Begun, Pending, Registry } from "../workers/registry.js";
import { broadcast } from "./broadcast.js";
import { runCommandLine, writeToCommand } from "./command.js";
import type { FrameSlot, Routing } from "./handler.js";
import { checkThemes, settingsToCheck } from "./large-theme.js";
import { promptHandlers } from "./prompt.js";
import { isPure, type PureMethod, runPure } from "./pure.js";
import { sessionHandlers } from "./session.js";
import type { Runner, StatefulMethod } from "./stateful.js";
import { taskHandlers } from "./task.js";
import { themeHandlers } from "./theme.js";

type Handler<P> = (params: P, peer: Peer, daemon: Daemon, runner: Runner) => Pending;

const STATEFUL_HANDLERS: { [Name in StatefulMethod]: Handler<Params<Name>> } = {
  ...sessionHandlers,
  ...themeHandlers,
  ...promptHandlers,
  ...taskHandlers,
  "frame.broadcast": broadcast,
  "command.run": runCommandLine,
  "command.write": writeToCommand,
};

const handlers = new Map(Object.entries(STATEFUL_HANDLERS)) as Map<string, Handler<object>>;

/** A render that names a frame is given the frame's last screen, and leaves its next one. */
function begin(method: string, params: Routing, peer: Peer, daemon: Daemon): Begun {
  const session = daemon.sessionOf(params, peer);
  const setting = daemon.settingOf(session, params);
  const name = method === "render" ? params.frame : undefined;
  if (name === undefined) return { setting, state: {} };
  return {
    setting,
    state: { screen: session.frames?.get(name) },
    keep: ({ screen }: FrameSlot) => daemon.sessions.setFrame(session, name, screen),
  };
}

function runStateful(method: MethodName, params: object, peer: Peer, daemon: Daemon, runner: Runner): Pending {
  const handler = handlers.get(method) as Handler<object>;
  const unchecked = settingsToCheck(method, params, peer, daemon);
  if (unchecked.length === 0) return handler(params, peer, daemon, runner);
  return checkThemes(unchecked, runner).then(() => handler(params, peer, daemon, runner));
}

export const REGISTRY: Registry = {
  isPure,
  begin,
  runStateful,
  runPure: (method: PureMethod, params, { setting, state }, budget, { themes }) =>
    runPure(method, params, setting, budget, state as FrameSlot, themes.find),
};
