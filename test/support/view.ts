// A view in the daemon, drawn on an emulated terminal.
import { onTestFinished } from "vitest";
import { terminal } from "./terminal.js";

export async function openView(daemon, content, { columns = 20, rows = 5, profile = {}, ...fields } = {}) {
  const screen = terminal(columns, rows);
  const params = { kind: "view", content, screen: true, mouse: true, profile: { columns, rows, ...profile } };
  const { prompt, output } = await daemon.call("prompt.open", { ...params, ...fields });
  const close = () => daemon.call("prompt.close", { prompt });
  onTestFinished(close);
  await screen.write(output);
  const call = async (method, more) => {
    const result = await daemon.call(method, { prompt, ...more });
    await screen.write(result.output);
    return result;
  };
  return {
    prompt,
    screen,
    call,
    close,
    shown: () => screen.history().join("\n"),
    cursor: () => [screen.xterm.buffer.active.cursorX, screen.xterm.buffer.active.cursorY],
    update: (changes) => call("prompt.update", changes),
    save: () => daemon.call("prompt.save", { prompt }),
    /** Gives the events of all the keys, those that were held back too. */
    async type(text) {
      const events = [];
      for (let step = { wait: 0 }, next = text; step.wait === 0; next = "") {
        step = await call("prompt.input", { text: next });
        events.push(...(step.events ?? []));
      }
      return events;
    },
    resize(newColumns, newRows) {
      screen.xterm.resize(newColumns, newRows);
      return call("prompt.input", { text: "", profile: { columns: newColumns, rows: newRows } });
    },
  };
}
