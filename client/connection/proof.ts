// Checks that a named pipe is this user's daemon, before anything else is sent to it.
import { readFileSync } from "node:fs";
import type { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { ErrorCode } from "../../protocol/errors.js";
import { KEY_BYTES, pipeFile, proofOf, randomHex } from "../../protocol/socket/pipe.js";

const ANSWER_MS = 5000;
const LONGEST_ANSWER = 4096;
/** Longer than a daemon takes to write a key again that was deleted. */
const KEY_MS = 1000;
const RETRY_MS = 25;
/** Anyone could make the proof for an empty key, or for one that is only partly written. */
const WHOLE_KEY = new RegExp(`^[\\da-f]{${KEY_BYTES * 2}}$`);

interface Answer {
  result?: { proof?: unknown };
  error?: { code?: unknown; data?: { isStopping?: unknown } };
}

/** Quotes nothing that came from the pipe, which could be any escape sequence. */
function refusal(path: string, reason: string): Error {
  return new Error(
    `cannot trust ${path}: ${reason}. It may be another user's program, or an older Gesso. ` +
      "End that program, or set GESSO_SOCKET to another name that starts with \\\\.\\pipe\\",
  );
}

function parsed(line: string): Answer {
  try {
    return JSON.parse(line) ?? {};
  } catch {
    return {};
  }
}

function ask(socket: Socket, challenge: string): Promise<Answer | "closed" | "silent"> {
  return new Promise((resolve) => {
    let text = "";
    const settle = (answer: Answer | "closed" | "silent"): void => {
      clearTimeout(timer);
      socket.off("data", take).off("close", onClose);
      resolve(answer);
    };
    const take = (bytes: Buffer): void => {
      text += bytes;
      if (text.includes("\n") || text.length > LONGEST_ANSWER) settle(parsed(text.slice(0, text.indexOf("\n"))));
    };
    const onClose = (): void => settle("closed");
    // If it is this process that was busy, the answer is waiting, and is read before the next turn.
    const timer = setTimeout(() => setImmediate(settle, "silent"), ANSWER_MS);
    socket.on("data", take).on("close", onClose);
    socket.on("error", () => undefined);
    socket.write(`${JSON.stringify({ jsonrpc: "2.0", id: 0, method: "server.prove", params: { challenge } })}\n`);
  });
}

function readKey(file: string): string | undefined {
  try {
    return WHOLE_KEY.exec(readFileSync(file, "utf8"))?.[0];
  } catch {
    return undefined;
  }
}

/** Throws if it is no daemon of this user's. False if it is going away, as a daemon does when it stops. */
async function isProved(socket: Socket, path: string): Promise<boolean> {
  const challenge = randomHex();
  const answer = await ask(socket, challenge);
  if (answer === "silent") throw refusal(path, `it did not answer within ${ANSWER_MS / 1000} s`);
  if (answer === "closed" || answer.error?.data?.isStopping) return false;
  if (answer.error?.code === ErrorCode.OverLimit) throw new Error(`${path} says that it has too many connections`);
  const proof = answer.result?.proof;
  if (typeof proof !== "string") throw refusal(path, "it gave no proof that it is your daemon");
  const file = pipeFile(path, "key");
  for (const deadline = performance.now() + KEY_MS; !socket.destroyed; await sleep(RETRY_MS)) {
    const key = readKey(file);
    if (key && proofOf(challenge, key) === proof) return true;
    if (performance.now() > deadline) throw refusal(path, key ? "its proof is wrong" : `there is no key in ${file}`);
  }
  return false;
}

/** Connects until a daemon has proved itself. Undefined if nothing is listening. */
export async function connectProved(
  path: string,
  connect: (path: string) => Promise<Socket | undefined>,
): Promise<Socket | undefined> {
  for (const deadline = performance.now() + ANSWER_MS; performance.now() < deadline; await sleep(RETRY_MS)) {
    const socket = await connect(path);
    if (!socket) return undefined;
    let isTrusted = false;
    try {
      isTrusted = await isProved(socket, path);
    } finally {
      if (!isTrusted) socket.destroy();
    }
    if (isTrusted) return socket;
  }
  throw refusal(path, "it keeps closing the connection");
}
