// What Gesso needs of an ssh2 channel: when its visitor leaves, its backlog, and its terminal's background.
import type { EventEmitter } from "node:events";
import type { Socket } from "node:net";
import type { Duplex, Writable } from "node:stream";
import { ASK_BACKGROUND, backgroundIn } from "../terminal/background.js";

/** What is used of ssh2's ServerChannel; declared here so that ssh2's types are not needed to use these. */
export interface Channel extends Duplex {
  exit(status: number): void;
  stderr?: Writable;
  isTTY?: boolean;
  columns?: number;
  rows?: number;
}

/** What ssh2 has and does not declare. Nothing else says that a visitor has gone, or that their network is slow. */
interface Ssh2Internals {
  incoming?: { state?: string };
  _client?: EventEmitter & { _sock?: Socket };
}

/** A channel that ends sooner waits out the rest of this, or the terminal's answer would be typed into its shell. */
const ANSWER_MS = 400;
const ANSWER = /\x1b\]11;[^\x07\x1b]{0,64}(?:\x07|\x1b\\)/;
const HALF_ANSWER = /\x1b\](?:1(?:1(?:;[^\x07\x1b]{0,64}\x1b?)?)?)?$/;

/** Lets `change` see, and replace, what arrives on a channel, without reading it. */
function intercept(channel: Channel, change: (chunk: Buffer | null) => Buffer | null): void {
  const push = channel.push.bind(channel);
  channel.push = (chunk: Buffer | null) => {
    const changed = change(chunk);
    return changed?.length === 0 || push(changed);
  };
}

/** ssh2 says "close" only once all that the visitor sent has been read, which may be never. */
export function onDeparture(channel: Channel, listener: () => void): void {
  const { incoming, _client: connection } = channel as Ssh2Internals;
  // A write or a reset that races the visitor's leaving must not bring the server down.
  for (const emitter of [channel, channel.stderr, connection])
    if (emitter?.listenerCount("error") === 0) emitter.on("error", () => undefined);
  channel.once("close", listener);
  intercept(channel, (chunk) => {
    if (chunk !== null || incoming?.state !== "closed") return chunk;
    listener();
    // Prompts are given a moment to let go of it.
    setImmediate(() => channel.resume());
    return chunk;
  });
}

/** ssh2 takes megabytes for a slow network before it calls a channel full. Its socket knows sooner. */
export function backlogOf(channel: Channel): Promise<void> | undefined {
  const socket = (channel as Ssh2Internals)._client?._sock;
  if (!socket?.writableNeedDrain) return undefined;
  return new Promise((resolve) => {
    const drained = (): void => {
      socket.off("drain", drained).off("close", drained);
      resolve();
    };
    socket.on("drain", drained).on("close", drained);
  });
}

/** Asks the terminal for its background, and takes the answer out from among the keys whenever it comes. */
export function askBackground(channel: Channel, onAnswer: (color: string) => void): void {
  let held: string | undefined = "";
  let afterAnswer: (() => void)[] | undefined = [];
  const stopWaiting = (): void => {
    const waiting = afterAnswer ?? [];
    afterAnswer = undefined;
    for (const act of waiting) act();
  };
  setTimeout(stopWaiting, ANSWER_MS).unref();
  const end = channel.end.bind(channel) as (...args: unknown[]) => Channel;
  channel.end = (...args: unknown[]) => {
    if (afterAnswer) afterAnswer.push(() => end(...args));
    else end(...args);
    return channel;
  };
  intercept(channel, (chunk) => {
    if (held === undefined || chunk === null) return chunk;
    const text: string = held + chunk.toString("latin1");
    const [answer] = ANSWER.exec(text) ?? [];
    held = answer ? undefined : (HALF_ANSWER.exec(text)?.[0] ?? "");
    const color = answer && backgroundIn(answer);
    if (color) onAnswer(color);
    if (answer) stopWaiting();
    return Buffer.from(answer ? text.replace(answer, "") : text.slice(0, text.length - (held?.length ?? 0)), "latin1");
  });
  channel.write(ASK_BACKGROUND);
}
