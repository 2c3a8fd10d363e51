/** Function calls between the main thread and a worker, over a message port. */

import type { MessagePort } from "node:worker_threads";
import { type ErrorBody, ErrorCode, Fault, messageOf } from "../../protocol/errors.js";

export type Functions<T> = { [Name in keyof T]: (...args: never[]) => unknown };
export type Remote<T extends Functions<T>> = {
  [Name in keyof T]: (...args: Parameters<T[Name]>) => Promise<Awaited<ReturnType<T[Name]>>>;
};

interface Question {
  id: number;
  name: string;
  args: never[];
}

interface Answer {
  id: number;
  value?: unknown;
  error?: ErrorBody;
}

/** Lets the thread at the other end of the port call these functions. */
export function offer<T extends Functions<T>>(port: MessagePort, functions: T): void {
  port.on("message", async ({ id, name, args }: Question) => {
    try {
      port.postMessage({ id, value: await functions[name as keyof T](...args) });
    } catch (error) {
      const { code = ErrorCode.InternalError, data } = error instanceof Fault ? error : {};
      port.postMessage({ id, error: { code, message: messageOf(error), data } });
    }
  });
}

/** The functions that the other end offers. */
export function remote<T extends Functions<T>>(port: MessagePort): Remote<T> {
  const waiting = new Map<number, (answer: Answer) => void>();
  let lastId = 0;
  port.on("message", (answer: Answer) => waiting.get(answer.id)?.(answer));
  const call = async (name: string, args: unknown[]): Promise<unknown> => {
    const id = ++lastId;
    port.postMessage({ id, name, args });
    const { value, error } = await new Promise<Answer>((resolve) => waiting.set(id, resolve));
    waiting.delete(id);
    if (error) throw new Fault(error.code, error.message, error.data);
    return value;
  };
  return new Proxy(
    {},
    {
      get:
        (_target, name: string) =>
        (...args: unknown[]) =>
          call(name, args),
    },
  ) as Remote<T>;
}
