/** The methods of sessions, and those about the daemon itself. */

import { ErrorCode, Fault } from "../../protocol/errors.js";
import type { Params, Result } from "../../protocol/methods/index.js";
import { proofOf } from "../../protocol/socket/pipe.js";
import { PROTOCOL, VERSION } from "../../protocol/version.js";
import { Budget } from "../engine/budget.js";
import { SLOW_NODES } from "../engine/build.js";
import { correctionsIn } from "../engine/corrections.js";
import { signalsIn } from "../engine/detect.js";
import { closeFrame } from "../engine/encode/frame.js";
import { DEFAULT_PROFILE, overlayProfile } from "../engine/profile.js";
import { isOutdated } from "../installation.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import { Session } from "../state/session.js";
import { newContext } from "./pure.js";
import type { StatefulHandlers, StatefulMethod } from "./stateful.js";

type Name = Extract<StatefulMethod, `${"session" | "server" | "profile" | "rpc"}.${string}` | "frame.close" | "auth">;

/** Digests are of one length, so comparing them takes the same time whatever was sent. */
function isSame(given: string, token: string): boolean {
  // Loaded here, since most daemons have no token and it would slow every start.
  const { createHash, timingSafeEqual } = process.getBuiltinModule("node:crypto");
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(given), digest(token));
}

export function authorise(token: string, peer: Peer, daemon: Daemon): void {
  peer.authorised ||= daemon.token !== undefined && isSame(token, daemon.token);
  if (peer.authorised) return;
  // One guess a connection.
  peer.dismissed = true;
  throw new Fault(ErrorCode.NotAuthorised, "Not authorised: the token is wrong");
}

/** Both parts are checked before either is kept. */
function update(session: Session, { profile: changes, theme }: Params<"session.update">, daemon: Daemon): void {
  const profile = session.profileWith(changes, daemon.limits);
  if (theme !== undefined) daemon.setTheme(session, theme, undefined);
  session.profile = profile;
  if (changes) session.rememberTerminal(changes);
}

let document: Result<"rpc.discover"> | undefined;

export const sessionHandlers: StatefulHandlers<Name> = {
  "session.open"(params, peer, daemon) {
    const existing = params.name === undefined ? undefined : daemon.sessions.find(params.name);
    const session = existing ?? daemon.sessions.open(params.name, peer);
    try {
      update(session, params, daemon);
    } catch (error) {
      if (!existing) daemon.sessions.close(session);
      throw error;
    }
    return { session: session.id as string, profile: session.profile };
  },

  "session.update"(params, peer, daemon) {
    const session = daemon.sessionOf(params, peer);
    update(session, params, daemon);
    return { session: session.id, profile: session.profile };
  },

  "session.get"(params, peer, daemon) {
    const { id, profile, themeChoice } = daemon.sessionOf(params, peer);
    return { session: id, profile, theme: themeChoice };
  },

  "session.close"(params, peer, daemon) {
    daemon.sessions.close(daemon.sessionOf(params, peer));
    if (params.session === undefined) peer.session = new Session(undefined, undefined);
    return {};
  },

  "frame.close"(params, peer, daemon) {
    const session = daemon.sessionOf(params, peer);
    const context = newContext(daemon.settingOf(session, params), new Budget(daemon.limits), {}, daemon.themes.find);
    const screen = session.frames?.get(params.frame);
    if (!screen) return { output: "" };
    daemon.sessions.setFrame(session, params.frame, undefined);
    return { output: closeFrame(screen, params.clear ?? false, context) };
  },

  "profile.detect": ({ env = {}, tty, explain }, _peer, { limits }) => ({
    profile: overlayProfile(DEFAULT_PROFILE, { env, tty }, limits),
    ...(explain && { signals: signalsIn(env, tty ?? true), problems: correctionsIn(env.GESSO_PROFILE).problems }),
  }),

  auth({ token }, peer, daemon) {
    authorise(token, peer, daemon);
    return {};
  },

  "server.prove"({ challenge }, _peer, { pipeKey }) {
    if (!pipeKey) throw new Fault(ErrorCode.NotFound, "There is no key: the daemon does not listen on a named pipe");
    return { proof: proofOf(challenge, pipeKey) };
  },

  "server.info"(_params, _peer, daemon) {
    const { rss, heapUsed } = process.memoryUsage();
    const { peers, sessions, counters, addresses, dataDir, limits } = daemon;
    const held = {
      connections: peers.size,
      sessions: sessions.size,
      prompts: sessions.prompts.size,
      tasks: daemon.tasks.size,
      namedSessions: sessions.named,
      stateBytes: sessions.stateBytes,
    };
    const identity = { version: VERSION, protocol: PROTOCOL, pid: process.pid, uptime: process.uptime() };
    return {
      ...identity,
      ...addresses,
      dataDir,
      flags: daemon.lifecycle.flags,
      outdated: isOutdated(),
      slowNodes: [...SLOW_NODES],
      limits,
      counters: { ...counters, ...held },
      memory: { rss, heapUsed },
    };
  },

  "server.stop"({ ifIdle }, peer, { lifecycle }) {
    const stays = ifIdle ? lifecycle.reasonToStay(peer) : undefined;
    if (stays) return { stays };
    // It has a connection to answer, so it does not exit before the reply is sent.
    lifecycle.stop(ifIdle ? "another daemon takes over" : "server.stop");
    return {};
  },

  async "rpc.discover"() {
    // Loaded here, so that no start pays for the examples.
    const { openRpcDocument } = await import("../../protocol/publish/openrpc.js");
    document ??= openRpcDocument();
    return document;
  },
};
