import { ErrorCode, Fault, quoted } from "../../protocol/errors.js";
import type { Params, Result } from "../../protocol/methods/index.js";
import { WrittenResult } from "../../protocol/wire/envelope.js";
import { ignored, reported } from "../engine/ignored.js";
import { ignoredInPrompt } from "../engine/prompts/ignored.js";
import { checkFields } from "../engine/prompts/index.js";
import type { Fields } from "../engine/prompts/prompt.js";
import type { Daemon } from "../state/daemon.js";
import type { Peer } from "../state/peer.js";
import { Turns } from "../turns.js";
import { OpenPrompt } from "./open-prompt.js";
import type { Runner } from "./stateful.js";

/** A prompt's id is not enough, since its result holds what was typed: the caller must have the use of its session. */
function usablePrompt(params: Params<"prompt.close">, peer: Peer, { sessions }: Daemon): OpenPrompt | undefined {
  const prompt = sessions.prompts.get(params.prompt);
  if (!(prompt instanceof OpenPrompt)) return undefined;
  if (prompt.opener === peer) return prompt;
  const { id, owner } = prompt.session;
  if (id === undefined) return undefined;
  const isNamed = owner === undefined;
  return isNamed || owner === peer || params.session === id ? prompt : undefined;
}

function openPrompt(params: Params<"prompt.close">, peer: Peer, daemon: Daemon): OpenPrompt {
  const prompt = usablePrompt(params, peer, daemon);
  if (prompt) return prompt;
  throw new Fault(
    ErrorCode.NotFound,
    `No open prompt ${quoted(params.prompt)}; it may have ended, or be in another connection's session`,
  );
}

export const promptHandlers = {
  async "prompt.open"(fields: Fields, peer: Peer, daemon: Daemon, runner: Runner): Promise<Result<"prompt.open">> {
    const turns = new Turns();
    // What is packed was checked by whoever packed it.
    if (typeof fields.items !== "string" && !fields.packedContent)
      checkFields(fields, fields.items?.length, daemon.limits);
    const prompt = new OpenPrompt(fields, daemon.sessionOf(fields, peer), peer, daemon);
    daemon.sessions.addPrompt(prompt);
    let isOpen = false;
    try {
      const step = await prompt.start(fields, runner, turns);
      isOpen = !step.done;
      return { prompt: prompt.id, ...step, ...reported(ignoredInPrompt(fields)) };
    } finally {
      if (!isOpen) daemon.sessions.removePrompt(prompt);
    }
  },

  async "prompt.input"(params: Params<"prompt.input">, peer: Peer, daemon: Daemon, runner: Runner): Promise<object> {
    const prompt = openPrompt(params, peer, daemon);
    const step = await prompt.input(params, runner);
    if (step.done) daemon.sessions.removePrompt(prompt);
    if (params.error === undefined || !prompt.isView) return step;
    return { ...step, diagnostics: [ignored(["error"], "on a view, which has no answer")] };
  },

  async "prompt.update"(params: Params<"prompt.update">, peer: Peer, daemon: Daemon, runner: Runner): Promise<object> {
    const prompt = openPrompt(params, peer, daemon);
    const step = await prompt.update(params, runner);
    if (step.done) daemon.sessions.removePrompt(prompt);
    return step;
  },

  async "prompt.save"(params: Params<"prompt.save">, peer: Peer, daemon: Daemon, runner: Runner): Promise<object> {
    const parts = await openPrompt(params, peer, daemon).save();
    return runner.writesJson ? new WrittenResult(parts) : JSON.parse(Buffer.concat(parts).toString());
  },

  "prompt.close"(params: Params<"prompt.close">, peer: Peer, daemon: Daemon): Result<"prompt.close"> {
    const prompt = usablePrompt(params, peer, daemon);
    if (!prompt) return { output: "" };
    const output = prompt.erase(params);
    daemon.sessions.removePrompt(prompt);
    return { output };
  },
};
