import { ErrorCode, Fault, quoted } from "../../protocol/errors.js";
import type { Params, Result } from "../../protocol/methods/index.js";
import { checkFields } from "../engine/prompts/index.js";
import type { Fields } from "../engine/prompts/prompt.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import type { Caller } from "./caller.js";
import { OpenPrompt } from "./open-prompt.js";

function promptNamed(id: string, { sessions }: Daemon): OpenPrompt {
  const prompt = sessions.prompts.get(id);
  if (prompt instanceof OpenPrompt) return prompt;
  throw new Fault(ErrorCode.NotFound, `No open prompt ${quoted(id)}; it may have ended`);
}

export const promptHandlers = {
  async "prompt.open"(fields: Fields, peer: Peer, daemon: Daemon, caller: Caller): Promise<Result<"prompt.open">> {
    // What is packed was checked by whoever packed it.
    if (typeof fields.items !== "string" && !fields.packedContent)
      checkFields(fields, fields.items?.length, daemon.limits);
    const prompt = new OpenPrompt(fields, daemon.sessionOf(fields, peer), daemon);
    daemon.sessions.addPrompt(prompt);
    let isOpen = false;
    try {
      const step = await prompt.start(caller);
      isOpen = !step.done;
      return { prompt: prompt.id, ...step };
    } finally {
      if (!isOpen) daemon.sessions.removePrompt(prompt);
    }
  },

  async "prompt.input"(params: Params<"prompt.input">, _peer: Peer, daemon: Daemon, caller: Caller): Promise<object> {
    const prompt = promptNamed(params.prompt, daemon);
    const step = await prompt.input(params, caller);
    if (step.done) daemon.sessions.removePrompt(prompt);
    return step;
  },

  "prompt.close"(params: Params<"prompt.close">, _peer: Peer, daemon: Daemon): Result<"prompt.close"> {
    const prompt = daemon.sessions.prompts.get(params.prompt);
    if (!(prompt instanceof OpenPrompt)) return { output: "" };
    const output = prompt.erase(params);
    daemon.sessions.removePrompt(prompt);
    return { output };
  },
};
