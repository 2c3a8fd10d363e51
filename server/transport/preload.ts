/** What `--preload` does before the daemon listens. */

import { loadLibraries } from "../engine/libraries.js";
import { MISTAKES, SAMPLES } from "../methods/samples.js";
import type { Daemon } from "../state/daemon.js";
import { internalPeer } from "../state/peer.js";
import type { Pool } from "../workers/pool.js";
import { Dispatcher } from "./rpc/dispatcher.js";

/** A sample that is slow because it is the first moves to a worker, and so leaves some of its code here unrun. */
const ROUNDS = 2;

/** As a client would make them. One that a low limit refuses is no loss, since a client's would be refused too. */
async function callSamples(daemon: Daemon, pool: Pool): Promise<void> {
  const peer = internalPeer();
  const dispatcher = new Dispatcher(peer, daemon, pool);
  for (const [method, params] of [...SAMPLES, ...MISTAKES])
    await dispatcher.answer(Buffer.from(JSON.stringify({ jsonrpc: "2.0", id: 1, method, params })));
  daemon.release(peer);
}

export async function preload(daemon: Daemon, pool: Pool): Promise<void> {
  const counters = { ...daemon.counters };
  loadLibraries();
  await pool.preload();
  for (let round = 0; round < ROUNDS; round++) await callSamples(daemon, pool);
  Object.assign(daemon.counters, counters);
}
