// A prompt in the daemon, drawn on an emulated terminal that answers what it is asked.
import { terminal } from "./terminal.js";

export async function openPrompt(daemon, { columns = 40, rows = 10, profile = {}, earlier = "", ...fields }) {
  const screen = terminal(columns, rows);
  let replies = "";
  screen.xterm.onData((reply) => (replies += reply));
  await screen.write(earlier);
  const first = await daemon.call("prompt.open", { ...fields, profile: { columns, rows, ...profile } });
  const outputs = [first.output];
  await screen.write(first.output);
  async function type(text, more = {}) {
    const { output, ...result } = await daemon.call("prompt.input", { prompt: first.prompt, text, ...more });
    outputs.push(output);
    replies = "";
    await screen.write(output);
    return replies === "" ? result : type(replies);
  }
  return {
    screen,
    outputs,
    shown: () => screen.history().join("\n"),
    cursor: () => [screen.xterm.buffer.active.cursorX, screen.xterm.buffer.active.cursorY],
    first,
    async update(params) {
      const { output, ...result } = await daemon.call("prompt.update", { prompt: first.prompt, ...params });
      await screen.write(output);
      return result;
    },
    type,
  };
}
