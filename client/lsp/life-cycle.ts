// The order that the protocol sets: initialize, other messages, shutdown, exit. The library holds no editor to it.
import { PassThrough, type Readable } from "node:stream";
import {
  ErrorCodes,
  Message,
  type MessageStrategy,
  type MessageWriter,
  type RequestMessage,
  type ResponseMessage,
} from "vscode-languageserver/node";

type Stage = "new" | "running" | "shut down";

const EXIT = '{"jsonrpc":"2.0","method":"exit"}';
/** How long the answers that are still owed may take, once the input has ended. */
const LAST_ANSWERS_MS = 5000;

function refusalOf({ method }: RequestMessage, stage: Stage): ResponseMessage["error"] {
  if (stage === "shut down") return { code: ErrorCodes.InvalidRequest, message: "The server has been shut down" };
  if (stage === "new" && method !== "initialize")
    return { code: ErrorCodes.ServerNotInitialized, message: "The first request must be initialize" };
  if (stage === "running" && method === "initialize")
    return { code: ErrorCodes.InvalidRequest, message: "The server is already initialized" };
  return undefined;
}

/** Refuses a request that is out of order, and drops such a notification. */
export function inOrder(writer: MessageWriter): MessageStrategy {
  let stage: Stage = "new";
  const answers = new Set<Promise<void>>();

  async function answer(request: RequestMessage, next: (message: Message) => unknown): Promise<void> {
    const error = refusalOf(request, stage);
    if (error) return writer.write({ jsonrpc: "2.0", id: request.id, error } as ResponseMessage);
    // With no params it fails, and may be tried again.
    if (request.method === "initialize" && request.params) stage = "running";
    if (request.method === "shutdown") stage = "shut down";
    await next(request);
  }

  return {
    async handleMessage(message, next) {
      if (Message.isRequest(message)) {
        const answered = answer(message, next).finally(() => answers.delete(answered));
        answers.add(answered);
        return answered;
      }
      if (!Message.isNotification(message) || message.method !== "exit")
        return stage === "running" ? next(message) : undefined;
      const status = stage === "shut down" ? 0 : 1;
      await Promise.allSettled(answers);
      process.exit(status);
    },
  };
}

/** The input, with an exit at its end. The library would exit at once, before it had read the last messages. */
export function endingInExit(input: Readable): Readable {
  const messages = new PassThrough();
  const end = (): void => {
    messages.write(`Content-Length: ${EXIT.length}\r\n\r\n${EXIT}`);
    // A message that was cut short takes the exit for the rest of itself.
    setTimeout(() => process.exit(1), LAST_ANSWERS_MS);
  };
  return input.on("end", end).on("error", end).pipe(messages, { end: false });
}
