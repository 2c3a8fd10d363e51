// Reads the whole input of a prompt, within the limit on input.

import { overLimit } from "../../../protocol/limits.js";
import type { Invocation } from "./invocation.js";

/** In pieces, and so on the main thread, where a prompt has to be. */
export async function gather(
  cli: Invocation,
  pieces: AsyncIterable<string>,
  take: (text: string) => void,
): Promise<void> {
  const { host } = cli;
  let size = 0;
  for await (const text of pieces) {
    size += text.length;
    if (size > host.limits.inputBytes) throw overLimit("inputBytes", host.limits);
    host.hold(text.length);
    take(text);
  }
}
